package model

import "slices"

// validationFailure is the body of the runtime's TsgonestValidationError.
var validationFailure = &Definition{
	ID: "tsgonest:ValidationFailure", Name: "ValidationFailure", UniqueName: "ValidationFailure",
	Doc: Doc{Description: "The request does not fit the route's types."},
	Type: objectOf(
		&Property{Name: "statusCode", Type: literalOf(400)},
		&Property{Name: "message", Type: anyString},
		&Property{Name: "errors", Type: &Type{Kind: KindArray, Item: objectOf(
			&Property{Name: "property", Type: anyString, Doc: Doc{Description: "The path of the value, such as `input.email`."}},
			&Property{Name: "constraints", Type: &Type{Kind: KindObject, Indexes: []Index{{Key: anyString, Value: anyString}}}},
		)}},
	),
}

// pipeFailure is the body of the BadRequestException that Nest's own pipes throw.
var pipeFailure = &Definition{
	ID: "tsgonest:PipeFailure", Name: "PipeFailure", UniqueName: "PipeFailure",
	Doc:  Doc{Description: "One of Nest's pipes refused the request."},
	Type: pipeFailureOf(400),
}

func pipeFailureOf(status int) *Type {
	return objectOf(
		&Property{Name: "statusCode", Type: literalOf(status)},
		&Property{Name: "message", Type: Either(anyString, &Type{Kind: KindArray, Item: anyString})},
		&Property{Name: "error", Type: anyString, Optional: true},
	)
}

// refusalsOf lists the answers that the checks on a route's parameters can give.
func (a *API) refusalsOf(route *Route) []Response {
	var refusals []Response
	refusal := func(body *Definition) Response {
		return Response{Status: 400, Body: BodyValue, Type: &Type{Kind: KindRef, Ref: body.ID}}
	}
	if slices.ContainsFunc(route.Parameters, a.failsOurCheck) {
		refusals = append(refusals, refusal(validationFailure))
	}
	configured, isConfigured := a.configuredRefusal()
	getsConfigured := func(p *Parameter) bool { return isConfigured && p.Delegated }
	if slices.ContainsFunc(route.Parameters, func(p *Parameter) bool { return a.failsInPipe(p) && !getsConfigured(p) }) {
		refusals = append(refusals, refusal(pipeFailure))
	}
	if slices.ContainsFunc(route.Parameters, getsConfigured) {
		refusals = append(refusals, configured)
	}
	return refusals
}

// configuredRefusal is the answer of a global ValidationPipe that has a status or an exception of its own.
func (a *API) configuredRefusal() (Response, bool) {
	i := slices.IndexFunc(a.Setups, func(setup *Setup) bool { return setup.Refusal != nil })
	if i < 0 {
		return Response{}, false
	}
	refusal := a.Setups[i].Refusal
	if refusal.OwnBody {
		return Response{Status: refusal.Status, Body: BodyValue, Type: &Type{Kind: KindUnknown}}, true
	}
	return Response{Status: refusal.Status, Body: BodyValue, Type: pipeFailureOf(refusal.Status)}, true
}

func (a *API) failsOurCheck(parameter *Parameter) bool {
	t := a.Resolve(parameter.Type)
	// The router only matches a path whose variables are there.
	anySegment := parameter.In == InPath && t.Kind == KindString && t.Template == nil && len(t.Constraints) == 0
	return parameter.Validate && t.Kind != KindUnknown && !anySegment
}

func (a *API) failsInPipe(parameter *Parameter) bool {
	t := a.Resolve(parameter.Type)
	return parameter.Piped || !parameter.Validate && (t.Decorated || slices.ContainsFunc(t.Constraints, func(c Constraint) bool { return c.Foreign }))
}
