package routing

import (
	"fmt"
	"slices"

	"tsgonest/internal/model"
)

// fitPathParameters makes a path parameter optional where an endpoint lacks it, since no request could supply it there.
func fitPathParameters(route *model.Route) []model.Diagnostic {
	var diagnostics []model.Diagnostic
	for i, parameter := range route.Parameters {
		if parameter.In != model.InPath || parameter.Name == "" || parameter.Index < 0 {
			continue
		}
		having := countEndpoints(route, func(variable model.Variable) bool { return variable.Name == parameter.Name && !variable.Unnamed })
		if having == len(route.Endpoints) {
			continue
		}
		ownParameter(route, i).Optional = true
		if having == 0 && !mayNameWildcard(route, parameter.Name) {
			diagnostics = append(diagnostics, model.Diagnostic{
				Severity: model.Warning,
				Code:     "unknown-path-parameter",
				Message:  fmt.Sprintf("The path %s has no parameter %q, so that value is always undefined.", route.Endpoints[0].Path, parameter.Name),
				Hint:     fmt.Sprintf("Add :%s to the path, or correct the name.", parameter.Name),
				Position: route.Position,
			})
		}
	}
	return diagnostics
}

// ownParameter copies a parameter for change. The original belongs to the unit, which a watcher links again.
func ownParameter(route *model.Route, index int) *model.Parameter {
	copied := *route.Parameters[index]
	route.Parameters = slices.Clone(route.Parameters)
	route.Parameters[index] = &copied
	return &copied
}

// mayNameWildcard knows what routers call a wildcard by themselves: * in Fastify, 0 in Express 4, path in Express 5.
func mayNameWildcard(route *model.Route, name string) bool {
	return slices.Contains([]string{"*", "0", unnamedWildcard}, name) &&
		countEndpoints(route, func(variable model.Variable) bool { return variable.Wildcard }) > 0
}

func countEndpoints(route *model.Route, has func(model.Variable) bool) int {
	count := 0
	for _, endpoint := range route.Endpoints {
		if slices.ContainsFunc(endpoint.Variables, has) {
			count++
		}
	}
	return count
}
