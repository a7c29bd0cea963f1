package sidecar

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
)

const (
	hello  = `{"hello":1}` + "\n"
	layout = `{"layout":{"rootDir":"/a/src","outDir":"/a/dist","sources":{"/a/src/a.ts":"/a/dist/a.js"}}}` + "\n"
	done   = `{"done":{"diagnostics":[{"severity":"error","code":"TS1","message":"m"}]}}` + "\n"

	conversation = hello + layout +
		`{"definition":{"id":"A","name":"A","type":{"kind":"string"}}}` + "\n" +
		`{"unit":{"file":"/a/src/a.ts"},"reaches":[0]}` + "\n" +
		`{"unit":{"file":"/a/src/b.ts"},"reaches":[0]}` + "\n" +
		`{"emitted":{"source":"/a/src/a.ts","compiled":{"path":"/a/dist/a.js","code":"é\n"}}}` + "\n" + done
)

var faults = map[string]string{
	`{"hello":2}` + "\n":                         "different versions",
	hello + `{"fault":"no compiler"}` + "\n":     "no compiler",
	hello + done:                                 "before the layout",
	hello + layout + layout:                      "second layout",
	layout + "{}\n":                              "empty message",
	layout + "null\n":                            "empty message",
	layout + `{"unit":{"color":1}}` + "\n":       `unknown field "color"`,
	layout + `{"unit":{},"reaches":[0]}` + "\n":  "definition that was not sent",
	layout + `{"unit":{},"reaches":[-1]}` + "\n": "definition that was not sent",
	"Debugger attached.\n":                       `"Debugger attached."`,
}

func readText(text string) (answer *Answer, layouts int, err error) {
	answer, err = read(bufio.NewReader(strings.NewReader(text)), func(*Layout) { layouts++ })
	return answer, layouts, err
}

func TestUnitsShareTheirDefinitions(t *testing.T) {
	answer, _, err := readText(conversation)
	if err != nil {
		t.Fatal(err)
	}
	if first := answer.Units[0].Definitions[0]; first.Name != "A" || first != answer.Units[1].Definitions[0] {
		t.Errorf("the units do not share the definition: %+v", answer.Units)
	}
	if answer.Emitted[0].Compiled.Code != "é\n" || answer.Diagnostics[0].Code != "TS1" {
		t.Errorf("got %+v", answer)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		if _, _, err := readText(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestAnAnswerThatBreaksOffIsNeverTaken(t *testing.T) {
	for length := range len(conversation) {
		if _, _, err := readText(conversation[:length]); !errors.Is(err, io.EOF) {
			t.Fatalf("after %d bytes: got %v", length, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(conversation)
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		answer, layouts, err := readText(text)
		if err != nil {
			return
		}
		if answer.Layout == nil || layouts != 1 {
			t.Fatalf("an answer with %d layouts was taken", layouts)
		}
		for _, unit := range answer.Units {
			for _, definition := range unit.Definitions {
				if definition == nil {
					t.Fatalf("%s has a missing definition", unit.File)
				}
			}
		}
	})
}
