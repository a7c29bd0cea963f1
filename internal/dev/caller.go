package dev

import (
	"context"
	"os"
	"slices"
	"strconv"
	"time"
)

const callerPollInterval = 200 * time.Millisecond

// WhileCallerLives returns a context that ends with our parent process, which sends no signal if it is killed.
// Where the parent is the npm launcher, the process that started the launcher counts too.
func WhileCallerLives(ctx context.Context) context.Context {
	ended := []func() bool{watchProcess(os.Getppid())}
	if caller, _ := strconv.Atoi(os.Getenv("TSGONEST_CALLER")); caller > 1 {
		ended = append(ended, watchProcess(caller))
	}
	// It would be wrong for any tsgonest that the app starts.
	_ = os.Unsetenv("TSGONEST_CALLER")

	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for ctx.Err() == nil && !slices.ContainsFunc(ended, func(hasEnded func() bool) bool { return hasEnded() }) {
			time.Sleep(callerPollInterval)
		}
	}()
	return ctx
}
