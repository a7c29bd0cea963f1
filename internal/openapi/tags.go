package openapi

import (
	"cmp"
	"slices"
	"strings"

	"tsgonest/internal/api"
)

func tagsOf(operation *api.Operation) []string {
	if len(operation.Route.Tags) > 0 {
		return operation.Route.Tags
	}
	name := operation.Controller.Name
	return []string{cmp.Or(strings.TrimSuffix(name, "Controller"), name)}
}

// tags lists every tag. A controller's description goes to the first tag that all its routes share, or else to its first.
func (g *generator) tags() list {
	var names []string
	descriptions := map[string]string{}
	for operations := g.surface.Operations; len(operations) > 0; {
		controller, shared := operations[0].Controller, slices.Clone(tagsOf(operations[0]))
		described := shared[0]
		for ; len(operations) > 0 && operations[0].Controller == controller; operations = operations[1:] {
			own := tagsOf(operations[0])
			shared = slices.DeleteFunc(shared, func(tag string) bool { return !slices.Contains(own, tag) })
			for _, name := range own {
				if _, listed := descriptions[name]; !listed {
					descriptions[name], names = "", append(names, name)
				}
			}
		}
		if len(shared) > 0 {
			described = shared[0]
		}
		descriptions[described] = cmp.Or(descriptions[described], controller.Doc.Description)
	}
	tags := make(list, len(names))
	for i, name := range names {
		tag := object{{"name", name}}
		tag.addText("description", descriptions[name])
		tags[i] = tag
	}
	return tags
}
