package api

import (
	"slices"

	"tsgonest/internal/model"
)

// validationFailure is the body of the runtime's TsgonestValidationError.
var validationFailure = &model.Definition{
	ID: "tsgonest:ValidationFailure", Name: "ValidationFailure", UniqueName: "ValidationFailure",
	Doc: model.Doc{Description: "The request does not fit the route's types."},
	Type: objectOf(
		&model.Property{Name: "statusCode", Type: literalOf(400)},
		&model.Property{Name: "message", Type: anyString},
		&model.Property{Name: "errors", Type: &model.Type{Kind: model.KindArray, Item: objectOf(
			&model.Property{Name: "property", Type: anyString, Doc: model.Doc{Description: "The path of the value, such as `input.email`."}},
			&model.Property{Name: "constraints", Type: &model.Type{Kind: model.KindObject, Indexes: []model.Index{{Key: anyString, Value: anyString}}}},
		)}},
	),
}

// pipeFailure is the body of the BadRequestException that Nest's own pipes throw.
var pipeFailure = &model.Definition{
	ID: "tsgonest:PipeFailure", Name: "PipeFailure", UniqueName: "PipeFailure",
	Doc:  model.Doc{Description: "One of Nest's pipes refused the request."},
	Type: pipeFailureOf(400),
}

func pipeFailureOf(status int) *model.Type {
	return objectOf(
		&model.Property{Name: "statusCode", Type: literalOf(status)},
		&model.Property{Name: "message", Type: model.Either(anyString, &model.Type{Kind: model.KindArray, Item: anyString})},
		&model.Property{Name: "error", Type: anyString, Optional: true},
	)
}

// refusalsOf lists the answers that the checks on a route's parameters can give.
func (s *Surface) refusalsOf(route *model.Route) []model.Response {
	var refusals []model.Response
	refusal := func(body *model.Definition) model.Response {
		return model.Response{Status: 400, Body: model.BodyValue, Type: &model.Type{Kind: model.KindRef, Ref: body.ID}}
	}
	if slices.ContainsFunc(route.Parameters, s.failsOurCheck) {
		refusals = append(refusals, refusal(validationFailure))
	}
	configured, isConfigured := s.configuredRefusal()
	getsConfigured := func(p *model.Parameter) bool { return isConfigured && p.Delegated }
	if slices.ContainsFunc(route.Parameters, func(p *model.Parameter) bool { return s.failsInPipe(p) && !getsConfigured(p) }) {
		refusals = append(refusals, refusal(pipeFailure))
	}
	if slices.ContainsFunc(route.Parameters, getsConfigured) {
		refusals = append(refusals, configured)
	}
	return refusals
}

// configuredRefusal is the answer of a global ValidationPipe that has a status or an exception of its own.
func (s *Surface) configuredRefusal() (model.Response, bool) {
	i := slices.IndexFunc(s.Setups, func(setup *model.Setup) bool { return setup.Refusal != nil })
	if i < 0 {
		return model.Response{}, false
	}
	refusal := s.Setups[i].Refusal
	if refusal.OwnBody {
		return model.Response{Status: refusal.Status, Body: model.BodyValue, Type: &model.Type{Kind: model.KindUnknown}}, true
	}
	return model.Response{Status: refusal.Status, Body: model.BodyValue, Type: pipeFailureOf(refusal.Status)}, true
}

func (s *Surface) failsOurCheck(parameter *model.Parameter) bool {
	t := s.Resolve(parameter.Type)
	// The router only matches a path whose variables are there.
	anySegment := parameter.In == model.InPath && t.Kind == model.KindString && t.Template == nil && len(t.Constraints) == 0
	return parameter.Validate && t.Kind != model.KindUnknown && !anySegment
}

func (s *Surface) failsInPipe(parameter *model.Parameter) bool {
	t := s.Resolve(parameter.Type)
	return parameter.Piped || !parameter.Validate && (t.Decorated || slices.ContainsFunc(t.Constraints, func(c model.Constraint) bool { return c.Foreign }))
}
