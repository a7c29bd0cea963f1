package generate

import (
	"cmp"
	"strconv"

	"tsgonest/internal/companion"
	"tsgonest/internal/inject"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
	"tsgonest/internal/serializer"
	"tsgonest/internal/validator"
)

// work lists all the code that an island needs. The validator and the serializer each fill in their own part.
type work struct {
	publics     []companion.Public
	controllers []controllerWork
	markers     []markerWork
}

type controllerWork struct {
	position model.Position
	// name is unique in the island, and starts the names of this controller's own code.
	name     string
	handlers []inject.Handler
}

type markerWork struct {
	*model.Marker
	name string
	code js.Code
}

func listWork(program *model.Program, input Input) *work {
	w := &work{publics: listPublics(program, input)}
	namesakes := map[string]int{}
	unique := func(name string) string {
		if namesakes[name]++; namesakes[name] > 1 {
			return name + "$" + strconv.Itoa(namesakes[name])
		}
		return name
	}
	for _, controller := range program.Controllers {
		handlers := make([]inject.Handler, len(controller.Routes))
		for i, route := range controller.Routes {
			handlers[i].Route = route
		}
		w.controllers = append(w.controllers, controllerWork{controller.Position, unique(controller.Name), handlers})
	}
	for _, marker := range program.Markers {
		w.markers = append(w.markers, markerWork{Marker: marker, name: unique("$call")})
	}
	return w
}

// listPublics picks the types that users can import, since only those can be named in a companion's typings.
func listPublics(program *model.Program, input Input) []companion.Public {
	var publics []companion.Public
	transforms := input.Config.Transforms
	for _, definition := range program.Definitions {
		if definition.Home == "" || definition.Export == "" {
			continue
		}
		name := definition.Export
		if name == "default" {
			name = definition.Name
		}
		// An assertX that ignored a class's own validators would promise too much.
		validated := transforms.Validation && !program.Resolve(definition.Type).Decorated
		if validated || transforms.Serialization {
			publics = append(publics, companion.Public{
				Definition: definition, Name: name, Validated: validated, Serialized: transforms.Serialization,
			})
		}
	}
	return publics
}

func (w *work) validate(generator *validator.Generator) []js.Declaration {
	for _, public := range w.publics {
		if public.Validated {
			generator.Public(public.Definition, public.Name)
		}
	}
	for _, controller := range w.controllers {
		for i := range controller.handlers {
			handler := &controller.handlers[i]
			for _, parameter := range handler.Route.Parameters {
				if parameter.Validate && parameter.Index >= 0 {
					hint := controller.hint(i) + "$" + strconv.Itoa(parameter.Index)
					check := generator.Argument(parameter, controller.position.File, hint)
					handler.Arguments = append(handler.Arguments, inject.Argument{Parameter: parameter, Check: check})
				}
			}
		}
	}
	for i := range w.markers {
		if marker := &w.markers[i]; marker.Function != "stringify" {
			marker.code = generator.Marker(marker.Function, marker.Type, marker.Position.File, marker.name)
		}
	}
	return generator.Declarations()
}

func (w *work) serialize(generator *serializer.Generator) []js.Declaration {
	for _, public := range w.publics {
		if public.Serialized {
			generator.Public(public.Definition, public.Name)
		}
	}
	for _, controller := range w.controllers {
		for i := range controller.handlers {
			handler := &controller.handlers[i]
			if response := handler.Route.Response; response.Serialize {
				sent := cmp.Or(response.Type, &model.Type{Kind: model.KindUndefined})
				handler.Cut, handler.Write = generator.Reply(sent, controller.position.File, controller.hint(i))
			}
		}
	}
	for i := range w.markers {
		if marker := &w.markers[i]; marker.Function == "stringify" {
			marker.code = generator.Marker(marker.Type, marker.Position.File, marker.name)
		}
	}
	return generator.Declarations()
}

// hint names the code of one route. A handler's name may be any text, so one that is no identifier gives its number.
func (c controllerWork) hint(route int) string {
	if name := c.handlers[route].Route.Handler; js.IsIdentifier(name) {
		return c.name + "$" + name
	}
	return c.name + "$route" + strconv.Itoa(route)
}

func (w *work) plan(program *model.Program) inject.Plan {
	plan := inject.Plan{Handlers: map[model.Position]js.Code{}, Markers: map[model.Position]js.Code{}}
	for _, controller := range w.controllers {
		plan.Handlers[controller.position] = inject.Handlers(program, controller.handlers)
	}
	for _, marker := range w.markers {
		plan.Markers[marker.Position] = marker.code
	}
	return plan
}
