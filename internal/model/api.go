package model

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// API is a program as its clients see it: what the OpenAPI document and the contract both describe.
type API struct {
	*Program
	// Operations are in the order of the controllers and their routes. Hidden routes are left out.
	Operations []*Operation
	// Diagnostics name the routes that are left out because another takes their address.
	Diagnostics []Diagnostic
}

// Operation is one method at one address.
type Operation struct {
	Controller *Controller
	Route      *Route
	Endpoint   Endpoint
	Method     string
	Request    Request
	// Outcomes has one entry per status. The first is that of the handler's result.
	Outcomes []*Outcome
}

// methodsOfAll are the methods that an ALL route is listed under.
var methodsOfAll = []string{"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "HEAD"}

// NewAPI lists what a routed program serves. The program is not changed.
func NewAPI(program *Program) *API {
	extended := *program
	extended.byID = maps.Clone(program.byID)
	for _, definition := range []*Definition{validationFailure, pipeFailure} {
		extended.byID[definition.ID] = definition
	}
	for id, definition := range extended.byID {
		if t := documented(definition.Type); t != definition.Type {
			copied := *definition
			copied.Type, extended.byID[id] = t, &copied
		}
	}
	api := &API{Program: &extended}
	api.listOperations()
	api.Operations = slices.DeleteFunc(api.Operations, func(o *Operation) bool { return o.Route == nil || o.Route.Hidden })
	for _, operation := range api.Operations {
		operation.Request = api.requestOf(operation)
		operation.Outcomes = api.outcomesOf(operation)
	}
	return api
}

// documented replaces each part that is not checked by the type that it is documented as.
func documented(t *Type) *Type {
	found := false
	for _, direction := range []Direction{Input, Output} {
		t.eachPublished(direction, func(part *Type) { found = found || part.Documented != nil })
	}
	if !found {
		return t
	}
	// This is rare enough for the simplest deep copy.
	var copied Type
	_ = json.Unmarshal([]byte(JSONOf(t)), &copied)
	for _, direction := range []Direction{Input, Output} {
		copied.eachPublished(direction, func(part *Type) { *part = *part.AsDocumented() })
	}
	return &copied
}

// address is what a router tells requests apart by.
type address struct {
	path, method string
	version      VersionSelector
}

func (a *API) listOperations() {
	holders := map[address]*Operation{}
	for _, controller := range a.Controllers {
		for _, route := range controller.Routes {
			methods := []string{route.Method}
			if route.Method == "ALL" {
				methods = methodsOfAll
			}
			for _, endpoint := range route.Endpoints {
				for _, method := range methods {
					a.claim(holders, &Operation{Controller: controller, Route: route, Endpoint: endpoint, Method: method})
				}
			}
		}
	}
}

// claim lists an operation unless an earlier one answers in its place. Between controllers
// the model cannot tell which is earlier, or whether their hosts differ, so both stay.
func (a *API) claim(holders map[address]*Operation, operation *Operation) {
	at := address{path: operation.Endpoint.Path, method: operation.Method}
	if operation.Endpoint.Version != nil {
		at.version = *operation.Endpoint.Version
	}
	holder, route := holders[at], operation.Route
	switch {
	case holder == nil:
	case route.Method == "ALL" || route == holder.Route:
		return
	case holder.Controller == operation.Controller:
		a.reportShadowed(operation, holder)
		return
	case holder.Route.Method == "ALL":
		holder.Route = nil
	}
	holders[at] = operation
	a.Operations = append(a.Operations, operation)
}

func (a *API) reportShadowed(operation, holder *Operation) {
	a.Diagnostics = append(a.Diagnostics, Diagnostic{
		Severity: Warning,
		Code:     "shadowed-route",
		Message: fmt.Sprintf("%s is not documented: %s comes first and answers %s %s.",
			operation.Route.Handler, holder.Route.Handler, operation.Method, operation.Endpoint.Path),
		Hint:     "Give one of them another path, method or version.",
		Position: operation.Route.Position,
	})
}

// Either is the union of the given types, each once. Nil types are left out, and none at all gives nil.
func Either(types ...*Type) *Type {
	var members []*Type
	add := func(t *Type) {
		if !slices.ContainsFunc(members, func(member *Type) bool { return reflect.DeepEqual(member, t) }) {
			members = append(members, t)
		}
	}
	for _, t := range types {
		switch {
		case t == nil:
		case len(types) == 1:
			return t
		case t.Kind == KindUnion && len(t.Constraints) == 0:
			for _, member := range t.Members {
				add(member)
			}
		default:
			add(t)
		}
	}
	switch len(members) {
	case 0:
		return nil
	case 1:
		return members[0]
	default:
		return &Type{Kind: KindUnion, Members: members}
	}
}

// Keep narrows a type to the alternatives that pass the test, or to nil if none does.
// A named type stays whole wherever all of it passes.
func (a *API) Keep(t *Type, passes func(*Type) bool) *Type {
	resolved := a.Resolve(t)
	if resolved.Kind != KindUnion {
		if passes(resolved) {
			return t
		}
		return nil
	}
	kept := make([]*Type, len(resolved.Members))
	for i, member := range resolved.Members {
		kept[i] = a.Keep(member, passes)
	}
	if slices.Equal(kept, resolved.Members) {
		return t
	}
	return Either(kept...)
}

// without narrows a type to the alternatives that are of none of the kinds.
func (a *API) without(t *Type, kinds ...Kind) *Type {
	return a.Keep(t, func(alternative *Type) bool { return !slices.Contains(kinds, alternative.Kind) })
}

// AsItem is a type as an item of a list has it, where JSON writes undefined as null.
func (a *API) AsItem(t *Type, direction Direction) *Type {
	if defined := a.without(t, KindUndefined); direction == Output && defined != t {
		return Either(defined, &Type{Kind: KindNull})
	}
	return t
}

// WireKey is the key that a property has in JSON.
func (p *Property) WireKey() string {
	if p.WireName != "" {
		return p.WireName
	}
	return p.Name
}

// Published reports whether documents show the property in the given direction.
func (p *Property) Published(direction Direction) bool {
	return p.Travels(direction) && !p.Undocumented && (direction == Input || !p.Withheld)
}

func literalOf(value any) *Type { return &Type{Kind: KindLiteral, Value: JSONOf(value)} }

func objectOf(properties ...*Property) *Type { return &Type{Kind: KindObject, Properties: properties} }

var anyString = &Type{Kind: KindString}
