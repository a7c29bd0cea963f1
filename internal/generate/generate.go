// Package generate runs the generators: model in, files out. It reads and writes nothing itself.
package generate

import (
	"cmp"
	"maps"
	"path"
	"sync"

	"tsgonest/internal/config"
	"tsgonest/internal/contract"
	"tsgonest/internal/model"
	"tsgonest/internal/openapi"
	"tsgonest/internal/routing"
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
	// InPlace is for a test runner, which runs each file's JavaScript in the place of its source.
	InPlace bool
}

// Output is every generated or edited file, by absolute path.
type Output struct {
	Program     *model.Program
	Files       map[string]string
	Diagnostics []model.Diagnostic
}

// Files generates all that a build writes, apart from assets and the compiler's declarations.
func Files(input Input) Output {
	program := model.Link(input.Units)
	output := Output{Program: program, Diagnostics: routing.Resolve(program, input.Config.Nest)}

	// From here on the program is only read, so code and documents can be made side by side.
	var documents map[string]string
	var findings []model.Diagnostic
	var group sync.WaitGroup
	group.Go(func() { documents, findings = documentFiles(program, input) })
	output.Files = map[string]string{}
	if !input.DocumentsOnly {
		output.Files = codeFiles(program, input)
	}
	group.Wait()

	maps.Copy(output.Files, documents)
	output.Diagnostics = append(output.Diagnostics, findings...)
	return output
}

func documentFiles(program *model.Program, input Input) (files map[string]string, diagnostics []model.Diagnostic) {
	files = map[string]string{}
	if settings := input.Config.OpenAPI; !settings.Disabled {
		output := cmp.Or(settings.Output, path.Join(input.OutDir, "openapi.json"))
		files[output], diagnostics = openapi.Generate(program, settings, input.Config.Transforms)
	}
	if settings := input.Config.Contract; len(settings.Outputs) > 0 {
		typings, findings := contract.Generate(program, settings)
		diagnostics = append(diagnostics, findings...)
		for _, folder := range settings.Outputs {
			for name, text := range typings {
				files[path.Join(folder, name)] = text
			}
		}
	}
	return files, diagnostics
}
