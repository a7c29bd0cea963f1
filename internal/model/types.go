package model

import "cmp"

// DefinitionID identifies a named type, with its type arguments, across builds.
type DefinitionID string

// Definition is a type with a name: an interface, class, alias or enum, or one instance of a generic.
// Recursion always passes through a definition.
type Definition struct {
	ID DefinitionID `json:"id"`
	// Name is the readable name, a valid identifier: User, Page_User.
	Name string `json:"name"`
	// UniqueName is Name, qualified where two definitions share it. Link sets it.
	UniqueName string `json:"uniqueName,omitempty"`
	// Position is that of the declaration.
	Position Position `json:"position"`
	// Export is the name under which Position.File exports exactly this type, if it does.
	Export string `json:"export,omitempty"`
	// Home is the compiled source file whose companion holds this type's code.
	// It is empty for a type from a package or a declaration file.
	Home string `json:"home,omitempty"`
	Type *Type  `json:"type"`
	Doc  Doc    `json:"doc,omitzero"`
}

// Kind is the sort of value that a Type describes.
type Kind string

// The kinds of type.
const (
	KindUnknown   Kind = "unknown" // any JSON value, passed on as it is
	KindNever     Kind = "never"
	KindUndefined Kind = "undefined" // undefined or void; an optional property says Optional instead
	KindNull      Kind = "null"
	KindString    Kind = "string"
	KindNumber    Kind = "number"
	KindBoolean   Kind = "boolean"
	KindBigInt    Kind = "bigint" // a decimal string on the wire
	KindLiteral   Kind = "literal"
	KindDate      Kind = "date"   // an RFC 3339 string on the wire
	KindBinary    Kind = "binary" // an uploaded file or a byte stream, never part of JSON
	KindCustom    Kind = "custom" // an object with toJSON(); Item is what that returns
	KindArray     Kind = "array"
	KindTuple     Kind = "tuple"
	KindObject    Kind = "object"
	KindUnion     Kind = "union"
	KindRef       Kind = "ref"
)

// Type is a resolved TypeScript type. Intersections, generics and mapped types are already worked out.
type Type struct {
	Kind Kind `json:"kind"`

	// Ref is the definition that a ref stands for. A ref has no constraints of
	// its own: a named type that gains some is written out in place.
	Ref DefinitionID `json:"ref,omitempty"`
	// Value is a literal's string, number or boolean.
	Value JSON `json:"value,omitempty"`
	// Any marks an unknown that was written, or inferred, as any.
	Any bool `json:"any,omitempty"`
	// Documented is what documents say of an unknown that the app chose not to have checked or cut.
	Documented *Type `json:"documented,omitempty"`
	// Template narrows a string to a template literal type.
	Template *Template `json:"template,omitempty"`

	// Item is an array's item, a tuple's rest item, or a custom type's JSON form.
	Item *Type `json:"item,omitempty"`
	// Received is what a request carries for a custom type, if not Item: the fields of an entity with toJSON().
	Received *Type `json:"received,omitempty"`
	// Elements come before a tuple's rest item, and Trailing after it.
	Elements []Element `json:"elements,omitempty"`
	Trailing []*Type   `json:"trailing,omitempty"`

	Properties []*Property `json:"properties,omitempty"`
	Indexes    []Index     `json:"indexes,omitempty"`
	// Class marks an object declared as a class, whose values may have a prototype worth keeping.
	Class bool `json:"class,omitempty"`
	// Decorated marks a class with class-validator or class-transformer decorators, own or inherited.
	Decorated bool `json:"decorated,omitempty"`
	// Closed marks an object that refuses unknown keys whatever the config says.
	Closed bool `json:"closed,omitempty"`
	// Sealed marks an object that never keeps unknown keys, since they would be stored unchecked.
	Sealed bool `json:"sealed,omitempty"`

	// Members of a union: two or more, in a stable order. One may be a ref to another union.
	Members []*Type `json:"members,omitempty"`

	// Constraints are in written order.
	Constraints []Constraint `json:"constraints,omitempty"`
	// Message replaces the text of every failure of this value.
	Message string `json:"message,omitempty"`
}

