package openapi

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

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
	// The config has checked that this is an object, if it is there at all.
	_ = json.Unmarshal([]byte(options.SecuritySchemes), &known)
	var schemes object
	for _, name := range slices.Sorted(maps.Keys(known)) {
		schemes.add(name, known[name])
	}
	for _, operation := range g.api.Operations {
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

func security(requirements []model.Requirement) list {
	var alternatives list
	for _, requirement := range requirements {
		alternatives = append(alternatives, object{{requirement.Scheme, requirement.Scopes}})
	}
	return alternatives
}
