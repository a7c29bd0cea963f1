package cli

import (
	"context"
	"encoding/json"
	"os"

	"tsgonest/internal/build"
	"tsgonest/internal/config"
)

// testBuild is what the Vitest and Jest plugins read. npm/src/testing/compilation.ts is the other side.
type testBuild struct {
	OutDir string `json:"outDir"`
	// Sources maps each compiled file to its JavaScript.
	Sources map[string]string `json:"sources"`
	// Inputs are the files, outside node_modules, that the result depends on.
	Inputs []string `json:"inputs"`
}

// buildForTests prints a testBuild, or errors. Warnings are left to the real build.
func (r runner) buildForTests(ctx context.Context) int {
	request := r.requestFor("")
	if len(r.apps) > 0 {
		request.App = r.apps[0]
	}
	cfg, err := config.Load(ctx, request)
	if err != nil {
		return r.fail(ctx, err)
	}
	result, err := build.ForTests(ctx, *cfg, r.testFormat)
	if err != nil {
		return r.fail(ctx, err)
	}
	if result.Failed() {
		r.printer.Diagnostics(result.Diagnostics)
		return exitCodeErrors
	}
	answer := testBuild{result.OutDir, result.Sources, append(result.Watch.Files, cfg.Files...)}
	if err := json.NewEncoder(os.Stdout).Encode(answer); err != nil {
		return r.fail(ctx, err)
	}
	return exitOK
}
