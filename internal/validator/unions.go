package validator

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// branch holds the alternatives of a union that take one sort of JSON value.
type branch struct {
	sort         model.Kind
	alternatives []*model.Type
	// members[i] is the union's own member that alternatives[i] lies in.
	members []*model.Type
}

// sortOf returns the kind of JSON value that a resolved type takes, or nothing if that is not one kind.
func sortOf(t *model.Type) model.Kind {
	switch t.Kind {
	case model.KindDate, model.KindBigInt:
		return model.KindString
	case model.KindTuple:
		return model.KindArray
	case model.KindLiteral:
		return t.Value.Kind()
	case model.KindUnknown, model.KindNever, model.KindBinary, model.KindCustom:
		return ""
	default:
		return t.Kind
	}
}

// branchesOf sorts a union's alternatives. It returns nil when a look at the value cannot pick among them.
func (g *Generator) branchesOf(union *model.Type) []branch {
	memberOf := map[*model.Type]*model.Type{}
	for _, member := range union.Members {
		for _, alternative := range g.program.Alternatives(member) {
			memberOf[alternative] = member
		}
	}
	var branches []branch
	for _, alternative := range g.program.Alternatives(union) {
		sort := sortOf(g.program.Resolve(alternative))
		if sort == "" {
			return nil
		}
		at := slices.IndexFunc(branches, func(b branch) bool { return b.sort == sort })
		if at < 0 {
			at, branches = len(branches), append(branches, branch{sort: sort})
		}
		branches[at].alternatives = append(branches[at].alternatives, alternative)
		branches[at].members = append(branches[at].members, memberOf[alternative])
	}
	for _, b := range branches {
		if len(b.alternatives) == 1 || !slices.ContainsFunc(b.alternatives, g.changesValue) {
			continue
		}
		if b.sort != model.KindObject || g.tagOf(union) == nil && g.ownKeys(b.alternatives) == nil {
			return nil
		}
	}
	return branches
}

// changesValue reports a type whose copy is not the very value that was sent.
func (g *Generator) changesValue(t *model.Type) bool {
	t = g.program.Resolve(t)
	_, transforms := transformed(t, js.Code{})
	return transforms || !slices.Contains([]model.Kind{
		model.KindString, model.KindNumber, model.KindBoolean, model.KindLiteral, model.KindNull, model.KindUndefined,
	}, t.Kind)
}

// tagOf finds the field that tells a union's objects apart, if nothing else in the union could take an object.
func (g *Generator) tagOf(union *model.Type) *model.Discriminator {
	var objects []*model.Type
	for _, alternative := range g.program.Alternatives(union) {
		switch g.program.Resolve(alternative).Kind {
		case model.KindObject:
			objects = append(objects, alternative)
		case model.KindUnknown, model.KindCustom:
			return nil
		}
	}
	return g.program.Discriminate(objects, model.Input)
}

// maxOwnKeys is how many objects the bits of a small integer can tell apart.
const maxOwnKeys = 30

// ownKeys finds for each object a key that it requires and no other declares, or returns nil.
// A value with just one of these keys can fit only that key's object.
func (g *Generator) ownKeys(objects []*model.Type) []string {
	if len(objects) > maxOwnKeys {
		return nil
	}
	declarers := map[string]int{}
	for _, object := range objects {
		for _, property := range g.program.Resolve(object).Properties {
			declarers[property.Name]++
		}
	}
	keys := make([]string, len(objects))
	for i, object := range objects {
		fields := inputFields(g.program.Resolve(object))
		own := slices.IndexFunc(fields, func(p *model.Property) bool {
			return declarers[p.Name] == 1 && p.Required(model.Input) && !g.mayBeUndefined(p.Type) && !slices.Contains(inherited, p.Name)
		})
		if own < 0 {
			return nil
		}
		keys[i] = fields[own].Name
	}
	return keys
}