// ItemIn returns Item, or what takes its place in the given direction.
func (t *Type) ItemIn(direction Direction) *Type {
	if direction == Input && t.Received != nil {
		return t.Received
	}
	return t.Item
}

// Property returns an object's property of that name, or nil.
func (t *Type) Property(name string) *Property {
	for _, property := range t.Properties {
		if property.Name == name {
			return property
		}
	}
	return nil
}

// AsDocumented returns the type that documents show in place of t.
func (t *Type) AsDocumented() *Type {
	for t.Documented != nil {
		t = t.Documented
	}
	return t
}

// Template is a template literal type: Texts[0], Holes[0], Texts[1] and so on.
// Each hole is KindString, KindNumber or KindBigInt.
type Template struct {
	Texts []string `json:"texts"`
	Holes []Kind   `json:"holes"`
}

// NumberText is the template that holds just a number, as the keys of a number index signature do.
var NumberText = &Template{Texts: []string{"", ""}, Holes: []Kind{KindNumber}}

// Element is one fixed place of a tuple.
type Element struct {
	Type     *Type `json:"type"`
	Optional bool  `json:"optional,omitempty"`
}

// Index is an index signature. Key is a string, perhaps with a template or constraints, or a number.
type Index struct {
	Key   *Type `json:"key"`
	Value *Type `json:"value"`
}

// Direction tells a request's view of a type from a response's.
type Direction string

// The two directions.
const (
	Input  Direction = "input"
	Output Direction = "output"
)

// Property is a data field of an object. Methods and private members are not in the model.
type Property struct {
	Name     string `json:"name"`
	Type     *Type  `json:"type"`
	Optional bool   `json:"optional,omitempty"`
	// Default stands in for a missing input value. It is in wire form.
	Default JSON `json:"default,omitempty"`
	// Only limits the property to one direction: an @Exclude() field is input
	// only, and an @Expose() getter is output only.
	Only Direction `json:"only,omitempty"`
	// WireName is the name that the app's own class-transformer gives the field.
	// It matters to documents; generated code leaves the renaming to the app.
	WireName string `json:"wireName,omitempty"`
	// Undocumented fields are handled like any other, but left out of documents.
	Undocumented bool `json:"undocumented,omitempty"`
	// Withheld fields are left out of responses by the app's ORM, unless a handler puts them back.
	Withheld bool `json:"withheld,omitempty"`
	Doc      Doc  `json:"doc,omitzero"`
}

// Travels reports whether the property exists in the given direction.
func (p *Property) Travels(direction Direction) bool {
	return p.Only == "" || p.Only == direction
}

// Required reports whether the property is always present in the given direction.
func (p *Property) Required(direction Direction) bool {
	if direction == Output {
		return !p.Optional && !p.Withheld
	}
	return !p.Optional && p.Default == ""
}

// WireKey is the key that a property has in JSON.
func (p *Property) WireKey() string {
	return cmp.Or(p.WireName, p.Name)
}

// Published reports whether documents show the property in the given direction.
func (p *Property) Published(direction Direction) bool {
	return p.Travels(direction) && !p.Undocumented && (direction == Input || !p.Withheld)
}

// DocIn is what documents say of the property. Only a request is given the default.
func (p *Property) DocIn(direction Direction) Doc {
	doc := p.Doc
	if direction == Input {
		doc.Default = cmp.Or(p.Default, doc.Default)
	}
	return doc
}

// Constraint is one rule on a value, under its canonical name: the sidecar has
// resolved aliases and refused rules that cannot hold.
type Constraint struct {
	Name  string `json:"name"`
	Value JSON   `json:"value,omitempty"`
	// Function is the user's predicate, for the validate constraint.
	Function *Function `json:"function,omitempty"`
	// Message replaces the text of this rule's failure.
	Message string `json:"message,omitempty"`
	// Foreign marks a rule that another library enforces. We only document it.
	Foreign bool `json:"foreign,omitempty"`
}

// Function is an exported function of the app, or of a package.
type Function struct {
	// File is the compiled source file that exports it; else Package names the module.
	File    string `json:"file,omitempty"`
	Package string `json:"package,omitempty"`
	Export  string `json:"export"`
}
