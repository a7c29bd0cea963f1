package js

import "tsgonest/internal/model"

// Origin is where a symbol is defined.
type Origin uint8

// The places that generated code imports from.
const (
	// FromCompanion is the companion of the source file Module. The empty
	// Module is the shared companion, for types that no compiled file declares.
	FromCompanion Origin = iota
	// FromRuntime is a member of the runtime's internal object.
	FromRuntime
	// FromSource is an export of the app's own source file Module.
	FromSource
	// FromPackage is an export of the package Module.
	FromPackage
)

// Symbol is a top-level name. Code that mentions one gets its import when it is put in a module.
// Name is unique in the whole program, so no module has to rename anything.
type Symbol struct {
	Origin Origin
	Module string
	Name   string
	// Export is the name in the app's or the package's module.
	Export string
}

// Generated names a function or constant in the companion of a source file.
func Generated(home, name string) Symbol {
	return Symbol{Origin: FromCompanion, Module: home, Name: Identifier(name)}
}

// Runtime names a helper that runtime/src/internal.ts exports.
func Runtime(name format) Symbol {
	return Symbol{Origin: FromRuntime, Name: string(name)}
}

// Imported names a function of the user's. The number sets it apart from others of its name.
func Imported(function model.Function, number int) Symbol {
	symbol := Symbol{Origin: FromSource, Module: function.File, Export: function.Export}
	if function.File == "" {
		symbol.Origin, symbol.Module = FromPackage, function.Package
	}
	symbol.Name = "user$" + Local(function.Export, number).text
	return symbol
}

// Declaration is a top-level function or constant of a companion. Companions may
// import each other in a cycle, so a constant's initializer must not use another
// companion's symbols.
type Declaration struct {
	Symbol Symbol
	// Code is the whole statement, without export.
	Code Code
	// Public ones are exported for users. Others are exported when another module uses them.
	Public bool
}
