package serializer

import (
	"slices"

	"tsgonest/internal/model"
)

// alternatives is all that a type admits, sorted by the kind of value.
type alternatives struct {
	// unknown is true if some values go out as they are, and anything if all do: bytes beside an object hide nothing of it.
	unknown  bool
	anything bool
	scalars  []model.Kind
	literals []model.JSON
	lists    []*model.Type
	objects  []*model.Type
}

func (g *Generator) sort(t *model.Type) alternatives {
	var sorted alternatives
	visited := map[*model.Type]bool{}
	var visit func(*model.Type)
	visit = func(t *model.Type) {
		if t = g.resolve(t); visited[t] {
			return
		}
		visited[t] = true
		switch kind := kindOf(t); kind {
		case model.KindNever:
		case model.KindUnknown:
			sorted.unknown = true
			sorted.anything = sorted.anything || t.Kind != model.KindBinary
		case model.KindUnion:
			for _, member := range t.Members {
				visit(member)
			}
		case model.KindLiteral:
			sorted.literals = append(sorted.literals, t.Value)
		case model.KindArray, model.KindTuple:
			sorted.lists = append(sorted.lists, t)
		case model.KindObject:
			sorted.objects = append(sorted.objects, t)
		default:
			if !slices.Contains(sorted.scalars, kind) {
				sorted.scalars = append(sorted.scalars, kind)
			}
		}
	}
	visit(t)
	return sorted
}

// kindOf takes a resolved type. Whatever has no JSON structure of its own goes out as it is.
func kindOf(t *model.Type) model.Kind {
	switch t.Kind {
	case model.KindRef, model.KindCustom, model.KindBinary:
		return model.KindUnknown
	default:
		return t.Kind
	}
}

func (a alternatives) needsCut() bool {
	return !a.unknown || (!a.anything && len(a.lists)+len(a.objects) > 0)
}

func (a alternatives) isNever() bool {
	return !a.unknown && len(a.scalars)+len(a.literals)+len(a.lists)+len(a.objects) == 0
}

func (a alternatives) admitsAbsence() bool {
	return a.unknown || slices.Contains(a.scalars, model.KindUndefined)
}

// presentKinds lists the kinds of scalar other than null and undefined, with those of the literals.
func (a alternatives) presentKinds() []model.Kind {
	kinds := slices.DeleteFunc(slices.Clone(a.scalars), func(kind model.Kind) bool {
		return kind == model.KindNull || kind == model.KindUndefined
	})
	for _, literal := range a.literals {
		if kind := literal.Kind(); !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// onlyStructure returns the object or list that is all the type admits besides null and undefined, or nil.
func (a alternatives) onlyStructure() *model.Type {
	if structures := slices.Concat(a.objects, a.lists); len(structures) == 1 && !a.unknown && len(a.presentKinds()) == 0 {
		return structures[0]
	}
	return nil
}
