package generate

import (
	"maps"
	"reflect"
	"slices"
	"sync"

	"tsgonest/internal/companion"
	"tsgonest/internal/inject"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
	"tsgonest/internal/serializer"
	"tsgonest/internal/validator"
)

// code is all the JavaScript of one build.
type code struct {
	places places
	// layout is shared from build to build, or every island that is kept would keep its own.
	layout  *companion.Layout
	islands map[string]*islandCode
	edited  map[*model.Compiled]editedFile
}

// places is all that the paths in generated code depend on.
type places struct {
	outDir, defaultFormat string
	declarations          bool
	compiled              map[string]companion.Place
}

// islandCode is what was generated for one part.
type islandCode struct {
	part   *part
	layout companion.Layout
	plan   inject.Plan
	files  map[string]string
}

// editedFile is a compiled file with its island's plan carried out.
type editedFile struct {
	island          *islandCode
	code, sourceMap string
}

// generateCode takes from the last build's code whatever would come out the same.
func generateCode(program *model.Program, input Input, last code) code {
	next := code{places: placesOf(input), islands: map[string]*islandCode{}, edited: map[*model.Compiled]editedFile{}}
	if last.layout == nil || !next.places.equal(last.places) {
		last = code{layout: companion.NewLayout(input.Compiled, input.OutDir, js.Format(input.DefaultFormat))}
		last.layout.InPlace = input.InPlace
	}
	next.layout = last.layout
	islands := findIslands(input.Units, next.layout)

	var group sync.WaitGroup
	for name, part := range islands.split(program) {
		island := last.islands[name]
		if island == nil || !reflect.DeepEqual(island.part, part) {
			island = &islandCode{part: part, layout: *next.layout}
			group.Go(func() { island.generate(part.within(program), input) })
		}
		next.islands[name] = island
	}
	group.Wait()

	for _, file := range input.Compiled {
		island := next.islands[islands.of(file.Source)]
		edited, known := last.edited[file]
		if !known || edited.island != island {
			edited = edit(file, island)
		}
		next.edited[file] = edited
	}
	return next
}

func placesOf(input Input) places {
	compiled := make(map[string]companion.Place, len(input.Compiled))
	for _, file := range input.Compiled {
		compiled[file.Source] = placeOf(file)
	}
	return places{input.OutDir, input.DefaultFormat, input.Declarations, compiled}
}

func placeOf(file *model.Compiled) companion.Place {
	return companion.Place{Path: file.Path, Format: js.Format(file.Format)}
}

func (p places) equal(other places) bool {
	return p.outDir == other.outDir && p.defaultFormat == other.defaultFormat && p.declarations == other.declarations &&
		maps.Equal(p.compiled, other.compiled)
}

func (c *islandCode) generate(program *model.Program, input Input) {
	work := listWork(program, input)
	var checks, replies []js.Declaration
	var group sync.WaitGroup
	group.Go(func() { checks = work.validate(validator.New(program, input.Config.Transforms)) })
	replies = work.serialize(serializer.New(program, input.Config.Transforms))
	group.Wait()

	c.plan = work.plan(program)
	c.files = c.layout.Typings(work.publics, input.Declarations)
	routes, markers := c.plan.Symbols()
	modules, embedded := c.layout.Arrange(slices.Concat(checks, replies), routes, markers)
	c.plan.Embedded = embedded
	for path, module := range modules {
		c.files[path] = module.Source()
	}
}

// edit takes no island for a file that holds no controller, marker or type. Only its import paths change then.
func edit(file *model.Compiled, island *islandCode) editedFile {
	edited := editedFile{island: island}
	var plan inject.Plan
	if island != nil {
		plan = island.plan
	}
	specifier := func(symbol js.Symbol) string { return island.layout.Specifier(placeOf(file), symbol) }
	edited.code, edited.sourceMap = inject.File(file, plan, specifier)
	return edited
}

// addTo adds the companions, and the app's compiled files with their edits.
func (c code) addTo(files map[string]string) {
	for _, island := range c.islands {
		maps.Copy(files, island.files)
	}
	for file, edited := range c.edited {
		files[file.Path] = edited.code
		if edited.sourceMap != "" {
			files[file.Path+".map"] = edited.sourceMap
		}
	}
}
