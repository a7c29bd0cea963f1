// Package dev builds again after each change, and keeps the app running on the last good build.
package dev

import (
	"context"
	"slices"
	"time"

	"tsgonest/internal/build"
	"tsgonest/internal/config"
	"tsgonest/internal/model"
	"tsgonest/internal/report"
)

// Watch repeats the steps of a command.
type Watch struct {
	// Load returns a config that lists its files even with an error.
	Load       func() (*config.Config, error)
	NewSession func(*config.Config) *build.Session
	// Build runs the session and prints the result.
	Build func(ctx context.Context, session *build.Session, changed []string, started time.Time) (*build.Result, error)
	// Launch is nil when no app is to be run.
	Launch      *Launch
	Printer     *report.Printer
	ClearScreen bool
}

// loop is a Watch that is running. One goroutine builds and starts the app, so the app never loads half a build.
type loop struct {
	Watch
	watcher    *watcher
	supervisor supervisor

	cfg     *config.Config
	session *build.Session
	result  *build.Result
	// brokenConfig lists the files of a config that does not load.
	brokenConfig []string
	// unbuilt are the changes since the last good build, and unseen those that the session has not been told of.
	unbuilt, unseen []string
}

// Run returns when ctx ends, or when the first build cannot even be tried. Later faults are printed and waited out.
func (w Watch) Run(ctx context.Context) error {
	watcher, err := newWatcher()
	if err != nil {
		return err
	}
	defer watcher.close()
	l := &loop{Watch: w, watcher: watcher, supervisor: supervisor{launch: w.Launch, printer: w.Printer}}
	defer l.close()

	if err := l.round(ctx, nil); err != nil {
		return err
	}
	var typed <-chan string
	if w.Launch != nil {
		typed = typedLines()
	}
	for {
		select {
		case <-ctx.Done():
		case <-watcher.events.ready:
			err = l.rebuild(ctx)
		case <-l.supervisor.exit():
			err = l.supervisor.exited()
		case line := <-typed:
			err = l.supervisor.typed(line)
		}
		switch {
		case ctx.Err() != nil:
			return nil
		case watcher.err != nil:
			return watcher.err
		case err != nil:
			w.Printer.Error(err)
			l.announceWait()
		}
	}
}

func (l *loop) close() {
	if l.session != nil {
		l.session.Close()
	}
	l.supervisor.shutDown()
}

func (l *loop) rebuild(ctx context.Context) error {
	changed, err := l.watcher.collect(ctx)
	if err != nil || len(changed) == 0 {
		return err
	}
	if l.ClearScreen {
		l.Printer.ClearScreen()
	}
	return l.round(ctx, changed)
}

// round builds once, watches what that build depends on, and restarts the app.
func (l *loop) round(ctx context.Context, changed []string) error {
	started := time.Now()
	l.unseen, l.unbuilt = union(l.unseen, changed), union(l.unbuilt, changed)
	err := l.build(ctx, started)
	if l.result == nil {
		return err
	}
	if watchErr := l.watcher.follow(l.scope(), started); watchErr != nil {
		return watchErr
	}
	if err != nil {
		return err
	}
	if l.result.Failed() || l.Launch == nil {
		l.announceWait()
		return nil
	}
	changed, l.unbuilt = l.unbuilt, nil
	return l.supervisor.built(l.cfg, l.result, changed)
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func (l *loop) build(ctx context.Context, started time.Time) error {
	if err := l.refreshConfig(); err != nil {
		return err
	}
	result, err := l.Build(ctx, l.session, l.unseen, started)
	if err == nil {
		l.result, l.unseen = result, nil
	}
	return err
}

// refreshConfig loads the config if it may have changed, and starts a new session if it has.
func (l *loop) refreshConfig() error {
	isConfig := func(file string) bool { return slices.Contains(l.cfg.Files, file) }
	if l.cfg != nil && l.brokenConfig == nil && !slices.ContainsFunc(l.unseen, isConfig) {
		return nil
	}
	cfg, err := l.Load()
	if err != nil {
		l.brokenConfig = append([]string{}, cfg.Files...)
		return err
	}
	if model.JSONOf(cfg) != model.JSONOf(l.cfg) {
		if l.session != nil {
			l.session.Close()
		}
		l.session, l.unseen = l.NewSession(cfg), nil
	}
	l.cfg, l.brokenConfig = cfg, nil
	return nil
}

func (l *loop) scope() *scope {
	files := l.brokenConfig
	if l.Launch != nil {
		files = slices.Concat(files, l.Launch.envFiles(l.cfg))
	}
	return newScope(l.cfg, l.result, files)
}

func (l *loop) announceWait() {
	if l.supervisor.app != nil {
		l.Printer.Note("The last good build keeps running. Watching for changes.")
	} else {
		l.Printer.Note("Watching for changes.")
	}
}
