package routing

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tsgonest/internal/model"
)

var (
	// In Nest's spelling these must not be taken for syntax; in OpenAPI's, for a template or a query.
	pathEscaper     = strings.NewReplacer(":", `\:`, "*", `\*`, "{", `\{`, "}", `\}`)
	templateEscaper = strings.NewReplacer("{", "%7B", "}", "%7D", "?", "%3F", "#", "%23")
)

// endpoints gives one endpoint for each choice of optional groups, the shortest first.
func (p pattern) endpoints() []model.Endpoint {
	var endpoints []model.Endpoint
	shapes := map[string]bool{}
	// Where two choices take the same requests, the router fills the earlier group.
	for _, variant := range p.variants() {
		if shape := variant.expression(); !shapes[shape] {
			shapes[shape] = true
			endpoints = append(endpoints, variant.endpoint())
		}
	}
	return endpoints
}

func (p pattern) variants() []pattern {
	variants := []pattern{nil}
	for _, next := range p {
		if next.optional == nil {
			for i := range variants {
				variants[i] = append(variants[i], next)
			}
			continue
		}
		without := variants
		for _, group := range next.optional.variants() {
			for _, variant := range without {
				variants = append(variants, slices.Concat(variant, group))
			}
		}
	}
	return variants
}

// endpoint spells a pattern that has no optional groups.
func (p pattern) endpoint() model.Endpoint {
	var path, template strings.Builder
	var variables []model.Variable
	for i, next := range p {
		if next.variable == nil {
			path.WriteString(pathEscaper.Replace(next.text))
			template.WriteString(templateEscaper.Replace(next.text))
			continue
		}
		variable := *next.variable
		// OpenAPI wants distinct names. The last one is what the handler gets.
		if later := p[i+1:].count(variable.Name); later > 0 {
			variable.Name += "_" + strconv.Itoa(later+1)
		}
		sigil := ":"
		if variable.Wildcard {
			sigil = "*"
		}
		path.WriteString(sigil + variable.Name)
		template.WriteString("{" + variable.Name + "}")
		variables = append(variables, variable)
	}
	return model.Endpoint{Path: cmp.Or(path.String(), "/"), Template: cmp.Or(template.String(), "/"), Variables: variables}
}

func (p pattern) count(name string) int {
	count := 0
	for _, next := range p {
		if next.variable != nil && next.variable.Name == name {
			count++
		}
	}
	return count
}

// matcher tests a route's path, as it is written, the way that Nest tests it against an exclusion.
func (p pattern) matcher() *regexp.Regexp {
	return regexp.MustCompile("(?i)^" + p.expression() + "/?$")
}

func (p pattern) expression() string {
	var expression strings.Builder
	for _, next := range p {
		switch {
		case next.optional != nil:
			expression.WriteString("(?:" + next.optional.expression() + ")?")
		case next.variable == nil:
			expression.WriteString(regexp.QuoteMeta(next.text))
		case next.variable.Unnamed:
			expression.WriteString(".*")
		case next.variable.Wildcard:
			expression.WriteString(".+")
		default:
			expression.WriteString("[^/]+")
		}
	}
	return expression.String()
}
