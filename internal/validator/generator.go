// Package validator writes the code that checks input.
package validator

import (
	"tsgonest/internal/config"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Generator collects the declarations that its checks need. So far it lets every value pass.
type Generator struct{}

// New returns a generator for the program's types.
func New(*model.Program, config.Transforms) *Generator { return &Generator{} }

// Public declares assertX, validateX and isX in the definition's companion.
func (g *Generator) Public(*model.Definition, string) {}

// Argument returns a one-line expression for the function that checks a handler's argument.
func (g *Generator) Argument(*model.Parameter, string, string) js.Code {
	return js.F("(value) => value")
}

// Marker returns a one-line expression for the function that replaces assert, is, validate or schema.
func (g *Generator) Marker(string, *model.Type, string, string) js.Code {
	return js.F("((value) => value)")
}

// Declarations returns all that the returned code refers to.
func (g *Generator) Declarations() []js.Declaration { return nil }
