package validator

import (
	"slices"
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Argument returns a one-line expression for the function that checks a handler's argument.
func (g *Generator) Argument(parameter *model.Parameter, home, hint string) js.Code {
	var options []js.Code
	if source := sourceOf(parameter); source != "" {
		options = append(options, js.F("source: %", source))
	}
	if parameter.Name != "" {
		options = append(options, js.F("name: %", parameter.Name))
	}
	if parameter.Default != "" {
		options = append(options, js.F("fallback: %", parameter.Default))
	} else if parameter.Optional {
		options = append(options, js.F("optional: true"))
	}
	if others := g.othersKeys(parameter); len(others) > 0 {
		options = append(options, js.F("others: %", model.JSONOf(others)))
	}

	t := parameter.Type
	if parameter.In == model.InFile {
		t = storedFiles(t)
	}
	var shape js.Code
	if o := g.ownerOf(t, home, hint); g.fitsInline(t) {
		shape = g.shape(o, t)
	} else {
		shape = g.shapeFunction(o)
	}
	if len(options) == 0 {
		return js.F("%(%)", js.Runtime("argumentCheck"), shape)
	}
	return js.F("%(%, { % })", js.Runtime("argumentCheck"), shape, js.Join(", ", options))
}

// sourceOf names the runtime's way of reading a part of the request. It is empty for JSON.
func sourceOf(parameter *model.Parameter) string {
	switch media := parameter.ContentType; {
	case parameter.In == model.InFile:
		return ""
	case parameter.In != model.InBody:
		return string(parameter.In)
	case strings.HasPrefix(media, "multipart/"), strings.HasPrefix(media, "text/"),
		strings.HasPrefix(media, model.MediaForm):
		return "form"
	default:
		return ""
	}
}

// storedFiles marks the files that multer hands over. Their form is the storage engine's choice, and no client can forge one.
func storedFiles(t *model.Type) *model.Type {
	stored := *t
	if t.Kind == model.KindBinary {
		stored.Kind = kindUpload
	}
	if t.Item != nil {
		stored.Item = storedFiles(t.Item)
	}
	stored.Properties = nil
	for _, property := range t.Properties {
		field := *property
		field.Type = storedFiles(property.Type)
		stored.Properties = append(stored.Properties, &field)
	}
	return &stored
}

const kindUpload model.Kind = "upload"

// fitsInline reports a shape that is short and declares nothing, so that its controller needs no companion.
func (g *Generator) fitsInline(t *model.Type) bool {
	if len(t.Properties) > 0 || t.Kind == model.KindObject {
		return false
	}
	for _, c := range t.Constraints {
		if c.Name == "pattern" || c.Name == "uppercase" || c.Name == "lowercase" || c.Function != nil {
			return false
		}
	}
	// A list of named types is worth a copy function.
	if t.Item != nil && t.Item.Kind == model.KindRef {
		return false
	}
	return !slices.ContainsFunc(partsOf(t), func(part *model.Type) bool { return !g.fitsInline(part) })
}

func routesByParameter(program *model.Program) map[*model.Parameter]*model.Route {
	routes := map[*model.Parameter]*model.Route{}
	for _, controller := range program.Controllers {
		for _, route := range controller.Routes {
			for _, parameter := range route.Parameters {
				routes[parameter] = route
			}
		}
	}
	return routes
}

// othersKeys lists the keys that a whole part would reject although another argument of the handler reads them.
func (g *Generator) othersKeys(parameter *model.Parameter) []string {
	route := g.routes[parameter]
	rejects := func(t *model.Type) bool { return g.unknownKeysOf(g.program.Resolve(t)) == "reject" }
	if route == nil || parameter.Name != "" || !slices.ContainsFunc(g.program.Alternatives(parameter.Type), rejects) {
		return nil
	}
	own := g.keysOf(parameter)
	var others []string
	for _, other := range route.Parameters {
		if other.In != parameter.In {
			continue
		}
		for _, key := range g.keysOf(other) {
			if !slices.Contains(own, key) && !slices.Contains(others, key) {
				others = append(others, key)
			}
		}
	}
	return others
}

func (g *Generator) keysOf(parameter *model.Parameter) []string {
	if parameter.Name != "" {
		return []string{parameter.Name}
	}
	var keys []string
	for _, alternative := range g.program.Alternatives(parameter.Type) {
		for _, property := range inputFields(g.program.Resolve(alternative)) {
			keys = append(keys, property.Name)
		}
	}
	return keys
}
