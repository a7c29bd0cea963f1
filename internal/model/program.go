// Package model is the data that passes between the stages: what the sidecar
// read from an app, and what the generators turn into files. It is plain data,
// mirrored in sidecar/src/model, and imports nothing of ours.
//
// File paths are absolute, with forward slashes.
package model

import "maps"

// Unit is all that one source file contributes. It is the grain of a rebuild:
// the sidecar sends again only the units that an edit can have changed.
type Unit struct {
	File        string        `json:"file"`
	Controllers []*Controller `json:"controllers,omitempty"`
	Markers     []*Marker     `json:"markers,omitempty"`
	Messages    []*Messages   `json:"messages,omitempty"`
	Setup       *Setup        `json:"setup,omitempty"`
	Loading     *Loading      `json:"loading,omitempty"`
	// Definitions holds every named type that the unit reaches or exports, wherever it is
	// declared. Link moves them to the Program.
	Definitions []*Definition `json:"definitions,omitempty"`
	Diagnostics []Diagnostic  `json:"diagnostics,omitempty"`
}

// Program is a whole app. Every list is in a fixed order, so that output is deterministic.
type Program struct {
	Controllers []*Controller `json:"controllers"`
	Definitions []*Definition `json:"definitions"`
	Markers     []*Marker     `json:"markers,omitempty"`
	Messages    []*Messages   `json:"messages,omitempty"`
	Setups      []*Setup      `json:"setups,omitempty"`
	// Loadings are keyed by file.
	Loadings map[string]*Loading `json:"-"`

	byID map[DefinitionID]*Definition
}

// Definition returns the named type behind a reference.
func (p *Program) Definition(id DefinitionID) *Definition { return p.byID[id] }

// With returns a copy of the program in which references lead to the given definitions, new or changed.
func (p *Program) With(definitions []*Definition) *Program {
	changed := *p
	changed.byID = maps.Clone(p.byID)
	for _, definition := range definitions {
		changed.byID[definition.ID] = definition
	}
	return &changed
}

// Resolve follows references to the type that has a structure.
func (p *Program) Resolve(t *Type) *Type {
	for t.Kind == KindRef {
		t = p.byID[t.Ref].Type
	}
	return t
}

// Marker is a call such as assert<T>(value), which is compiled in place.
type Marker struct {
	// Function is assert, is, validate, stringify or schema.
	Function string `json:"function"`
	Type     *Type  `json:"type"`
	// Position is that of the called name.
	Position Position `json:"position"`
}

// Doc is what JSDoc or a Swagger decorator says about a declaration.
type Doc struct {
	Description string `json:"description,omitempty"`
	Deprecated  bool   `json:"deprecated,omitempty"`
	Examples    []JSON `json:"examples,omitempty"`
	// Default, ReadOnly and WriteOnly are claims of a Swagger decorator. They change no behaviour.
	Default   JSON `json:"default,omitempty"`
	ReadOnly  bool `json:"readOnly,omitempty"`
	WriteOnly bool `json:"writeOnly,omitempty"`
}
