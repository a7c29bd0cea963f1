package generate

import (
	"slices"
	"sync"

	"tsgonest/internal/companion"
	"tsgonest/internal/inject"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
	"tsgonest/internal/serializer"
	"tsgonest/internal/validator"
)

// codeFiles returns the companions, and the app's compiled files with their edits.
func codeFiles(program *model.Program, input Input) map[string]string {
	work := listWork(program, input)
	var checks, replies []js.Declaration
	var group sync.WaitGroup
	group.Go(func() { checks = work.validate(validator.New(program, input.Config.Transforms)) })
	replies = work.serialize(serializer.New(program, input.Config.Transforms))
	group.Wait()

	plan := work.plan(program)
	layout := companion.NewLayout(input.Compiled, input.OutDir, js.Format(input.DefaultFormat))
	layout.InPlace = input.InPlace
	files := layout.Typings(work.publics, input.Declarations)
	routes, markers := plan.Symbols()
	for path, module := range layout.Modules(slices.Concat(checks, replies), routes, markers) {
		files[path] = module.Source()
	}
	for _, file := range input.Compiled {
		place := companion.Place{Path: file.Path, Format: js.Format(file.Format)}
		code, sourceMap := inject.File(file, plan, func(symbol js.Symbol) string { return layout.Specifier(place, symbol) })
		files[file.Path] = code
		if sourceMap != "" {
			files[file.Path+".map"] = sourceMap
		}
	}
	return files
}
