package api

import (
	"cmp"
	"slices"
	"strings"

	"tsgonest/internal/model"
)

// Outcome is what a client may receive under one status.
type Outcome struct {
	// Status is 0 for any status that is not listed.
	Status      int
	Description string
	Headers     map[string]string
	Contents    []Content
	// MayBeEmpty is true when the body is sometimes, or always, missing.
	MayBeEmpty bool
}

// Form is the way in which a body is written.
type Form int

// The forms of a body.
const (
	AsJSON Form = iota
	// AsText is a bare string, number or boolean.
	AsText
	AsBytes
	AsEvents
)

// Content is one possible body.
type Content struct {
	Form Form
	// MediaType is empty for bare text whose type the app leaves to the platform.
	MediaType string
	// For bytes, Type is nil unless they are lines of JSON: then it is one line.
	// For events, it has one object with event and data per sort of event.
	Type *model.Type
}

func (s *Surface) outcomesOf(operation *Operation) []*Outcome {
	route := operation.Route
	var outcomes []*Outcome
	for _, response := range slices.Concat([]model.Response{route.Response}, route.Others, s.refusalsOf(route)) {
		i := slices.IndexFunc(outcomes, func(outcome *Outcome) bool { return outcome.Status == response.Status })
		if i < 0 {
			i, outcomes = len(outcomes), append(outcomes, &Outcome{Status: response.Status, Headers: response.Headers})
		}
		outcomes[i].Description = cmp.Or(outcomes[i].Description, response.Description)
		if operation.Method != "HEAD" && !slices.Contains([]int{204, 205, 304}, response.Status) {
			s.addContents(outcomes[i], response)
		}
	}
	for _, outcome := range outcomes {
		outcome.MayBeEmpty = outcome.MayBeEmpty || len(outcome.Contents) == 0
	}
	return outcomes
}

func (s *Surface) addContents(outcome *Outcome, response model.Response) {
	stated := response.ContentType
	switch {
	case response.Body == model.BodyBinary && response.Type != nil && stated == model.MediaJSONLines:
		outcome.Add(Content{Form: AsBytes, MediaType: stated, Type: documented(response.Type)})
	case response.Body == model.BodyBinary:
		outcome.Add(Content{Form: AsBytes, MediaType: cmp.Or(stated, model.MediaBytes)})
	case response.Type == nil:
	case response.Body == model.BodyEvents:
		outcome.Add(Content{Form: AsEvents, MediaType: model.MediaEvents, Type: s.eventsOf(documented(response.Type))})
	case response.Body == model.BodyValue:
		s.addValue(outcome, documented(response.Type), stated)
	}
}

// addValue splits a handler's result by the way in which Nest sends each of its alternatives.
func (s *Surface) addValue(outcome *Outcome, t *model.Type, stated string) {
	something := s.without(t, model.KindNull, model.KindUndefined)
	outcome.MayBeEmpty = outcome.MayBeEmpty || something != t
	if something == nil || s.Resolve(something).Kind == model.KindNever {
		return
	}
	// Null is an empty body on Express, but JSON on Fastify.
	if json := s.without(t, model.KindString, model.KindNumber, model.KindBoolean, model.KindBigInt, model.KindLiteral, model.KindUndefined, model.KindBinary); json != nil {
		outcome.Add(Content{Form: AsJSON, MediaType: cmp.Or(stated, model.MediaJSON), Type: json})
	}
	if text := s.Keep(t, isBare); text != nil {
		outcome.Add(Content{Form: AsText, MediaType: stated, Type: text})
	}
	if s.without(t, model.KindBinary) != t {
		outcome.Add(Content{Form: AsBytes, MediaType: cmp.Or(stated, model.MediaBytes)})
	}
}

func isBare(t *model.Type) bool {
	return IsText(t) || t.Kind == model.KindNumber || t.Kind == model.KindBoolean || t.Kind == model.KindLiteral
}

// Add records a possible body, joined with one of the same form and media type.
func (o *Outcome) Add(content Content) {
	for i, known := range o.Contents {
		if known.Form == content.Form && known.MediaType == content.MediaType {
			o.Contents[i].Type = model.Either(known.Type, content.Type)
			return
		}
	}
	o.Contents = append(o.Contents, content)
}

// IsJSON reports whether a media type is JSON, or based on it.
func IsJSON(mediaType string) bool {
	essence, _, _ := strings.Cut(strings.ToLower(mediaType), ";")
	essence = strings.TrimSpace(essence)
	return strings.HasSuffix(essence, "/json") || strings.HasSuffix(essence, "+json")
}

// eventsOf gives each event the keys that it has on the wire, and adds the one that a throw becomes.
func (s *Surface) eventsOf(t *model.Type) *model.Type {
	var events []*model.Type
	for _, alternative := range s.Alternatives(t) {
		declared := s.Resolve(alternative)
		event := objectOf()
		if isBareData(declared) {
			events = append(events, objectOf(&model.Property{Name: "data", Type: alternative}))
			continue
		}
		if name := cmp.Or(declared.Property("event"), declared.Property("type")); name != nil {
			event.Properties = append(event.Properties, &model.Property{Name: "event", Type: name.Type, Optional: name.Optional, Doc: name.Doc})
		}
		event.Properties = append(event.Properties, cmp.Or(declared.Property("data"), &model.Property{Name: "data", Type: &model.Type{Kind: model.KindUnknown}}))
		events = append(events, event)
	}
	return model.Either(append(events, errorEvent)...)
}

// isBareData holds for a value that is not an event, which the runtime sends as the data of one with no name.
func isBareData(t *model.Type) bool {
	isForeign := func(p *model.Property) bool {
		return !slices.Contains([]string{"event", "type", "id", "retry", "comment"}, p.Name)
	}
	return t.Kind != model.KindObject || t.Property("data") == nil && slices.ContainsFunc(t.Properties, isForeign)
}

var errorEvent = objectOf(&model.Property{Name: "event", Type: literalOf("error")}, &model.Property{Name: "data", Type: anyString})
