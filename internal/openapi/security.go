package openapi

import (
	"fmt"
	"maps"
	"slices"

	"tsgonest/internal/api"
	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// usualSchemes stand in where a route names a scheme that the config lacks. They are
// what @nestjs/swagger's addBearerAuth(), addBasicAuth() and addCookieAuth() declare.
var usualSchemes = map[string]model.JSON{
	"bearer": `{"type":"http","scheme":"bearer"}`,
	"basic":  `{"type":"http","scheme":"basic"}`,
	"cookie": `{"type":"apiKey","in":"cookie","name":"connect.sid"}`,
}

func (g *generator) securitySchemes(options config.OpenAPI) object {
	known := map[string]model.JSON{}
	decodeSetting(options.SecuritySchemes, &known)
	var schemes object
	for _, name := range slices.Sorted(maps.Keys(known)) {
		schemes.add(name, g.forVersion(known[name]))
	}
	for _, operation := range g.surface.Operations {
		for _, requirement := range operation.Route.Security {
			name := requirement.Scheme
			if _, declared := known[name]; declared {
				continue
			}
			if known[name] = usualSchemes[name]; known[name] != "" {
				schemes.add(name, known[name])
				continue
			}
			g.warn(operation.Route.Position, "unknown-security-scheme",
				fmt.Sprintf("The security scheme %q is not declared, so tools cannot authorize this route.", name),
				"Declare it under openapi.securitySchemes in the config.")
		}
	}
	return schemes
}

// forVersion turns the fields of a scheme, or of its flows, that OpenAPI 3.1 lacks into extensions.
func (g *generator) forVersion(setting model.JSON) any {
	if !g.legacy {
		return setting
	}
	var fields map[string]model.JSON
	decodeSetting(setting, &fields)
	var converted object
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		switch name {
		case "flows":
			converted.add(name, g.forVersion(fields[name]))
		case "deprecated", "oauth2MetadataUrl", "deviceAuthorization":
			converted.add(g.since32(name), fields[name])
		default:
			converted.add(name, fields[name])
		}
	}
	return converted
}

// security lists the ways to authorize an operation. It is nil where the document's default holds.
func (g *generator) security(handlers []*api.Operation) list {
	var ways list
	var inherits, public bool
	for _, handler := range handlers {
		route := handler.Route
		public = public || route.Public
		inherits = inherits || !route.Public && len(route.Security) == 0
		for _, requirement := range route.Security {
			ways = withNew(ways, list{object{{requirement.Scheme, requirement.Scopes}}})
		}
	}
	switch {
	case len(ways) == 0 && !public:
		return nil
	case inherits && len(g.defaultSecurity) > 0:
		for _, way := range g.defaultSecurity {
			ways = append(ways, way)
		}
	case inherits:
		public = true
	}
	switch {
	case len(ways) == 0:
		return list{}
	case public:
		return append(ways, object{})
	default:
		return ways
	}
}
