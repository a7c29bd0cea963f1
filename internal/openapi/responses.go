package openapi

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/model"
)

func (g *generator) responses(handlers []*api.Operation) object {
	var responses object
	for _, outcome := range joinOutcomes(handlers) {
		status := "default"
		if outcome.Status != 0 {
			status = strconv.Itoa(outcome.Status)
		}
		responses.add(status, g.response(outcome))
	}
	slices.SortFunc(responses, func(a, b member) int { return cmp.Compare(a.key, b.key) })
	return responses
}

// joinOutcomes lists all that any of the handlers may answer.
func joinOutcomes(handlers []*api.Operation) []*api.Outcome {
	var joined []*api.Outcome
	for _, handler := range handlers {
		for n, outcome := range handler.Outcomes {
			i := slices.IndexFunc(joined, func(known *api.Outcome) bool { return known.Status == outcome.Status })
			if i < 0 {
				i, joined = len(joined), append(joined, &api.Outcome{Status: outcome.Status, Headers: outcome.Headers})
			}
			known := joined[i]
			known.Description = cmp.Or(known.Description, outcome.Description)
			known.MayBeEmpty = known.MayBeEmpty || outcome.MayBeEmpty
			if !maps.Equal(known.Headers, outcome.Headers) {
				known.Headers = nil
			}
			for _, content := range outcome.Contents {
				known.Add(content)
				// Tools ignore a parameter named Accept, and fill that header from the media types.
				if version := handler.Endpoint.Version; n == 0 && content.Form == api.AsJSON && version != nil && strings.EqualFold(version.Header, "Accept") {
					known.Add(api.Content{MediaType: version.Value, Type: content.Type})
				}
			}
		}
	}
	return joined
}

func (g *generator) response(outcome *api.Outcome) object {
	description := cmp.Or(outcome.Description, http.StatusText(outcome.Status), "Any other outcome")
	if outcome.MayBeEmpty && len(outcome.Contents) > 0 {
		description = strings.TrimSuffix(description, ".") + ". The body is empty when there is no value."
	}
	response := append(make(object, 0, 2), member{"description", description})
	var headers object
	for _, name := range slices.Sorted(maps.Keys(outcome.Headers)) {
		if isToken(name) && !strings.EqualFold(name, "Content-Type") {
			headers.add(name, constantHeader(name, outcome.Headers[name]))
		}
	}
	response.addIf(len(headers) > 0, "headers", headers)
	content := g.content(outcome)
	response.addIf(len(content) > 0, "content", content)
	return response
}

func constantHeader(name, value string) object {
	schema := object{{"type", "string"}}
	// A handler may redirect to another place than its decorator names.
	if strings.EqualFold(name, "Location") {
		schema.addIf(value != "", "examples", []string{value})
	} else {
		schema.addText("const", value)
	}
	return object{{"schema", schema}}
}

func (g *generator) content(outcome *api.Outcome) object {
	var sent api.Outcome
	for _, content := range outcome.Contents {
		if content.Form != api.AsText {
			sent.Add(content)
			continue
		}
		for _, bare := range g.bareContents(content) {
			sent.Add(bare)
		}
	}
	var content object
	for _, body := range sent.Contents {
		if content.index(body.MediaType) >= 0 {
			continue
		}
		switch body.Form {
		case api.AsBytes:
			media := object{{"schema", binary()}}
			if body.Type != nil {
				media.add(g.since32("itemSchema"), g.schema(body.Type, model.Output))
			}
			content.add(body.MediaType, media)
		case api.AsEvents:
			content.add(body.MediaType, object{
				{"schema", object{{"type", "string"}, {"format", "event-stream"}}},
				{g.since32("itemSchema"), g.events(body.Type)},
			})
		default:
			content.add(body.MediaType, object{{"schema", g.schema(body.Type, model.Output)}})
		}
	}
	return content
}

// bareContents gives bare values their media types. Express labels all of them as
// HTML; Fastify labels a string as plain text, and a number or boolean as JSON.
func (g *generator) bareContents(content api.Content) []api.Content {
	if content.MediaType != "" {
		return []api.Content{{MediaType: content.MediaType, Type: content.Type}}
	}
	var contents []api.Content
	if texts := g.surface.Keep(content.Type, api.IsText); texts != nil {
		contents = append(contents, api.Content{MediaType: model.MediaText, Type: texts})
	}
	if others := g.surface.Keep(content.Type, func(t *model.Type) bool { return !api.IsText(t) }); others != nil {
		contents = append(contents, api.Content{MediaType: model.MediaJSON, Type: others})
	}
	return append(contents, api.Content{MediaType: "text/html", Type: content.Type})
}

// events describes one parsed event of a stream, whose data is always text.
func (g *generator) events(t *model.Type) object {
	alternatives := g.surface.Alternatives(t)
	var schemas list
	for _, event := range alternatives {
		var properties object
		var required []string
		for _, property := range event.Properties {
			schema := g.property(property, model.Output)
			if property.Name == "data" {
				schema = g.eventData(property.Type, schema)
			}
			properties.add(property.Name, schema)
			if !property.Optional {
				required = append(required, property.Name)
			}
		}
		properties.add("id", object{{"type", "string"}})
		properties.add("retry", object{{"type", "integer"}, {"minimum", model.JSON("0")}})
		schemas = append(schemas, object{{"type", "object"}, {"properties", properties}, {"required", required}})
	}
	if g.surface.Discriminate(alternatives, model.Output) == nil {
		return object{{"anyOf", schemas}}
	}
	return object{{"oneOf", schemas}, {"discriminator", object{{"propertyName", "event"}}}}
}

func (g *generator) eventData(t *model.Type, schema object) object {
	switch texts := g.surface.Keep(t, api.IsText); {
	case texts == t:
		return schema
	case texts != nil || g.surface.Admits(t, model.KindUnknown):
		return object{{"type", "string"}}
	default:
		return object{{"type", "string"}, {"contentMediaType", model.MediaJSON}, {"contentSchema", schema}}
	}
}
