// Package generate runs the generators: model in, files out. It reads and writes nothing itself.
package generate

import (
	"tsgonest/internal/companion"
	"tsgonest/internal/config"
	"tsgonest/internal/inject"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Input is what the sidecar made of an app.
type Input struct {
	Config   *config.Config
	Units    []*model.Unit
	Compiled []*model.Compiled
	RootDir  string
	OutDir   string
	// DefaultFormat is the module system of a .js file in OutDir.
	DefaultFormat string
	// Declarations says that the compiler writes a .d.ts beside each JavaScript file.
	Declarations bool
	// DocumentsOnly leaves out all JavaScript.
	DocumentsOnly bool
}

// Output is every generated or edited file, by absolute path.
type Output struct {
	Program     *model.Program
	Files       map[string]string
	Diagnostics []model.Diagnostic
}

// Files generates all that a build writes, apart from assets and the compiler's declarations.
func Files(input Input) Output {
	output := Output{Program: model.Link(input.Units), Files: map[string]string{}}
	layout := companion.NewLayout(input.Compiled, input.OutDir, js.Format(input.DefaultFormat))
	for _, file := range input.Compiled {
		place := companion.Place{Path: file.Path, Format: js.Format(file.Format)}
		code, sourceMap := inject.File(file, inject.Plan{}, func(s js.Symbol) string { return layout.Specifier(place, s) })
		output.Files[file.Path] = code
		if sourceMap != "" {
			output.Files[file.Path+".map"] = sourceMap
		}
	}
	return output
}
