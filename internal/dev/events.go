package dev

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/fsnotify/fsnotify"
)

// events collects the system's notifications at all times, since some systems block or drop them during a build.
type events struct {
	source *fsnotify.Watcher
	// ready has a value when there is something to take.
	ready chan struct{}

	mutex sync.Mutex
	paths map[string]fsnotify.Op
	lost  bool
}

func newEvents() (*events, error) {
	source, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	e := &events{source: source, ready: make(chan struct{}, 1), paths: map[string]fsnotify.Op{}}
	go func() {
		for event := range source.Events {
			e.update(func() { e.paths[filepath.ToSlash(event.Name)] |= event.Op })
		}
	}()
	go func() {
		for range source.Errors {
			e.update(func() { e.lost = true })
		}
	}()
	return e, nil
}

func (e *events) update(change func()) {
	e.mutex.Lock()
	change()
	e.mutex.Unlock()
	select {
	case e.ready <- struct{}{}:
	default:
	}
}

// take returns what happened to each path since the last call, and whether some of it was lost.
func (e *events) take() (paths map[string]fsnotify.Op, lost bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	paths, lost = e.paths, e.lost
	e.paths, e.lost = map[string]fsnotify.Op{}, false
	return paths, lost
}

// watch starts the notifications for a folder. One that is gone, or that the compiler could not read either, is no error.
func (e *events) watch(folder string) (bool, error) {
	err := e.source.Add(filepath.FromSlash(folder))
	switch {
	case err == nil, errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.ENOTDIR):
		return err == nil, nil
	case errors.Is(err, syscall.ENOSPC):
		return false, fmt.Errorf("cannot watch %s: the system's limit is reached; raise fs.inotify.max_user_watches", folder)
	}
	return false, fmt.Errorf("cannot watch %s: %w", folder, err)
}

func (e *events) unwatch(folder string) {
	// The system has already dropped the watch of a deleted folder.
	_ = e.source.Remove(filepath.FromSlash(folder))
}
