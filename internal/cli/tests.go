package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"os"

	"tsgonest/internal/build"
	"tsgonest/internal/config"
)

// buildForTests prints where each source's JavaScript is, for npm/src/testing/compilation.ts, or else errors.
// Warnings are left to the real build.
func (r runner) buildForTests(ctx context.Context) int {
	cfg, err := config.Load(ctx, r.requestFor(cmp.Or(r.apps...)))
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
	if err := json.NewEncoder(os.Stdout).Encode(result.Sources); err != nil {
		return r.fail(ctx, err)
	}
	return exitOK
}
