// Package openapi writes an app's OpenAPI document.
package openapi

import (
	"cmp"
	"encoding/json"
	"maps"
	"regexp"
	"slices"

	"tsgonest/internal/api"
	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

type generator struct {
	surface *api.Surface
	views   *api.Views
	// legacy is true for OpenAPI 3.1, which has only extensions for what 3.2 added.
	legacy          bool
	rejectsUnknown  bool
	defaultSecurity []model.JSON

	// schemas are the components by name. A view that is referred to waits in pending for its turn.
	schemas     map[string]object
	pending     []*api.View
	references  map[*api.View]any
	diagnostics []model.Diagnostic
}

// Generate returns the document as JSON. The program's routes must have their endpoints.
func Generate(program *model.Program, options config.OpenAPI, transforms config.Transforms) (string, []model.Diagnostic) {
	g := &generator{
		surface:        api.New(program),
		legacy:         options.SpecVersion == "3.1",
		rejectsUnknown: transforms.Validation && transforms.UnknownKeys == "reject",
		schemas:        map[string]object{},
		references:     map[*api.View]any{},
	}
	g.diagnostics = g.surface.Diagnostics
	decodeSetting(options.Security, &g.defaultSecurity)
	g.views = g.surface.Views(api.Notation{Spell: componentName, Differs: g.refusesUnknownKeys})

	document := object{{"openapi", cmp.Or(options.SpecVersion, "3.2") + ".0"}, {"info", info(options)}}
	document.addIf(options.Servers != "", "servers", g.servers(options.Servers))
	document.addIf(options.Security != "", "security", options.Security)
	tags := g.tags()
	document.addIf(len(tags) > 0, "tags", tags)
	document.add("paths", g.paths())
	components := g.components(options)
	document.addIf(len(components) > 0, "components", components)

	var w writer
	w.Grow(bytesPerOperation * len(g.surface.Operations))
	w.value(document, 0)
	w.WriteByte('\n')
	return w.String(), g.diagnostics
}

// bytesPerOperation is a generous guess, which saves copying the text as it grows.
const bytesPerOperation = 1500

func info(options config.OpenAPI) object {
	info := object{{"title", cmp.Or(options.Title, "API")}, {"version", cmp.Or(options.Version, "1.0.0")}}
	info.addText("description", options.Description)
	info.addIf(options.Contact != "", "contact", options.Contact)
	info.addIf(options.License != "", "license", options.License)
	return info
}

// decodeSetting reads a setting that may be absent. The config has checked its shape.
func decodeSetting(setting model.JSON, target any) { _ = json.Unmarshal([]byte(setting), target) }

func (g *generator) servers(setting model.JSON) list {
	var stated []map[string]model.JSON
	decodeSetting(setting, &stated)
	servers := make(list, len(stated))
	for i, fields := range stated {
		server := object{{"url", fields["url"]}}
		server.addIf(fields["name"] != "", g.since32("name"), fields["name"])
		server.addIf(fields["description"] != "", "description", fields["description"])
		server.addIf(fields["variables"] != "", "variables", fields["variables"])
		servers[i] = server
	}
	return servers
}

func (g *generator) components(options config.OpenAPI) object {
	for i := 0; i < len(g.pending); i++ {
		view := g.pending[i]
		g.schemas[view.Label] = annotate(g.named(view), view.Doc)
	}
	var schemas, components object
	for _, name := range slices.Sorted(maps.Keys(g.schemas)) {
		schemas.add(name, g.schemas[name])
	}
	components.addIf(len(schemas) > 0, "schemas", schemas)
	schemes := g.securitySchemes(options)
	components.addIf(len(schemes) > 0, "securitySchemes", schemes)
	return components
}

// since32 names a field that OpenAPI 3.2 added, or the registered extension that stands for it in 3.1.
func (g *generator) since32(field string) string {
	if g.legacy {
		return "x-oai-" + field
	}
	return field
}

var notInComponentName = regexp.MustCompile(`[^a-zA-Z0-9._-]`)

func componentName(name string) string { return notInComponentName.ReplaceAllLiteralString(name, "_") }

func (g *generator) warn(position model.Position, code, message, hint string) {
	warning := model.Diagnostic{Severity: model.Warning, Code: code, Message: message, Hint: hint, Position: position}
	if !slices.Contains(g.diagnostics, warning) {
		g.diagnostics = append(g.diagnostics, warning)
	}
}
