//go:build !windows

package dev

import (
	"os"
	"os/exec"
	"os/signal"
	"strconv"
	"syscall"
)

// group is the app with all the processes that it starts.
type group struct {
	id int
	// guard ends the group when its input closes, which happens even if we are killed outright.
	guard *exec.Cmd
}

// startGroup gives the app a process group of its own. Ctrl-C then reaches it once, through us.
func startGroup(command *exec.Cmd) (*group, error) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := command.Start(); err != nil {
		return nil, err
	}
	g := &group{id: command.Process.Pid}
	guard := exec.Command("/bin/sh", "-c", `read -r line; kill -s KILL -- "-$0"`, strconv.Itoa(g.id))
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	// Without a shell there is no guard, and the app still runs.
	if _, err := guard.StdinPipe(); err == nil && guard.Start() == nil {
		g.guard = guard
	}
	return g, nil
}

// askToStop lets the app run its shutdown hooks.
func (g *group) askToStop() {
	_ = syscall.Kill(-g.id, syscall.SIGTERM)
}

func (g *group) kill() {
	_ = syscall.Kill(-g.id, syscall.SIGKILL)
}

// release ends whatever the app left behind.
func (g *group) release() {
	g.kill()
	if g.guard != nil {
		_ = g.guard.Process.Kill()
		_ = g.guard.Wait()
	}
}

// allowBackgroundReads makes reading the terminal from a background job fail rather than suspend us.
func allowBackgroundReads() {
	signal.Ignore(syscall.SIGTTIN)
}

// watchProcess returns a function that tells whether a process has ended.
func watchProcess(pid int) func() bool {
	// A parent that has died but is not yet collected still answers a signal. Its children move at once.
	if pid == os.Getppid() {
		return func() bool { return os.Getppid() != pid }
	}
	return func() bool { return syscall.Kill(pid, 0) == syscall.ESRCH }
}
