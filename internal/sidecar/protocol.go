package sidecar

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// The two sides write one JSON value a line. sidecar/src/protocol.ts is the other one.
// The sidecar says hello, and then answers each Request with a layout, any number of
// definitions, units and emitted files, and done.
const protocolVersion = 1

// Request asks for a build. From one request to the next, only Changed may differ.
type Request struct {
	TSConfig string      `json:"tsconfig"`
	Options  ReadOptions `json:"options"`
	Tests    *Tests      `json:"tests,omitempty"`
	Check    bool        `json:"check"`
	Emit     bool        `json:"emit"`
	// Watch keeps what it takes to answer later requests with only what has changed.
	Watch bool `json:"watch"`
	// Changed are files and folders that a watcher saw change. With none, all are looked at.
	Changed []string `json:"changed,omitempty"`
}

// Tests adds an app's tests to the program, and compiles all of it for a test runner.
type Tests struct {
	// Format is esm or commonjs.
	Format string `json:"format"`
	OutDir string `json:"outDir"`
}

// ReadOptions is the part of the config that decides what is read.
type ReadOptions struct {
	Root        string            `json:"root"`
	Controllers config.Filter     `json:"controllers"`
	Transforms  config.Transforms `json:"transforms"`
}

// Layout says what the program is made of, and where its output goes.
type Layout struct {
	RootDir string `json:"rootDir"`
	// OutDir is RootDir when the tsconfig names none.
	OutDir        string `json:"outDir"`
	DefaultFormat string `json:"defaultFormat"`
	// Sources maps each compiled file to its JavaScript.
	Sources map[string]string `json:"sources"`
	// Configs are the tsconfig and those that it extends or refers to.
	Configs []string `json:"configs"`
	// Inputs are all the program's files, but the compiler's own libraries.
	Inputs []string `json:"inputs"`
	// Folders are those under which a new file can join the program.
	Folders []string `json:"folders"`
	AllowJS bool     `json:"allowJs"`
	// Declarations is set when the compiler writes .d.ts files beside the JavaScript.
	Declarations bool `json:"declarations"`
}

// Emitted is the compiler's output for one source.
type Emitted struct {
	Source   string          `json:"source"`
	Compiled *model.Compiled `json:"compiled,omitempty"`
	// Files need no edit: declarations, their maps, copied JSON.
	Files   map[string]string `json:"files,omitempty"`
	Imports []CompanionImport `json:"imports,omitempty"`
}

// CompanionImport is a function that a source imports from a companion.
type CompanionImport struct {
	// Typings is the path of the companion's declaration file.
	Typings  string         `json:"typings"`
	Name     string         `json:"name"`
	Position model.Position `json:"position"`
}

// Outcome ends an answer.
type Outcome struct {
	// Diagnostics are all that the compiler finds in the program, not only in the files that changed.
	Diagnostics []model.Diagnostic `json:"diagnostics"`
	// Misconfigured is set when the tsconfig is unusable, and so nothing was compiled.
	Misconfigured bool `json:"misconfigured,omitempty"`
}

// Answer holds the units and outputs of the files that have changed, or that a change has reached.
type Answer struct {
	Layout  *Layout
	Units   []*model.Unit
	Emitted []*Emitted
	Outcome

	definitions []*model.Definition
}

type message struct {
	Hello      *int              `json:"hello"`
	Layout     *Layout           `json:"layout"`
	Definition *model.Definition `json:"definition"`
	Unit       *model.Unit       `json:"unit"`
	// Reaches numbers the unit's definitions, by their order in this answer. So each is sent once.
	Reaches []int    `json:"reaches"`
	Emitted *Emitted `json:"emitted"`
	Done    *Outcome `json:"done"`
	Fault   *string  `json:"fault"`
}

// decode is strict, so that the two sides' models cannot drift apart unseen.
func decode(line []byte) (message, error) {
	var m message
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&m); err != nil {
		return m, fmt.Errorf("the sidecar sent something unexpected (%w): %.200q", err, bytes.TrimSpace(line))
	}
	return m, nil
}

// add takes in one message, and reports whether the answer is complete.
func (a *Answer) add(m message) (bool, error) {
	switch {
	case m.Fault != nil:
		return false, errors.New(*m.Fault)
	case m.Hello != nil:
		if *m.Hello != protocolVersion {
			return false, errors.New("the binary and the sidecar are of different versions; install tsgonest again")
		}
	case m.Layout != nil:
		if a.Layout != nil {
			return false, errors.New("the sidecar sent a second layout")
		}
		a.Layout = m.Layout
	case a.Layout == nil:
		return false, errors.New("the sidecar sent results before the layout")
	case m.Definition != nil:
		a.definitions = append(a.definitions, m.Definition)
	case m.Unit != nil:
		return false, a.addUnit(m.Unit, m.Reaches)
	case m.Emitted != nil:
		a.Emitted = append(a.Emitted, m.Emitted)
	case m.Done != nil:
		a.Outcome = *m.Done
		return true, nil
	default:
		return false, errors.New("the sidecar sent an empty message")
	}
	return false, nil
}

func (a *Answer) addUnit(unit *model.Unit, reaches []int) error {
	unit.Definitions = nil
	for _, number := range reaches {
		if number < 0 || number >= len(a.definitions) {
			return fmt.Errorf("the sidecar's unit for %s names a definition that was not sent", unit.File)
		}
		unit.Definitions = append(unit.Definitions, a.definitions[number])
	}
	a.Units = append(a.Units, unit)
	return nil
}
