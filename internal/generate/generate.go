// Package generate runs the generators: model in, files out. It reads and writes nothing itself.
package generate

import (
	"cmp"
	"maps"
	"path"
	"reflect"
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

// Generator generates one app, under one config, again and again. It keeps its last results, and
// makes again only those whose part of the model has changed. The zero value is ready to use.
type Generator struct {
	code      code
	documents documents
}

// documents are the OpenAPI document and the contract, with what they were made from.
type documents struct {
	program     *model.Program
	outDir      string
	files       map[string]string
	diagnostics []model.Diagnostic
}

// Files generates all that a build writes, apart from assets and the compiler's declarations.
func (g *Generator) Files(input Input) Output {
	program := model.Link(input.Units)
	findings := routing.Resolve(program, input.Config.Nest)

	// From here on the program is only read, so code and documents can be made side by side.
	var group sync.WaitGroup
	group.Go(func() {
		if g.documents.outDir != input.OutDir || !reflect.DeepEqual(g.documents.program, program) {
			files, diagnostics := documentFiles(program, input)
			g.documents = documents{program, input.OutDir, files, diagnostics}
		}
	})
	files := map[string]string{}
	if !input.DocumentsOnly {
		g.code = generateCode(program, input, g.code)
		g.code.addTo(files)
	}
	group.Wait()

	maps.Copy(files, g.documents.files)
	return Output{Program: program, Files: files, Diagnostics: append(findings, g.documents.diagnostics...)}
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
