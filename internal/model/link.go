package model

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Link joins units into a program. The units are not changed, so a watcher can link them again.
func Link(units []*Unit) *Program {
	units = slices.SortedFunc(slices.Values(units), func(a, b *Unit) int { return cmp.Compare(a.File, b.File) })
	program := &Program{byID: map[DefinitionID]*Definition{}, Loadings: map[string]*Loading{}}
	for _, unit := range units {
		for _, controller := range unit.Controllers {
			program.Controllers = append(program.Controllers, controller.clone())
		}
		program.Markers = append(program.Markers, unit.Markers...)
		program.Messages = append(program.Messages, unit.Messages...)
		if unit.Setup != nil {
			program.Setups = append(program.Setups, unit.Setup)
		}
		if unit.Loading != nil {
			program.Loadings[unit.File] = unit.Loading
		}
		for _, definition := range unit.Definitions {
			if program.byID[definition.ID] == nil {
				linked := *definition
				program.byID[definition.ID] = &linked
				program.Definitions = append(program.Definitions, &linked)
			}
		}
	}
	slices.SortFunc(program.Definitions, func(a, b *Definition) int { return cmp.Compare(a.ID, b.ID) })
	assignUniqueNames(program.Definitions)
	return program
}

// clone copies as deep as later stages write: they set each route's endpoints.
func (c *Controller) clone() *Controller {
	controller := *c
	controller.Routes = make([]*Route, len(c.Routes))
	for i, route := range c.Routes {
		copied := *route
		controller.Routes[i] = &copied
	}
	return &controller
}

// assignUniqueNames qualifies every type that shares its name by the file that
// declares it, so that no name depends on which type was met first.
func assignUniqueNames(definitions []*Definition) {
	namesakes := map[string]int{}
	for _, definition := range definitions {
		namesakes[definition.Name]++
	}
	taken := map[string]bool{}
	for name, count := range namesakes {
		taken[name] = count == 1
	}
	for _, definition := range definitions {
		if namesakes[definition.Name] == 1 {
			definition.UniqueName = definition.Name
			continue
		}
		qualified := qualifier(definition.Position.File) + "_" + definition.Name
		name := qualified
		for n := 2; taken[name]; n++ {
			name = qualified + "_" + strconv.Itoa(n)
		}
		taken[name] = true
		definition.UniqueName = name
	}
}

// qualifier names a file by its folder and stem: admin/dto/user.dto.ts is AdminUser.
func qualifier(file string) string {
	folder := path.Dir(file)
	for slices.Contains([]string{"dto", "dtos", "entities", "types", "dist"}, path.Base(folder)) {
		folder = path.Dir(folder)
	}
	stem, _, _ := strings.Cut(path.Base(file), ".")
	outer, inner := pascalCase(path.Base(folder)), pascalCase(stem)
	switch {
	case inner == "Index":
		inner = ""
	case outer == "Src" || strings.HasPrefix(inner, outer):
		outer = ""
	}
	name := outer + inner
	if name == "" || unicode.IsDigit(rune(name[0])) {
		return "In" + name
	}
	return name
}

func pascalCase(text string) string {
	var name strings.Builder
	separates := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for word := range strings.FieldsFuncSeq(text, separates) {
		name.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return name.String()
}
