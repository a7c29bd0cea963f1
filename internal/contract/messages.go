package contract

import (
	"fmt"
	"path"
	"slices"

	"tsgonest/internal/api"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

func messagesFile(program *model.Program) (string, []model.Diagnostic) {
	groups, warnings := distinctGroups(program.Messages)
	p := &printer{surface: &api.Surface{Program: program}, constant: true}
	eachGroup := func(write func(*model.Messages)) {
		p.block(func() {
			for _, group := range groups {
				p.line(key(group.Group), ": ")
				write(group)
				p.write(";")
			}
		})
	}
	p.write(banner, "/** The type of each group's constant. */\nexport interface MessageSources ")
	eachGroup(func(group *model.Messages) { p.typ(group.Source, model.Output) })
	p.write("\n\n/** Each group's keys, with the values that the server gives them. */\nexport interface MessagesByGroup ")
	eachGroup(p.messageKeys)
	p.write("\n", messageHelpers)
	if slices.ContainsFunc(program.Messages, func(group *model.Messages) bool { return group.Duckgen }) {
		p.write(duckgenAliases)
	}
	return p.String(), warnings
}

func (p *printer) messageKeys(group *model.Messages) {
	values := map[string]*model.Type{}
	for _, property := range group.Source.Properties {
		values[property.Name] = property.Type
	}
	p.block(func() {
		for _, name := range group.Keys {
			p.line(key(name), ": ")
			if value := values[name]; value != nil {
				p.typ(value, model.Output)
			} else {
				p.write(js.Quote(name))
			}
			p.write(";")
		}
	})
}

func distinctGroups(all []*model.Messages) (groups []*model.Messages, warnings []model.Diagnostic) {
	byName := map[string]*model.Messages{}
	for _, group := range all {
		first := byName[group.Group]
		if first == nil {
			byName[group.Group], groups = group, append(groups, group)
			continue
		}
		warnings = append(warnings, model.Diagnostic{
			Severity: model.Warning,
			Code:     "duplicate-message-group",
			Message: fmt.Sprintf("%s is left out: %s in %s is already the message group %q.",
				group.Constant, first.Constant, path.Base(first.Position.File), group.Group),
			Hint:     "Give it another group: /** @tsgonest messages <group> */.",
			Position: group.Position,
		})
	}
	return groups, warnings
}
