package routing

import (
	"cmp"
	"slices"

	"tsgonest/internal/model"
)

// markWhitelisted finds the plain classes that a global ValidationPipe would empty before they are checked.
func markWhitelisted(program *model.Program) {
	if !slices.ContainsFunc(program.Setups, func(setup *model.Setup) bool { return setup.Whitelist }) {
		return
	}
	isPlainClass := func(t *model.Type) bool {
		t = program.Resolve(t)
		t = cmp.Or(t.Received, t)
		return t.Class && !t.Decorated
	}
	for _, controller := range program.Controllers {
		for _, route := range controller.Routes {
			for i, parameter := range route.Parameters {
				t := program.Resolve(parameter.Type)
				if parameter.Validate && (isPlainClass(t) || slices.ContainsFunc(t.Members, isPlainClass)) {
					ownParameter(route, i).Whitelisted = true
				}
			}
		}
	}
}

// missingValidationPipe warns, once, when parameters are left to a global pipe that the app does not have.
func missingValidationPipe(program *model.Program) []model.Diagnostic {
	if slices.ContainsFunc(program.Setups, func(setup *model.Setup) bool { return setup.GlobalPipes }) {
		return nil
	}
	for _, controller := range program.Controllers {
		for _, route := range controller.Routes {
			if slices.ContainsFunc(route.Parameters, func(parameter *model.Parameter) bool { return parameter.Delegated }) {
				return []model.Diagnostic{{
					Severity: model.Warning,
					Code:     "no-validation-pipe",
					Message:  "Classes with class-validator or class-transformer decorators, as on this route, are left to ValidationPipe, but the app registers no global pipe.",
					Hint:     "Call app.useGlobalPipes(new ValidationPipe()), or take the decorators off and state the rules in the type.",
					Position: route.Position,
				}}
			}
		}
	}
	return nil
}
