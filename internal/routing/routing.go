// Package routing works out the addresses at which an app serves its routes, by Nest's own rules.
package routing

import (
	"fmt"
	"slices"
	"strings"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// Resolve sets every route's endpoints. What the config states wins over what the app's code does.
func Resolve(program *model.Program, nest config.Nest) []model.Diagnostic {
	app, diagnostics := settle(program.Setups, nest)
	for _, controller := range program.Controllers {
		for _, route := range controller.Routes {
			diagnostics = append(diagnostics, app.resolve(controller, route)...)
		}
	}
	markWhitelisted(program)
	diagnostics = append(diagnostics, hideUnserved(program)...)
	diagnostics = append(diagnostics, unknownMounts(program, nest.Mounts)...)
	return append(diagnostics, missingValidationPipe(program)...)
}

func (a *app) resolve(controller *model.Controller, route *model.Route) []model.Diagnostic {
	var diagnostics []model.Diagnostic
	route.Endpoints = nil
	for _, version := range a.versionsOf(controller, route) {
		for _, path := range a.pathsOf(controller, route) {
			full := a.prefixFor(path, route.Method) + a.versionSegment(version) + path
			parsed, err := parse(trimEndSlash(full))
			if err != nil {
				diagnostics = append(diagnostics, unsupportedPath(route, full, err))
				continue
			}
			for _, endpoint := range parsed.endpoints() {
				endpoint.Version = a.selector(version)
				route.Endpoints = appendNew(route.Endpoints, endpoint)
			}
		}
	}
	return append(diagnostics, fitPathParameters(route)...)
}

// pathsOf joins the module's, the controller's and the handler's paths in every combination.
func (a *app) pathsOf(controller *model.Controller, route *model.Route) []string {
	var paths []string
	for _, module := range a.mountsOf(controller) {
		for _, outer := range controller.Paths {
			for _, inner := range route.Paths {
				paths = append(paths, join(join(join("", module), outer), inner))
			}
		}
	}
	return paths
}

func (a *app) mountsOf(controller *model.Controller) []string {
	var paths []string
	for _, mount := range a.mounts {
		if mounts(mount, controller) {
			paths = append(paths, mount.Path)
		}
	}
	if paths == nil {
		return []string{""}
	}
	return paths
}

func mounts(mount model.Mount, controller *model.Controller) bool {
	return mount.Controller == controller.Name && (mount.File == "" || mount.File == controller.Position.File)
}

func (a *app) prefixFor(path, method string) string {
	for _, excluded := range a.exclusions {
		if (excluded.method == "" || excluded.method == method) && excluded.path.MatchString(trimEndSlash(path)) {
			return ""
		}
	}
	return trimEndSlash(join("", a.prefix))
}

// join appends a fragment with one slash between. An optional segment brings its own slash.
func join(path, fragment string) string {
	if fragment == "" {
		return path
	}
	if !strings.HasPrefix(fragment, "/") && !strings.HasPrefix(fragment, "{/") {
		fragment = "/" + fragment
	}
	return trimEndSlash(path) + fragment
}

func trimEndSlash(path string) string {
	return strings.TrimSuffix(path, "/")
}

func appendNew(endpoints []model.Endpoint, endpoint model.Endpoint) []model.Endpoint {
	same := func(other model.Endpoint) bool {
		if other.Version == nil || endpoint.Version == nil {
			return other.Path == endpoint.Path && other.Version == endpoint.Version
		}
		return other.Path == endpoint.Path && *other.Version == *endpoint.Version
	}
	if slices.ContainsFunc(endpoints, same) {
		return endpoints
	}
	return append(endpoints, endpoint)
}

func unsupportedPath(route *model.Route, path string, err error) model.Diagnostic {
	return model.Diagnostic{
		Severity: model.Warning,
		Code:     "unsupported-path",
		Message:  fmt.Sprintf("OpenAPI cannot express the path %s: %v. Requests are validated, but the documents leave it out.", path, err),
		Hint:     "Use text, :name, *name and {optional} parts, or list the paths in an array.",
		Position: route.Position,
	}
}
