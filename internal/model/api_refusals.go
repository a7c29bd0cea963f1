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
	Doc: Doc{Description: "One of Nest's pipes refused the request."},
	Type: objectOf(
		&Property{Name: "statusCode", Type: literalOf(400)},
		&Property{Name: "message", Type: Either(anyString, &Type{Kind: KindArray, Item: anyString})},
		&Property{Name: "error", Type: anyString, Optional: true},
	),
}

// refusalsOf lists the 400s that the checks on a route's parameters can give.
func (a *API) refusalsOf(route *Route) []Response {
	var refusals []Response
	refusal := func(body *Definition) Response {
		return Response{Status: 400, Body: BodyValue, Type: &Type{Kind: KindRef, Ref: body.ID}}
	}
	if slices.ContainsFunc(route.Parameters, a.failsOurCheck) {
		refusals = append(refusals, refusal(validationFailure))
	}
	if slices.ContainsFunc(route.Parameters, a.failsInPipe) {
		refusals = append(refusals, refusal(pipeFailure))
	}
	return refusals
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
