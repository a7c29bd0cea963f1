package model

import (
	"reflect"
	"slices"
)

// Either is the union of the given types, each once. Nil types are left out, and none at all gives nil.
func Either(types ...*Type) *Type {
	var members []*Type
	add := func(t *Type) {
		if !slices.ContainsFunc(members, func(member *Type) bool { return reflect.DeepEqual(member, t) }) {
			members = append(members, t)
		}
	}
	for _, t := range types {
		switch {
		case t == nil:
		case len(types) == 1:
			return t
		case t.Kind == KindUnion && len(t.Constraints) == 0:
			for _, member := range t.Members {
				add(member)
			}
		default:
			add(t)
		}
	}
	switch len(members) {
	case 0:
		return nil
	case 1:
		return members[0]
	default:
		return &Type{Kind: KindUnion, Members: members}
	}
}

// Alternatives lists what a value of the type can be, with nested unions
// flattened. A reference to anything but a union stays a reference.
func (p *Program) Alternatives(t *Type) []*Type {
	var alternatives []*Type
	visited := map[*Type]bool{}
	var visit func(*Type)
	visit = func(t *Type) {
		resolved := p.Resolve(t)
		if visited[resolved] {
			return
		}
		visited[resolved] = true
		if resolved.Kind != KindUnion {
			alternatives = append(alternatives, t)
			return
		}
		for _, member := range resolved.Members {
			visit(member)
		}
	}
	visit(t)
	return alternatives
}

// Admits reports whether one of the type's alternatives is of the given kind.
func (p *Program) Admits(t *Type, kind Kind) bool {
	for _, alternative := range p.Alternatives(t) {
		if p.Resolve(alternative).Kind == kind {
			return true
		}
	}
	return false
}

// Discriminator is a property whose literal value tells objects apart.
type Discriminator struct {
	Property string
	// Values[i] are the literals that select the i-th object.
	Values [][]JSON
}

// Discriminate finds the first property that every object requires and whose
// literals no two of them share. It returns nil when there is none.
func (p *Program) Discriminate(objects []*Type, direction Direction) *Discriminator {
	if len(objects) < 2 {
		return nil
	}
	for _, candidate := range p.Resolve(objects[0]).Properties {
		if values := p.distinctLiterals(objects, candidate.Name, direction); values != nil {
			return &Discriminator{Property: candidate.Name, Values: values}
		}
	}
	return nil
}

func (p *Program) distinctLiterals(objects []*Type, name string, direction Direction) [][]JSON {
	values := make([][]JSON, len(objects))
	owner := map[JSON]int{}
	for i, object := range objects {
		property := p.Resolve(object).Property(name)
		if property == nil || !property.Travels(direction) || !property.Required(direction) {
			return nil
		}
		for _, alternative := range p.Alternatives(property.Type) {
			literal := p.Resolve(alternative)
			// A constraint such as Trim could make another value fit the literal.
			if literal.Kind != KindLiteral || len(literal.Constraints) > 0 {
				return nil
			}
			if other, seen := owner[literal.Value]; !seen {
				owner[literal.Value] = i
				values[i] = append(values[i], literal.Value)
			} else if other != i {
				return nil
			}
		}
	}
	return values
}
