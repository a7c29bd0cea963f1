package openapi

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/model"
)

// pathItem gathers the operations whose templates differ at most in their variables' names,
// which OpenAPI counts as one path. The first one's names are used.
type pathItem struct {
	endpoint model.Endpoint
	entries  []*entry
}

// entry is one operation of the document. It has several handlers where a header, or the host, picks among them.
type entry struct {
	id       string
	handlers []*api.Operation
}

// fixedMethods have a field of their own in a path item; QUERY only since 3.2.
var fixedMethods = []string{"GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE"}

func (g *generator) paths() object {
	items := g.pathItems()
	assignIDs(items)
	paths := make(object, 0, len(items))
	for _, item := range items {
		var fixed, additional object
		for _, entry := range item.entries {
			method, operation := entry.handlers[0].Method, g.operation(item.endpoint, entry)
			if slices.Contains(fixedMethods, method) || method == "QUERY" && !g.legacy {
				fixed.add(strings.ToLower(method), operation)
				continue
			}
			additional.add(method, operation)
			if g.legacy {
				g.warn(entry.handlers[0].Route.Position, "method-needs-openapi-3.2",
					fmt.Sprintf("OpenAPI 3.1 has no %s method, so most tools will not show this route.", method),
					"Remove openapi.specVersion from the config, or mark the route @hidden.")
			}
		}
		fixed.addIf(len(additional) > 0, g.since32("additionalOperations"), additional)
		paths.add(item.endpoint.Template, fixed)
	}
	return paths
}

func (g *generator) pathItems() []*pathItem {
	var items []*pathItem
	byShape := map[string]*pathItem{}
	for _, operation := range g.surface.Operations {
		shape := operation.Endpoint.Template
		for _, variable := range operation.Endpoint.Variables {
			shape = strings.Replace(shape, "{"+variable.Name+"}", "{}", 1)
		}
		item := byShape[shape]
		if item == nil {
			item = &pathItem{endpoint: operation.Endpoint}
			byShape[shape], items = item, append(items, item)
		}
		i := slices.IndexFunc(item.entries, func(e *entry) bool { return e.handlers[0].Method == operation.Method })
		if i < 0 {
			i, item.entries = len(item.entries), append(item.entries, &entry{})
		}
		item.entries[i].handlers = append(item.entries[i].handlers, operation)
	}
	return items
}

// assignIDs numbers the second and later operations of one name, but never onto another's own name.
func assignIDs(items []*pathItem) {
	taken := model.Names{}
	var repeats []*entry
	for _, item := range items {
		for _, entry := range item.entries {
			first := entry.handlers[0]
			entry.id = cmp.Or(first.Route.OperationID, first.Controller.Name+"_"+first.Route.Handler)
			if first.Route.Method == "ALL" {
				entry.id += "_" + strings.ToLower(first.Method)
			}
			if taken[entry.id] {
				repeats = append(repeats, entry)
			}
			taken[entry.id] = true
		}
	}
	for _, entry := range repeats {
		entry.id = taken.Claim(entry.id)
	}
}

func (g *generator) operation(endpoint model.Endpoint, entry *entry) object {
	var tags []string
	var summary, description string
	deprecated := true
	for _, handler := range entry.handlers {
		route := handler.Route
		tags = withNew(tags, tagsOf(handler))
		summary, description = cmp.Or(summary, route.Summary), cmp.Or(description, route.Doc.Description)
		deprecated = deprecated && route.Doc.Deprecated
	}

	operation := append(make(object, 0, 6), member{"operationId", entry.id})
	operation.addText("summary", summary)
	operation.addText("description", description)
	operation.add("tags", tags)
	operation.addIf(deprecated, "deprecated", true)
	requirements := g.security(entry.handlers)
	operation.addIf(requirements != nil, "security", requirements)
	parameters := g.parameters(endpoint, entry.handlers)
	operation.addIf(len(parameters) > 0, "parameters", parameters)
	body := g.requestBody(entry.handlers)
	operation.addIf(len(body) > 0, "requestBody", body)
	operation.add("responses", g.responses(entry.handlers))
	return operation
}

// withNew appends the items that the list lacks.
func withNew[List ~[]Item, Item any](known, items List) List {
	for _, item := range items {
		if !slices.ContainsFunc(known, func(other Item) bool { return reflect.DeepEqual(other, item) }) {
			known = append(known, item)
		}
	}
	return known
}
