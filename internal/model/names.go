package model

import (
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Names is a set of names that are taken.
type Names map[string]bool

// Claim takes a name, with a number after it if it is not free.
func (taken Names) Claim(name string) string {
	free := name
	for n := 2; taken[free]; n++ {
		free = name + "_" + strconv.Itoa(n)
	}
	taken[free] = true
	return free
}

// assignUniqueNames qualifies every type that shares its name by the file that
// declares it, so that no name depends on which type was met first.
func assignUniqueNames(definitions []*Definition) {
	namesakes := map[string]int{}
	for _, definition := range definitions {
		namesakes[definition.Name]++
	}
	taken := Names{}
	for name, count := range namesakes {
		taken[name] = count == 1
	}
	for _, definition := range definitions {
		if namesakes[definition.Name] == 1 {
			definition.UniqueName = definition.Name
			continue
		}
		definition.UniqueName = taken.Claim(qualifier(definition.Position.File) + "_" + definition.Name)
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
