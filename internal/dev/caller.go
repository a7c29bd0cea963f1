package dev

import (
	"bytes"
	"context"
	"errors"
	"os"
	"regexp"
	"slices"
	"strconv"
	"time"
)

const callerPollInterval = 200 * time.Millisecond

// ErrCallerEnded is the cause with which WhileCallerLives ends its context.
var ErrCallerEnded = errors.New("the process that started tsgonest has ended")

// WhileCallerLives returns a context that ends with our parent process, which sends no signal if it is killed.
// Where the parent is the npm launcher, the process that started the launcher counts too.
func WhileCallerLives(ctx context.Context) context.Context {
	ended := []func() bool{watchProcess(os.Getppid())}
	if caller, _ := strconv.Atoi(os.Getenv("TSGONEST_CALLER")); caller > 1 {
		ended = append(ended, watchProcess(caller))
		if runner := scriptRunnerOf(caller); runner > 1 {
			ended = append(ended, func() bool { return scriptRunnerOf(caller) != runner })
		}
	}
	// It would be wrong for any tsgonest that the app starts.
	_ = os.Unsetenv("TSGONEST_CALLER")

	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		defer cancel(ErrCallerEnded)
		for ctx.Err() == nil && !slices.ContainsFunc(ended, func(hasEnded func() bool) bool { return hasEnded() }) {
			time.Sleep(callerPollInterval)
		}
	}()
	return ctx
}

var parentLine = regexp.MustCompile(`(?m)^PPid:\s*(\d+)`)

// scriptRunnerOf returns the package manager that runs a script in the given shell, or 0.
// It matters on Linux, whose usual sh stays between the two and outlives a killed npm.
func scriptRunnerOf(shell int) int {
	folder := "/proc/" + strconv.Itoa(shell)
	arguments, _ := os.ReadFile(folder + "/cmdline")
	status, _ := os.ReadFile(folder + "/status")
	parent := parentLine.FindSubmatch(status)
	if os.Getenv("npm_lifecycle_event") == "" || !bytes.Contains(arguments, []byte("sh\x00-c\x00")) || parent == nil {
		return 0
	}
	pid, _ := strconv.Atoi(string(parent[1]))
	return pid
}
