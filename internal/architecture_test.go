package internal_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers are in the order of docs/architecture.md. A package may import only those of later layers.
var layers = [][]string{
	{"cli"},
	{"dev"},
	{"build", "report"},
	{"generate", "sidecar", "assets"},
	generators,
	{"api", "constraint", "config"},
	{"js"},
	{"model", "suggest", "textfile"},
}

var generators = []string{"validator", "serializer", "openapi", "contract", "inject", "companion", "routing"}

func TestImportsRunOneWay(t *testing.T) {
	for depth, layer := range layers {
		notBelow := slices.Concat(layers[:depth+1]...)
		for _, name := range layer {
			folder, err := build.ImportDir(name, 0)
			if err != nil {
				t.Fatal(err)
			}
			for _, imported := range folder.Imports {
				ours, isOurs := strings.CutPrefix(imported, "tsgonest/internal/")
				if isOurs && slices.Contains(notBelow, ours) || imported == "os" && slices.Contains(generators, name) {
					t.Errorf("%s imports %s", name, imported)
				}
			}
		}
	}
}

func TestEveryPackageHasALayer(t *testing.T) {
	sources, err := filepath.Glob("*/*.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range sources {
		if name := filepath.Dir(source); !slices.Contains(slices.Concat(layers...), name) {
			t.Fatalf("%s is in no layer", name)
		}
	}
}
