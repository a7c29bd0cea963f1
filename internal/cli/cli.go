// Package cli turns a command line into builds, and their results into output and an exit code.
package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"syscall"
	"time"

	"tsgonest/internal/dev"
	"tsgonest/internal/report"
)

// The exit codes.
const (
	exitOK          = 0
	exitCodeErrors  = 1
	exitBadSetup    = 2
	exitInterrupted = 130
)

// Unreleased is the version of a binary that was built without the Makefile.
const Unreleased = "unreleased"

// Main runs a command line and returns its exit code.
func Main(version string, args []string) int {
	// Our heap is small beside the compiler's, and generating is mostly allocating.
	debug.SetGCPercent(300)
	folder, folderErr := workingFolder()
	call, err := parse(args)
	out := report.StreamOf(os.Stdout)
	if call.silent {
		out = report.Silence
	}
	printer := report.NewPrinter(out, report.StreamOf(os.Stderr), folder)
	switch {
	case err != nil:
		printer.Error(err)
		return exitBadSetup
	case call.help:
		fmt.Print(help(call.named))
		return exitOK
	case call.version:
		fmt.Println(version)
		return exitOK
	case folderErr != nil:
		printer.Error(fmt.Errorf("cannot use the current folder: %w", folderErr))
		return exitBadSetup
	}

	ctx, release := untilInterrupted()
	defer release()
	r := runner{call: call, release: version, folder: folder, printer: printer}
	if call.testFormat != "" {
		return r.buildForTests(ctx)
	}
	if call.watch {
		return r.watch(ctx)
	}
	return r.buildAll(ctx)
}

// workingFolder follows links, as Node and the compiler do, so that all agree on a file's name.
func workingFolder() (string, error) {
	folder, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(folder)
}

// echoTime is how long one Ctrl-C may keep arriving, since npm and the launcher each pass it on.
const echoTime = 500 * time.Millisecond

// untilInterrupted ends with a signal or with the process that started us. A second signal ends us at once.
func untilInterrupted() (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() { time.AfterFunc(echoTime, release) })
	return dev.WhileCallerLives(ctx), release
}
