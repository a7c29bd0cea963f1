package dev

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// group is the app with all the processes that it starts. Windows ends a job with its last handle, even if we are killed.
type group struct {
	job windows.Handle
}

func startGroup(command *exec.Cmd) (*group, error) {
	job, err := newJob()
	if err != nil {
		return nil, err
	}
	if err = command.Start(); err == nil {
		if err = assign(job, command.Process.Pid); err != nil {
			_ = command.Process.Kill()
			_ = command.Wait()
		}
	}
	if err != nil {
		_ = windows.CloseHandle(job)
		return nil, err
	}
	return &group{job: job}, nil
}

func newJob() (windows.Handle, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	return job, err
}

func assign(job windows.Handle, pid int) error {
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return err
	}
	defer windows.CloseHandle(process)
	return windows.AssignProcessToJobObject(job, process)
}

// askToStop ends the app at once, as nest start does: Windows has no SIGTERM.
func (g *group) askToStop() {
	g.kill()
}

func (g *group) kill() {
	_ = windows.TerminateJobObject(g.job, 1)
}

// release ends whatever the app left behind.
func (g *group) release() {
	_ = windows.CloseHandle(g.job)
}

func allowBackgroundReads() {}

// watchProcess returns a function that tells whether a process has ended.
func watchProcess(pid int) func() bool {
	process, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(pid))
	return func() bool {
		if err != nil {
			return false
		}
		state, _ := windows.WaitForSingleObject(process, 0)
		return state == windows.WAIT_OBJECT_0
	}
}
