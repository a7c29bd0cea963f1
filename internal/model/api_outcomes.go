package model

import (
	"cmp"
	"slices"
	"strings"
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
	Type *Type
}

func (a *API) outcomesOf(operation *Operation) []*Outcome {
	route := operation.Route
	var outcomes []*Outcome
	for _, response := range slices.Concat([]Response{route.Response}, route.Others, a.refusalsOf(route)) {
		i := slices.IndexFunc(outcomes, func(outcome *Outcome) bool { return outcome.Status == response.Status })
		if i < 0 {
			i, outcomes = len(outcomes), append(outcomes, &Outcome{Status: response.Status, Headers: response.Headers})
		}
		outcomes[i].Description = cmp.Or(outcomes[i].Description, response.Description)
		if operation.Method != "HEAD" && !slices.Contains([]int{204, 205, 304}, response.Status) {
			a.addContents(outcomes[i], response)
		}
	}
	for _, outcome := range outcomes {
		outcome.MayBeEmpty = outcome.MayBeEmpty || len(outcome.Contents) == 0
	}
	return outcomes
}

func (a *API) addContents(outcome *Outcome, response Response) {
	stated := response.ContentType
	switch {
	case response.Body == BodyBinary && response.Type != nil && stated == MediaJSONLines:
		outcome.Add(Content{Form: AsBytes, MediaType: stated, Type: documented(response.Type)})
	case response.Body == BodyBinary:
		outcome.Add(Content{Form: AsBytes, MediaType: cmp.Or(stated, MediaBytes)})
	case response.Type == nil:
	case response.Body == BodyEvents:
		outcome.Add(Content{Form: AsEvents, MediaType: MediaEvents, Type: a.eventsOf(documented(response.Type))})
	case response.Body == BodyValue:
		a.addValue(outcome, documented(response.Type), stated)
	}
}

// addValue splits a handler's result by the way in which Nest sends each of its alternatives.
func (a *API) addValue(outcome *Outcome, t *Type, stated string) {
	something := a.without(t, KindNull, KindUndefined)
	outcome.MayBeEmpty = outcome.MayBeEmpty || something != t
	if something == nil || a.Resolve(something).Kind == KindNever {
		return
	}
	// Null is an empty body on Express, but JSON on Fastify.
	if json := a.without(t, KindString, KindNumber, KindBoolean, KindBigInt, KindLiteral, KindUndefined, KindBinary); json != nil {
		outcome.Add(Content{Form: AsJSON, MediaType: cmp.Or(stated, MediaJSON), Type: json})
	}
	if text := a.Keep(t, isBare); text != nil {
		outcome.Add(Content{Form: AsText, MediaType: stated, Type: text})
	}
	if a.without(t, KindBinary) != t {
		outcome.Add(Content{Form: AsBytes, MediaType: cmp.Or(stated, MediaBytes)})
	}
}

func isBare(t *Type) bool {
	return IsText(t) || t.Kind == KindNumber || t.Kind == KindBoolean || t.Kind == KindLiteral
}

// IsText reports whether a resolved type's values are strings before they become JSON.
func IsText(t *Type) bool {
	return t.Kind == KindString || t.Kind == KindBigInt || t.Kind == KindLiteral && t.Value[0] == '"'
}

// Add records a possible body, joined with one of the same form and media type.
func (o *Outcome) Add(content Content) {
	for i, known := range o.Contents {
		if known.Form == content.Form && known.MediaType == content.MediaType {
			o.Contents[i].Type = Either(known.Type, content.Type)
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
func (a *API) eventsOf(t *Type) *Type {
	var events []*Type
	for _, alternative := range a.Alternatives(t) {
		declared := a.Resolve(alternative)
		event := objectOf()
		if isBareData(declared) {
			events = append(events, objectOf(&Property{Name: "data", Type: alternative}))
			continue
		}
		if name := cmp.Or(declared.Property("event"), declared.Property("type")); name != nil {
			event.Properties = append(event.Properties, &Property{Name: "event", Type: name.Type, Optional: name.Optional, Doc: name.Doc})
		}
		event.Properties = append(event.Properties, cmp.Or(declared.Property("data"), &Property{Name: "data", Type: &Type{Kind: KindUnknown}}))
		events = append(events, event)
	}
	return Either(append(events, errorEvent)...)
}

// isBareData holds for a value that is not an event, which the runtime sends as the data of one with no name.
func isBareData(t *Type) bool {
	isForeign := func(p *Property) bool {
		return !slices.Contains([]string{"event", "type", "id", "retry", "comment"}, p.Name)
	}
	return t.Kind != KindObject || t.Property("data") == nil && slices.ContainsFunc(t.Properties, isForeign)
}

var errorEvent = objectOf(&Property{Name: "event", Type: literalOf("error")}, &Property{Name: "data", Type: anyString})
