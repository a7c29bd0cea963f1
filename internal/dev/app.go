package dev

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"tsgonest/internal/report"
)

// shutdownTime is how long the app's shutdown hooks may run.
const shutdownTime = 10 * time.Second

// app is one run of the user's program.
type app struct {
	command *exec.Cmd
	group   *group
	// input takes the lines that the user types.
	input chan string
	// exited is closed once no process of the app is left.
	exited chan struct{}
	// overdue is set once the app has been asked to stop.
	overdue *time.Timer
}

func startApp(words []string, folder string) (*app, error) {
	command := exec.Command(words[0], words[1:]...)
	command.Dir, command.Stdout, command.Stderr = folder, os.Stdout, os.Stderr
	stdin, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	group, err := startGroup(command)
	if err != nil {
		return nil, fmt.Errorf("cannot start the app: %w", err)
	}
	a := &app{command: command, group: group, input: make(chan string, 256), exited: make(chan struct{})}
	go a.feed(stdin)
	go func() {
		_ = command.Wait()
		group.release()
		close(a.exited)
	}()
	return a, nil
}

func (a *app) feed(stdin io.Writer) {
	for {
		select {
		case line := <-a.input:
			_, _ = io.WriteString(stdin, line+"\n")
		case <-a.exited:
			return
		}
	}
}

// send passes a line to the app, which may be a REPL. An app that never reads must not block the watch.
func (a *app) send(line string) {
	select {
	case a.input <- line:
	default:
	}
}

func (a *app) isStopping() bool {
	return a.overdue != nil
}

// stop asks the app to end, once, and makes it end if it takes too long. It does not wait.
func (a *app) stop(printer *report.Printer) {
	if a.isStopping() || a.hasExited() {
		return
	}
	a.group.askToStop()
	a.overdue = time.AfterFunc(shutdownTime, func() {
		if !a.hasExited() {
			printer.Failure("The app did not stop within %s, so it was killed.", report.Duration(shutdownTime))
			a.group.kill()
		}
	})
}

func (a *app) hasExited() bool {
	select {
	case <-a.exited:
		return true
	default:
		return false
	}
}

// ending says how an app that has exited did so.
func (a *app) ending() string {
	if state := a.command.ProcessState; !state.Exited() {
		return fmt.Sprintf("was ended (%v)", state)
	}
	return fmt.Sprintf("exited with code %d", a.command.ProcessState.ExitCode())
}
