package cli

import (
	"slices"

	"tsgonest/internal/build"
)

type command struct {
	// names holds the usual name first.
	names   []string
	summary string
	// operands is what follows the flags in the usage line.
	operands string
	mode     build.Mode
	// flags are those that the help lists, and nestFlags those of Nest's CLI and of our plugins that are also accepted.
	flags, nestFlags []string
}

var (
	commonFlags   = []string{"project", "config", "timing", "silent", "help"}
	compilerFlags = []string{
		"path", "builder", "webpack", "webpackPath", "rspackPath", "tsc", "type-check", "no-type-check", "watchAssets",
		"emit-declarations", "bundle-dependencies", "no-bundle-dependencies",
	}
)

var (
	buildCommand = &command{
		names:     []string{"build"},
		summary:   "Compile the app, with validation, serialization and its documents",
		operands:  "[app...]",
		flags:     []string{"watch", "clean", "assets", "no-check", "dump-metadata", "all", "preserveWatchOutput"},
		nestFlags: append([]string{"parallel", "for-tests"}, compilerFlags...),
	}
	devCommand = &command{
		names:    []string{"dev"},
		summary:  "Build and run the app, and again after each change",
		operands: "[app] [-- Node's flags [-- the app's arguments]]",
		flags: []string{
			"entry", "exec", "env-file", "debug", "no-source-maps", "preserveWatchOutput", "clean", "assets", "no-check",
		},
		nestFlags: append([]string{"watch", "entryFile", "sourceRoot", "shell", "no-shell"}, compilerFlags...),
	}
	checkCommand = &command{
		names:     []string{"check"},
		summary:   "Report all diagnostics, and write nothing",
		operands:  "[app...]",
		mode:      build.Check,
		flags:     []string{"watch", "no-check", "all", "preserveWatchOutput"},
		nestFlags: []string{"path"},
	}
	generateCommand = &command{
		names:     []string{"generate", "openapi"},
		summary:   "Write only the OpenAPI document and the client contract",
		operands:  "[app...]",
		mode:      build.Generate,
		flags:     []string{"watch", "check", "no-check", "all", "preserveWatchOutput"},
		nestFlags: []string{"path"},
	}
	commands = []*command{buildCommand, devCommand, checkCommand, generateCommand}
)

func (c *command) name() string {
	return c.names[0]
}

func (c *command) takes(flag string) bool {
	return flag == "version" || slices.Contains(slices.Concat(c.flags, c.nestFlags, commonFlags), flag)
}
