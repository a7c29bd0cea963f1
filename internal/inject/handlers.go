package inject

import (
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Handler is a route with the generated functions that serve it.
type Handler struct {
	Route     *model.Route
	Arguments []Argument
	// Cut and Write are empty when the result goes out as it is.
	Cut, Write js.Code
}

// Argument is a parameter with its check.
type Argument struct {
	Parameter *model.Parameter
	Check     js.Code
}

// Handlers writes the object that the runtime's bind takes; runtime/src/binding/bind.ts has its type.
func Handlers(program *model.Program, handlers []Handler) js.Code {
	entries := make([]js.Code, len(handlers))
	for i, handler := range handlers {
		entries[i] = js.F("%: {%}", js.Key(handler.Route.Handler), padded(handler.fields(program)))
	}
	return js.F("{%}", padded(entries))
}

func (h Handler) fields(program *model.Program) []js.Code {
	var fields []js.Code
	if h.Route.Property {
		fields = append(fields, js.F("route: %", h.Route.Method+" "+h.Route.Paths[0]))
	}
	var whitelisted []js.Code
	multipart := false
	for _, argument := range h.Arguments {
		if argument.Parameter.Whitelisted {
			whitelisted = append(whitelisted, js.F("%", argument.Parameter.Index))
		}
		multipart = multipart || sourceOf(program, argument.Parameter) == "multipart"
	}
	if multipart {
		fields = append(fields, js.F("multipart: true"))
	}
	if len(whitelisted) > 0 {
		fields = append(fields, js.F("whitelisted: [%]", js.Join(", ", whitelisted)))
	}
	if code := h.code(program); len(code) > 0 {
		fields = append(fields, js.F("code: () => ({%})", padded(code)))
	}
	return fields
}

// code returns the fields that are not needed before the first request.
func (h Handler) code(program *model.Program) []js.Code {
	var fields []js.Code
	if len(h.Arguments) > 0 {
		arguments := make([]js.Code, len(h.Arguments))
		for i, argument := range h.Arguments {
			arguments[i] = argument.code(program, h.Route)
		}
		fields = append(fields, js.F("args: [%]", js.Join(", ", arguments)))
	}
	switch {
	case h.Cut.Empty():
	case h.Route.Response.Body != model.BodyValue:
		fields = append(fields, js.F("reply: { cut: % }", h.Cut))
	default:
		fields = append(fields, js.F("reply: { cut: %, write: % }", h.Cut, h.Write))
	}
	return fields
}

func (a Argument) code(program *model.Program, route *model.Route) js.Code {
	fields := []js.Code{js.F("index: %", a.Parameter.Index)}
	source := sourceOf(program, a.Parameter)
	if wildcard := wildcardOf(route, a.Parameter); wildcard != "" {
		source = "path"
		fields = append(fields, js.F("wildcard: %", wildcard))
	}
	if source != "" {
		fields = append(fields, js.F("from: %", source))
		if a.Parameter.Name != "" {
			fields = append(fields, js.F("name: %", a.Parameter.Name))
		}
	}
	return js.F("{%}", padded(append(fields, js.F("check: %", a.Check))))
}

// sourceOf names the way in which bind evens out the platforms' parsers, if any is needed.
func sourceOf(program *model.Program, parameter *model.Parameter) string {
	contentType := parameter.ContentType
	switch {
	case parameter.In == model.InQuery && !declaresBrackets(program, parameter):
		return "query"
	case parameter.In == model.InPath && parameter.Name != "":
		return "path"
	case parameter.In != model.InBody:
		return ""
	case contentType == model.MediaForm && !declaresBrackets(program, parameter):
		return "form"
	case contentType == model.MediaMultipart:
		return "multipart"
	case strings.HasPrefix(contentType, "text/") && parameter.Name == "":
		return "text"
	default:
		return "body"
	}
}

// wildcardOf returns the name of the wildcard that a path parameter holds, if it holds one.
func wildcardOf(route *model.Route, parameter *model.Parameter) string {
	if parameter.In != model.InPath {
		return ""
	}
	for _, endpoint := range route.Endpoints {
		for _, variable := range endpoint.Variables {
			if variable.Wildcard && (parameter.Name == "" || parameter.Name == variable.Name) {
				return variable.Name
			}
		}
	}
	return ""
}

// declaresBrackets reports a type with a key such as "page[size]", which wants its keys as they were sent.
func declaresBrackets(program *model.Program, parameter *model.Parameter) bool {
	for _, property := range program.Resolve(parameter.Type).Properties {
		if strings.Contains(property.Name, "[") {
			return true
		}
	}
	return false
}

func padded(fields []js.Code) js.Code {
	if len(fields) == 0 {
		return js.Code{}
	}
	return js.F(" % ", js.Join(", ", fields))
}
