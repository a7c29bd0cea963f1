package generate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// feature is a controller and the one type that it takes and returns.
type feature struct {
	typeName, field, path string
	// nested is the number of an earlier feature whose type this one's holds, or -1.
	nested int
	served bool
}

func fileOf(number int) string { return fmt.Sprintf("/app/src/f%d/f.ts", number) }

// definitionsOf lists a feature's own type first.
func definitionsOf(features []feature, number int) []*model.Definition {
	own, file := features[number], fileOf(number)
	object := &model.Type{Kind: model.KindObject, Properties: []*model.Property{{Name: own.field, Type: &model.Type{Kind: model.KindString}}}}
	definitions := []*model.Definition{{
		ID: model.DefinitionID(file), Name: own.typeName, Export: own.typeName, Position: model.Position{File: file}, Home: file, Type: object,
	}}
	if own.nested >= 0 {
		definitions = append(definitions, definitionsOf(features, own.nested)...)
		object.Properties = append(object.Properties, &model.Property{Name: "nested", Type: &model.Type{Kind: model.KindRef, Ref: definitions[1].ID}})
	}
	return definitions
}

func inputOf(features []feature, compiled []*model.Compiled) Input {
	transforms := config.Transforms{Validation: true, Serialization: true, UnknownKeys: "strip"}
	input := Input{Config: &config.Config{Transforms: transforms}, Compiled: compiled, OutDir: "/app/dist", DefaultFormat: "esm"}
	for number, own := range features {
		unit := &model.Unit{File: fileOf(number), Definitions: definitionsOf(features, number)}
		if ref := (&model.Type{Kind: model.KindRef, Ref: unit.Definitions[0].ID}); own.served {
			route := &model.Route{
				Handler: "create", Method: "POST", Paths: []string{own.path},
				Parameters: []*model.Parameter{{In: model.InBody, Type: ref, Validate: true}},
				Response:   model.Response{Status: 201, Body: model.BodyValue, Type: ref, Serialize: true},
			}
			unit.Controllers = []*model.Controller{{
				Name: "C", Position: model.Position{File: unit.File}, Paths: []string{fmt.Sprint(number)}, Routes: []*model.Route{route},
			}}
		}
		input.Units = append(input.Units, unit)
	}
	return input
}

func compile(number int, name, code string) *model.Compiled {
	site := model.ClassSite{Position: model.Position{File: fileOf(number)}, Local: "C", End: len(code)}
	return &model.Compiled{
		Source: fileOf(number), Path: fmt.Sprintf("/app/dist/f%d/%s.js", number, name), Format: "esm", Code: code,
		Sites: model.Sites{Classes: []model.ClassSite{site}},
	}
}

var relativeImport = regexp.MustCompile(`from "(\.[^"]*)"`)

func TestAGeneratorThatIsUsedAgainWritesWhatANewOneWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() string { return string(rune('A' + random.IntN(4))) }
	features, compiled := make([]feature, 6), make([]*model.Compiled, 6)
	for number := range features {
		features[number], compiled[number] = feature{word(), word(), word(), -1, true}, compile(number, "f", "let C;")
	}
	var reused Generator
	for step := range 200 {
		number := random.IntN(len(features))
		switch own := &features[number]; random.IntN(8) {
		case 0:
			own.typeName = word()
		case 1:
			own.field = word()
		case 2:
			own.path = word()
		case 3:
			own.nested = random.IntN(number+1) - 1
		case 4:
			own.nested = -1
		case 5:
			own.served = !own.served
		case 6:
			compiled[number] = compile(number, strings.TrimSuffix(path.Base(compiled[number].Path), ".js"), "let C, "+word()+"1;")
		case 7:
			compiled[number] = compile(number, word(), "let C;")
		}
		input := inputOf(features, slices.Clone(compiled))
		got, want := reused.Files(input).Files, new(Generator).Files(input).Files
		if !maps.Equal(got, want) {
			t.Fatalf("step %d left a stale file", step)
		}
		for file, text := range want {
			for _, match := range relativeImport.FindAllStringSubmatch(text, -1) {
				if _, written := want[path.Join(path.Dir(file), match[1])]; !written && strings.HasSuffix(file, ".js") {
					t.Fatalf("step %d: %s imports %s, which is not written", step, file, match[1])
				}
			}
		}
	}
}
