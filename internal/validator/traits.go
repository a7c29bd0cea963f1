package validator

import (
	"slices"

	"tsgonest/internal/model"
)

// traits say what a type, with all that it refers to, asks of its copy function.
type traits uint8

const (
	// recursive types can hold values of any depth.
	recursive traits = 1 << iota
	// open types hold unknown values, whose depth must be measured.
	open
	// uniqueHolders marks a unique list of objects or lists.
	uniqueHolders
	// intricate types are left to the runtime: it merges the members of an overlapping
	// union, and calls a predicate once where a refused copy would make that twice.
	intricate
)

func (t traits) has(either traits) bool { return t&either != 0 }

// definitionTraits works out the traits of every named type, in time linear in their number.
func (g *Generator) definitionTraits() map[model.DefinitionID]traits {
	all := make(map[model.DefinitionID]traits, len(g.program.Definitions))
	users := map[model.DefinitionID][]model.DefinitionID{}
	unsettled := map[model.DefinitionID]int{}
	var settled, changed []model.DefinitionID
	for _, def := range g.program.Definitions {
		own, references := g.ownTraits(def.Type)
		all[def.ID] = own | recursive
		changed = append(changed, def.ID)
		for _, id := range references {
			users[id] = append(users[id], def.ID)
		}
		if unsettled[def.ID] = len(references); len(references) == 0 {
			settled = append(settled, def.ID)
		}
	}
	// A type is finite once all that it refers to is. Those left over reach a cycle.
	for i := 0; i < len(settled); i++ {
		all[settled[i]] &^= recursive
		for _, user := range users[settled[i]] {
			if unsettled[user]--; unsettled[user] == 0 {
				settled = append(settled, user)
			}
		}
	}
	for i := 0; i < len(changed); i++ {
		for _, user := range users[changed[i]] {
			if joined := all[user] | all[changed[i]]; joined != all[user] {
				all[user] = joined
				changed = append(changed, user)
			}
		}
	}
	return all
}

// ownTraits looks at what is written out in a type, and lists the named types that it refers to.
func (g *Generator) ownTraits(root *model.Type) (own traits, references []model.DefinitionID) {
	var visit func(*model.Type)
	visit = func(t *model.Type) {
		if t.Kind == model.KindRef {
			references = append(references, t.Ref)
		}
		if t.Kind == model.KindUnknown || g.unknownKeysOf(t) == "keep" {
			own |= open
		}
		if g.isIntricate(t) {
			own |= intricate
		}
		if hasConstraint(t, "uniqueItems") && slices.ContainsFunc(partsOf(t), g.mayHold) {
			own |= uniqueHolders
		}
		for _, part := range partsOf(t) {
			visit(part)
		}
	}
	visit(root)
	return own, references
}

func (g *Generator) isIntricate(t *model.Type) bool {
	switch {
	case slices.ContainsFunc(t.Constraints, func(c model.Constraint) bool { return c.Function != nil }):
		return true
	case t.Kind == model.KindUnion:
		return g.branchesOf(t) == nil
	case t.Kind == model.KindObject && len(t.Indexes) > 0:
		key := g.program.Resolve(t.Indexes[0].Key)
		return len(t.Indexes) > 1 || key.Kind != model.KindString || key.Template != nil || len(key.Constraints) > 0
	default:
		return t.Kind == model.KindBinary || t.Kind == kindUpload || t.Kind == model.KindCustom || len(t.Trailing) > 0
	}
}

func (g *Generator) mayHold(t *model.Type) bool {
	return g.program.Admits(t, model.KindObject) || g.program.Admits(t, model.KindArray) ||
		g.program.Admits(t, model.KindTuple) || g.program.Admits(t, model.KindUnknown)
}

// unknownKeysOf returns reject or keep for an object that does not strip unknown keys.
func (g *Generator) unknownKeysOf(t *model.Type) string {
	switch {
	case t.Kind != model.KindObject:
		return ""
	case t.Closed:
		return "reject"
	case g.unknownKeys == "strip", t.Sealed && g.unknownKeys == "keep":
		return ""
	default:
		return g.unknownKeys
	}
}

func hasConstraint(t *model.Type, name string) bool {
	return slices.ContainsFunc(t.Constraints, func(c model.Constraint) bool { return c.Name == name && !c.Foreign })
}

func inputFields(t *model.Type) []*model.Property {
	return slices.DeleteFunc(slices.Clone(t.Properties), func(p *model.Property) bool { return !p.Travels(model.Input) })
}

// partsOf lists the types that are written out in a type.
func partsOf(t *model.Type) []*model.Type {
	parts := slices.Concat(t.Members, t.Trailing)
	if t.Item != nil {
		parts = append(parts, t.ItemIn(model.Input))
	}
	for _, element := range t.Elements {
		parts = append(parts, element.Type)
	}
	for _, property := range inputFields(t) {
		parts = append(parts, property.Type)
	}
	for _, index := range t.Indexes {
		parts = append(parts, index.Key, index.Value)
	}
	return parts
}
