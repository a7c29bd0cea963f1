package openapi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/model"
)

func (g *generator) parameters(endpoint model.Endpoint, handlers []*api.Operation) list {
	var parameters list
	for i, variable := range endpoint.Variables {
		parameters = append(parameters, g.pathParameter(variable, i, handlers))
	}
	var queries, headers []*model.Type
	for _, handler := range handlers {
		queries, headers = append(queries, handler.Request.Query), append(headers, handler.Request.Headers)
	}
	for _, field := range g.surface.Fields(queries...) {
		parameters = append(parameters, g.queryParameter(field))
	}
	if rest := g.freeQuery(queries); rest != nil {
		parameters = append(parameters, rest)
	}
	for _, field := range g.surface.Fields(headers...) {
		if name := field.WireKey(); !isToken(name) {
			g.warn(handlers[0].Route.Position, "invalid-header-name",
				fmt.Sprintf("No request can have a header named %q, so it is not documented.", name),
				"Name the header with letters, digits and hyphens.")
			continue
		}
		parameters = append(parameters, g.parameter(field, "header"))
	}
	return parameters
}

// isToken reports whether RFC 9110 allows the text as a header's name.
func isToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
	})
}

func (g *generator) parameter(field *model.Property, in string) object {
	parameter := append(make(object, 0, 4), member{"name", field.WireKey()}, member{"in", in})
	parameter.addText("description", field.Doc.Description)
	parameter.add("required", field.Required(model.Input))
	parameter.addIf(field.Doc.Deprecated, "deprecated", true)
	value := *field
	value.Doc.Description, value.Doc.Deprecated = "", false
	parameter.add("schema", g.property(&value, model.Input))
	return parameter
}

func (g *generator) pathParameter(variable model.Variable, place int, handlers []*api.Operation) object {
	field := model.Property{Name: variable.Name}
	for _, handler := range handlers {
		own := handler.Request.Params.Properties[place]
		t, pattern := own.Type, handler.Endpoint.Variables[place].Pattern
		// The handler may take a wildcard's segments as a list, but the path holds them as one text.
		if variable.Wildcard && g.surface.Admits(t, model.KindArray) {
			t = &model.Type{Kind: model.KindString}
		}
		if resolved := *g.surface.Resolve(t); pattern != "" && resolved.Kind == model.KindString {
			whole := "^(?:" + strings.TrimSuffix(strings.TrimPrefix(pattern, "^"), "$") + ")$"
			resolved.Constraints = append(slices.Clip(resolved.Constraints), model.Constraint{Name: "pattern", Value: model.JSONOf(whole)})
			t = &resolved
		}
		if field.Type == nil {
			field.Doc = own.Doc
		}
		field.Type = model.Either(field.Type, t)
	}
	if variable.Wildcard {
		field.Doc.Description = cmp.Or(field.Doc.Description, "One or more path segments.")
	}
	parameter := g.parameter(&field, "path")
	parameter.addIf(variable.Wildcard && !g.legacy, "allowReserved", true)
	return parameter
}

func (g *generator) queryParameter(field *model.Property) object {
	return append(g.parameter(field, "query"), g.style(field.Type)...)
}

// style says how a value that is not a scalar is written in a query or a form.
func (g *generator) style(t *model.Type) object {
	var style object
	for _, alternative := range g.surface.Alternatives(t) {
		switch resolved := g.surface.Resolve(alternative); resolved.Kind {
		case model.KindObject:
			return deepObject
		case model.KindArray, model.KindTuple:
			if resolved.Item != nil && g.surface.Admits(resolved.Item, model.KindObject) {
				return deepObject
			}
			style = repeatedKey
		}
	}
	return style
}

var (
	deepObject  = object{{"style", "deepObject"}, {"explode", true}}
	repeatedKey = object{{"style", "form"}, {"explode", true}}
)

// freeQuery stands for the keys that an index signature allows. An exploded object's own name is never sent.
func (g *generator) freeQuery(queries []*model.Type) object {
	for _, query := range queries {
		if query == nil || len(g.surface.Resolve(query).Indexes) == 0 {
			continue
		}
		rest := &model.Type{Kind: model.KindObject, Indexes: g.surface.Resolve(query).Indexes}
		field := &model.Property{Name: "*", Type: rest, Optional: true, Doc: model.Doc{Description: "Any further keys."}}
		return append(g.parameter(field, "query"), repeatedKey...)
	}
	return nil
}

func (g *generator) requestBody(handlers []*api.Operation) object {
	var bodies api.Outcome
	var doc model.Doc
	required := true
	for _, handler := range handlers {
		request := handler.Request
		required = required && request.Body != nil && !request.BodyOptional
		if request.Body != nil {
			bodies.Add(api.Content{MediaType: request.ContentType, Type: request.Body})
			doc = model.Doc{Description: cmp.Or(doc.Description, request.BodyDoc.Description), Examples: request.BodyDoc.Examples}
		}
	}
	if len(bodies.Contents) == 0 {
		return nil
	}
	var body, content object
	for _, accepted := range bodies.Contents {
		media := object{{"schema", annotate(g.schema(accepted.Type, model.Input), model.Doc{Examples: doc.Examples})}}
		if accepted.MediaType == model.MediaMultipart || accepted.MediaType == model.MediaForm {
			encoding := g.formEncoding(accepted.Type)
			media.addIf(len(encoding) > 0, "encoding", encoding)
		}
		content.add(accepted.MediaType, media)
	}
	body.addText("description", doc.Description)
	body.add("required", required)
	body.add("content", content)
	return body
}

// formEncoding asks for bracket keys where a tool would otherwise send a field as JSON.
func (g *generator) formEncoding(form *model.Type) object {
	var encoding object
	for _, field := range g.surface.Fields(form) {
		if style := g.style(field.Type); slices.Equal(style, deepObject) {
			encoding.add(field.WireKey(), style)
		}
	}
	return encoding
}
