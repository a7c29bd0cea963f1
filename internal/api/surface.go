// Package api works out what an app's clients see: each operation, what it takes and what it may answer.
// The OpenAPI document and the contract are both written from it.
package api

import (
	"fmt"
	"slices"

	"tsgonest/internal/model"
)

// Surface is a program as its clients see it.
type Surface struct {
	*model.Program
	// Operations are in the order of the controllers and their routes. Hidden routes are left out.
	Operations []*Operation
	// Diagnostics name the routes that are left out because another takes their address.
	Diagnostics []model.Diagnostic
}

// Operation is one method at one address.
type Operation struct {
	Controller *model.Controller
	Route      *model.Route
	Endpoint   model.Endpoint
	Method     string
	Request    Request
	// Outcomes has one entry per status. The first is that of the handler's result.
	Outcomes []*Outcome
}

// methodsOfAll are the methods that an ALL route is listed under.
var methodsOfAll = []string{"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "HEAD"}

// New lists what a routed program serves. The program is not changed.
func New(program *model.Program) *Surface {
	s := &Surface{Program: program.With(append(documentedDefinitions(program), validationFailure, pipeFailure))}
	s.listOperations()
	s.Operations = slices.DeleteFunc(s.Operations, func(o *Operation) bool { return o.Route == nil || o.Route.Hidden })
	for _, operation := range s.Operations {
		operation.Request = s.requestOf(operation)
		operation.Outcomes = s.outcomesOf(operation)
	}
	return s
}

// address is what a router tells requests apart by.
type address struct {
	path, method string
	version      model.VersionSelector
}

func (s *Surface) listOperations() {
	holders := map[address]*Operation{}
	for _, controller := range s.Controllers {
		for _, route := range controller.Routes {
			methods := []string{route.Method}
			if route.Method == "ALL" {
				methods = methodsOfAll
			}
			for _, endpoint := range route.Endpoints {
				for _, method := range methods {
					s.claim(holders, &Operation{Controller: controller, Route: route, Endpoint: endpoint, Method: method})
				}
			}
		}
	}
}

// claim lists an operation unless an earlier one answers in its place. Between controllers
// the model cannot tell which is earlier, or whether their hosts differ, so both stay.
func (s *Surface) claim(holders map[address]*Operation, operation *Operation) {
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
		s.reportShadowed(operation, holder)
		return
	case holder.Route.Method == "ALL":
		holder.Route = nil
	}
	holders[at] = operation
	s.Operations = append(s.Operations, operation)
}

func (s *Surface) reportShadowed(operation, holder *Operation) {
	s.Diagnostics = append(s.Diagnostics, model.Diagnostic{
		Severity: model.Warning,
		Code:     "shadowed-route",
		Message: fmt.Sprintf("%s is not documented: %s comes first and answers %s %s.",
			operation.Route.Handler, holder.Route.Handler, operation.Method, operation.Endpoint.Path),
		Hint:     "Give one of them another path, method or version.",
		Position: operation.Route.Position,
	})
}
