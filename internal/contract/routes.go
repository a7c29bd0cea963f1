package contract

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/config"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

func routesFile(program *model.Program, options config.Contract) (string, []model.Diagnostic) {
	surface := api.New(program)
	p := &printer{
		surface:  surface,
		views:    surface.Views(api.Notation{Spell: dtoName}),
		keepsAny: !options.NormalizeAnyToUnknown,
		isUsed:   map[*api.View]bool{},
	}
	// Unlike an interface, an alias fits the client's RouteMap, which is a Record.
	p.write(banner, "/** Each served path, with one member per method. */\nexport type ApiRoutes = ")
	p.block(p.paths)
	p.write(";\n", routeHelpers)
	routes := p.String()

	declarations := p.declarations()
	if p.usesBytes {
		routes += bytesHelper
	}
	// Without an export statement, a declaration file exports even what it does not mark.
	return routes + declarations + "\nexport {};\n", p.untypedResponses()
}

func (p *printer) paths() {
	var paths []string
	byPath := map[string][]*api.Operation{}
	for _, operation := range p.surface.Operations {
		path := operation.Endpoint.Path
		if byPath[path] == nil {
			paths = append(paths, path)
		}
		byPath[path] = append(byPath[path], operation)
	}
	for _, path := range paths {
		p.line(js.Quote(path), ":")
		p.depth++
		for _, operation := range byPath[path] {
			p.line("| ")
			p.depth++
			p.block(func() { p.route(operation) })
			p.depth--
		}
		p.depth--
		p.write(";")
	}
}

// declarations writes each named type that was used, in the order of their names.
func (p *printer) declarations() string {
	// A DTO that is merged with named parameters is still worth importing.
	for _, operation := range p.surface.Operations {
		for _, parameter := range operation.Route.Parameters {
			if t := parameter.Type; t.Kind == model.KindRef && p.surface.Definition(t.Ref).Home != "" {
				p.use(t, model.Input)
			}
		}
	}
	texts := map[*api.View]string{}
	for i := 0; i < len(p.used); i++ {
		p.Reset()
		p.declare(p.used[i])
		texts[p.used[i]] = p.String()
	}
	slices.SortFunc(p.used, func(a, b *api.View) int { return cmp.Compare(a.Label, b.Label) })
	p.Reset()
	for _, view := range p.used {
		p.write(texts[view], "\n")
	}
	return p.String()
}

func (p *printer) route(operation *api.Operation) {
	route, request := operation.Route, operation.Request
	p.comment(model.Doc{Description: route.Summary + "\n\n" + route.Doc.Description, Deprecated: route.Doc.Deprecated})
	p.line("method: ", js.Quote(operation.Method), ";")
	p.part("params", request.Params, false, model.Doc{})
	p.part("query", request.Query, false, model.Doc{})
	p.part("headers", p.headersOf(request), false, model.Doc{})
	p.part("body", request.Body, request.BodyOptional, request.BodyDoc)

	// Axios resolves a call with a 2xx, and rejects it with any other status.
	var results, failures []*api.Outcome
	for i, outcome := range operation.Outcomes {
		if i == 0 || outcome.Status/100 == 2 {
			results = append(results, outcome)
		} else if outcome.Status != 0 {
			failures = append(failures, outcome)
		}
	}
	p.line("res: ")
	p.data(results)
	p.write(";")
	p.events(results[0])
	p.errors(failures)
}

func (p *printer) part(name string, t *model.Type, optional bool, doc model.Doc) {
	p.comment(doc)
	p.line(name, ": ")
	if t == nil {
		p.write("never;")
		return
	}
	p.typ(t, model.Input)
	if optional && t.Kind != model.KindUnknown {
		p.write(" | undefined")
	}
	p.write(";")
}

// automaticHeaders are set by the browser or by Axios, so a caller need not give them.
var automaticHeaders = []string{
	"accept-encoding", "connection", "content-length", "content-type", "cookie", "host", "origin", "referer", "user-agent",
}

// headersOf adds the content type where the client cannot tell it from the body.
func (p *printer) headersOf(request api.Request) *model.Type {
	headers := p.surface.Fields(request.Headers)
	for _, header := range headers {
		header.Optional = header.Optional || slices.Contains(automaticHeaders, strings.ToLower(header.WireKey()))
	}
	if request.Body != nil && !p.impliesContentType(request) {
		headers = slices.DeleteFunc(headers, func(header *model.Property) bool { return strings.EqualFold(header.WireKey(), "content-type") })
		stated := &model.Type{Kind: model.KindLiteral, Value: model.JSONOf(request.ContentType)}
		headers = append(headers, &model.Property{Name: "content-type", Type: stated, Optional: request.BodyOptional})
	}
	if len(headers) == 0 {
		return nil
	}
	return &model.Type{Kind: model.KindObject, Properties: headers}
}

// impliesContentType follows the client: it sends a string as text, a file as itself, an object
// with a file as a form, and the rest as JSON, which a form's route takes too.
func (p *printer) impliesContentType(request api.Request) bool {
	if p.surface.Keep(request.Body, api.IsText) == request.Body {
		return request.ContentType == model.MediaText
	}
	return slices.Contains([]string{model.MediaJSON, model.MediaMultipart, model.MediaBytes}, request.ContentType)
}

func (p *printer) untypedResponses() []model.Diagnostic {
	var warnings []model.Diagnostic
	var last *model.Route
	for _, operation := range p.surface.Operations {
		route := operation.Route
		if t := route.Response.Type; !p.keepsAny && route != last && t != nil && p.surface.Resolve(t).Any {
			warnings = append(warnings, model.Diagnostic{
				Severity: model.Warning,
				Code:     "any-response",
				Message:  fmt.Sprintf("%s.%s returns any, so the contract says unknown.", operation.Controller.Name, route.Handler),
				Hint:     "Declare its return type, or set contract.normalizeAnyToUnknown to false.",
				Position: route.Position,
			})
		}
		last = route
	}
	return warnings
}
