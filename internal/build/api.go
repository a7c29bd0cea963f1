// Package build is the pipeline from a config to files on disk, and the only writer of output.
package build

import (
	"time"

	"tsgonest/internal/model"
	"tsgonest/internal/sidecar"
)

// Mode says what a build leaves on disk.
type Mode int

const (
	// Build writes everything.
	Build Mode = iota
	// Check writes nothing.
	Check
	// Generate writes only the document and the contract.
	Generate
	// VerifyGenerated writes nothing, and reports an error for each file that Generate would change.
	VerifyGenerated
)

// Options are what the command line adds to the config.
type Options struct {
	Mode Mode
	// Watch keeps the compiler running, so that later builds do only what an edit calls for.
	Watch bool
	// Clean ignores the cache, and removes from outDir whatever is not output.
	Clean bool
	// NoCheck leaves out type errors.
	NoCheck bool
	// DumpMetadata writes nothing, and sets Result.Program.
	DumpMetadata bool
	// OnPhase is told when each phase starts: cache, load, compile, generate, write.
	OnPhase func(name string)

	tests *sidecar.Tests
}

// Result describes a build, failed or not.
type Result struct {
	Summary
	// Misconfigured is set when the errors are in the tsconfig rather than in the code.
	Misconfigured bool
	// Cached is set when the compiler was not needed.
	Cached bool
	// Written and Removed count the files that changed on disk.
	Written, Removed int
	Timings          []Timing
	// Program is set by DumpMetadata.
	Program *model.Program
	// Sources maps each compiled file to its JavaScript.
	Sources map[string]string
	Watch   Watch
}

// Summary is what a cached build reports again.
type Summary struct {
	// Diagnostics are sorted by file and position, and each is listed once.
	Diagnostics []model.Diagnostic
	// Files counts the compiled sources.
	Files, Routes   int
	RootDir, OutDir string
	// Entry is the compiled entry file. It is empty if the program has none.
	Entry string
	// Documents are the OpenAPI document and the contract's files, in the modes that make only those.
	Documents []string
}

// Failed reports whether there is an error among the diagnostics. If so, nothing was written.
func (s *Summary) Failed() bool { return hasErrors(s.Diagnostics) }

// Timing is how long a phase took.
type Timing struct {
	Phase    string
	Duration time.Duration
}

// Watch is what can change the next build's result.
type Watch struct {
	// Files are the tsconfigs, the manifest and the program's files outside node_modules.
	Files []string
	// Folders are to be watched with all below them but node_modules, dot folders and OutDir.
	Folders []string
}
