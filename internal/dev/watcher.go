package dev

import (
	"cmp"
	"context"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// saveQuiet is the silence that ends a plain save.
	saveQuiet = 10 * time.Millisecond
	// burstQuiet ends anything else: a branch switch, or a save that has removed or emptied the file so far.
	burstQuiet = 100 * time.Millisecond
	// longestBurst keeps a file that changes all the time from holding up the build.
	longestBurst = 2 * time.Second
)

// watcher turns notifications about folders into lists of changed files that matter.
type watcher struct {
	events  *events
	scope   *scope
	anchors map[string]bool
	// watched tells for each watched folder whether its subfolders were entered.
	watched map[string]bool
	changed map[string]bool
	err     error
}

func newWatcher() (*watcher, error) {
	events, err := newEvents()
	return &watcher{events: events, watched: map[string]bool{}, changed: map[string]bool{}}, err
}

func (w *watcher) close() {
	_ = w.events.source.Close()
}

// follow watches a new scope. Files that it adds count as changed if that happened since the build started.
func (w *watcher) follow(next *scope, started time.Time) error {
	last := w.scope
	w.scope, w.anchors = next, next.anchors()
	for folder := range w.watched {
		if !w.anchors[folder] && !next.covers(folder) {
			w.events.unwatch(folder)
			delete(w.watched, folder)
		}
	}
	for folder := range w.anchors {
		w.enter(folder, started)
	}
	for file := range next.files {
		if (last == nil || !last.files[file]) && next.isSourcePlace(file) && !slices.Contains(next.cfg.Files, file) && isMissing(file) {
			w.changed[file] = true
		}
	}
	if len(w.changed) > 0 {
		w.events.update(func() {})
	}
	return w.err
}

func isMissing(file string) bool {
	_, err := os.Stat(file)
	return err != nil
}

// enter watches a folder and those below it that the scope wants, and notes the files in them that are newer than since.
func (w *watcher) enter(folder string, since time.Time) {
	covered := w.scope.covers(folder)
	if entered, isWatched := w.watched[folder]; isWatched && (entered || !covered) || !covered && !w.anchors[folder] {
		return
	}
	if ok, err := w.events.watch(folder); !ok {
		w.err = cmp.Or(w.err, err)
		return
	}
	w.watched[folder] = covered
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		file := path.Join(folder, entry.Name())
		if entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && leadsToOtherFolder(file) {
			w.enter(file, since)
		} else if w.scope.matters(file) {
			if info, err := os.Stat(file); err == nil && info.ModTime().After(since) {
				w.changed[file] = true
			}
		}
	}
}

// leadsToOtherFolder is false for a link that leads back to where it is.
func leadsToOtherFolder(link string) bool {
	info, err := os.Stat(link)
	if err != nil || !info.IsDir() {
		return false
	}
	for above := filepath.Dir(link); above != filepath.Dir(above); above = filepath.Dir(above) {
		if other, err := os.Stat(above); err == nil && os.SameFile(info, other) {
			return false
		}
	}
	return true
}

// leave forgets a folder that was removed or moved, and notes what it held.
func (w *watcher) leave(folder string) {
	for below := range w.watched {
		if isWithin(below, folder) {
			w.events.unwatch(below)
			delete(w.watched, below)
		}
	}
	for file := range w.scope.files {
		if isWithin(file, folder) {
			w.changed[file] = true
		}
	}
	if w.scope.isAssetPlace(folder) {
		w.changed[folder] = true
	}
}

// absorb takes the waiting notifications, and tells whether any of them matters.
func (w *watcher) absorb() bool {
	paths, lost := w.events.take()
	if lost {
		for folder := range w.watched {
			paths[folder] |= fsnotify.Remove | fsnotify.Create
		}
	}
	known, matters := len(w.changed), false
	for file, happened := range paths {
		if _, isWatched := w.watched[file]; isWatched && happened.Has(fsnotify.Remove|fsnotify.Rename) {
			w.leave(file)
		}
	}
	for file, happened := range paths {
		if happened.Has(fsnotify.Create) && leadsToOtherFolder(file) {
			w.enter(file, time.Time{})
		} else if happened != fsnotify.Chmod && w.scope.matters(file) {
			w.changed[file], matters = true, true
		}
	}
	return matters || len(w.changed) > known
}

// collect is called when events are ready. It waits until the changes pause, and returns them, which may be none.
func (w *watcher) collect(ctx context.Context) ([]string, error) {
	w.absorb()
	if len(w.changed) == 0 {
		return nil, w.err
	}
	deadline := time.After(longestBurst)
	for quiet := time.After(w.quietTime()); quiet != nil; {
		select {
		case <-w.events.ready:
			if w.absorb() {
				quiet = time.After(w.quietTime())
			}
		case <-quiet:
			quiet = nil
		case <-deadline:
			quiet = nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	changed := slices.Sorted(maps.Keys(w.changed))
	clear(w.changed)
	return changed, w.err
}

func (w *watcher) quietTime() time.Duration {
	if len(w.changed) > 1 {
		return burstQuiet
	}
	for file := range w.changed {
		if info, err := os.Stat(file); err != nil || info.Size() == 0 {
			return burstQuiet
		}
	}
	return saveQuiet
}
