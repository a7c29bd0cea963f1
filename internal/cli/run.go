package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"sync"
	"time"

	"tsgonest/internal/build"
	"tsgonest/internal/config"
	"tsgonest/internal/dev"
	"tsgonest/internal/report"
)

// runner carries out a call.
type runner struct {
	*call
	// release is the version of this binary.
	release string
	folder  string
	printer *report.Printer
}

// buildAll builds each app in turn, even after one has failed, and returns the worst exit code.
func (r runner) buildAll(ctx context.Context) int {
	apps := r.apps
	if r.all {
		var err error
		if apps, err = config.Apps(r.requestFor("")); err != nil {
			return r.fail(ctx, err)
		}
	}
	if len(apps) == 0 {
		apps = []string{""}
	}
	code := exitOK
	noteScripts := sync.OnceFunc(func() {
		if note := leftoverScriptsNote(r.folder); note != "" {
			r.printer.Note("%s", note)
		}
	})
	for _, app := range apps {
		if code = max(code, r.buildOne(ctx, app, noteScripts)); code == exitInterrupted {
			break
		}
	}
	return code
}

func (r runner) buildOne(ctx context.Context, app string, onRoutesWritten func()) int {
	started := time.Now()
	cfg, err := r.load(ctx, app)
	if err != nil {
		return r.fail(ctx, err)
	}
	session := r.newSession(cfg)
	defer session.Close()
	result, err := r.build(ctx, session, nil, started)
	switch {
	case err != nil:
		return r.fail(ctx, err)
	case result.Misconfigured:
		return exitBadSetup
	case result.Failed():
		return exitCodeErrors
	}
	if r.options.Mode == build.Build && result.Written > 0 && result.Routes > 0 {
		onRoutesWritten()
	}
	return exitOK
}

func (r runner) watch(ctx context.Context) int {
	watch := dev.Watch{
		Load:        func() (*config.Config, error) { return r.load(ctx, cmp.Or(r.apps...)) },
		NewSession:  r.newSession,
		Build:       r.build,
		Printer:     r.printer,
		ClearScreen: !r.preserveOutput,
	}
	if r.command == devCommand {
		watch.Launch = &r.launch
	}
	// Being interrupted is how a watch normally ends.
	if err := watch.Run(ctx); err != nil && ctx.Err() == nil {
		return r.fail(ctx, err)
	}
	return exitOK
}

func (r runner) requestFor(app string) config.Request {
	request := r.request
	request.Folder, request.App, request.Evaluate = r.folder, app, evaluateConfig
	return request
}

func (r runner) load(ctx context.Context, app string) (*config.Config, error) {
	cfg, err := config.Load(ctx, r.requestFor(app))
	r.printer.Diagnostics(cfg.Warnings)
	return cfg, err
}

func (r runner) newSession(cfg *config.Config) *build.Session {
	options := r.options
	options.NoCheck = options.NoCheck || cfg.Unchecked && r.command != checkCommand
	options.OnPhase = func(name string) { r.printer.Phase(cmp.Or(phaseLabels[name], name)) }
	return build.NewSession(cfg, options)
}

// build runs a session once, and prints what came of it.
func (r runner) build(ctx context.Context, session *build.Session, changed []string, started time.Time) (*build.Result, error) {
	result, err := session.Build(ctx, changed)
	r.printer.EndPhases()
	if err != nil {
		return nil, err
	}
	if r.options.Mode == build.Build && !r.options.DumpMetadata {
		result.Diagnostics = slices.Concat(result.Diagnostics, runtimeWarnings(r.folder, r.release, result))
	}
	hintAtOurPackages(result.Diagnostics)
	r.printer.Diagnostics(result.Diagnostics)
	if result.Program != nil {
		encoder := json.NewEncoder(os.Stdout)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return result, encoder.Encode(result.Program)
	}
	r.summarize(result, time.Since(started))
	return result, nil
}

func (r runner) fail(ctx context.Context, err error) int {
	if ctx.Err() != nil {
		if errors.Is(context.Cause(ctx), dev.ErrCallerEnded) {
			r.printer.Failure("Interrupted, since %v.", dev.ErrCallerEnded)
		} else {
			r.printer.Failure("Interrupted.")
		}
		return exitInterrupted
	}
	r.printer.Error(err)
	return exitBadSetup
}
