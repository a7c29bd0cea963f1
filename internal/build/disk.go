package build

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"

	"tsgonest/internal/config"
)

// output is what one file should hold.
type output struct {
	text string
	// copyOf is the source of an asset.
	copyOf string
	// kept is set when the file is known to be right.
	kept bool
	// lasting is set for a document outside outDir, which stays when the config stops asking for it.
	lasting bool
}

// disk makes the files on disk match a build's outputs, and touches no others than it must.
type disk struct {
	config *config.Config
	// recordFile is empty in the modes that write only documents.
	recordFile string
	// exclusive is set when outDir may hold nothing but outputs.
	exclusive bool
	// watching is set when builds follow each other, and must each be quick.
	watching bool
	record   *record
	// previous is the last build's outputs, which spare a watcher reading them back.
	previous map[string]output
}

func newDisk(cfg *config.Config, options Options) *disk {
	if options.Mode == Generate {
		return &disk{config: cfg, record: &record{}}
	}
	name := sha256.Sum256([]byte(cfg.Root + "\n" + cfg.TSConfig))
	recordFile := fmt.Sprintf("%s/build-%x", cfg.CacheDir, name[:8])
	if options.tests != nil {
		recordFile = options.tests.OutDir + ".record"
	}
	return &disk{config: cfg, recordFile: recordFile, exclusive: cfg.DeleteOutDir || options.Clean, watching: options.Watch}
}

func (d *disk) last() *record {
	if d.record == nil {
		d.record = loadRecord(d.recordFile)
	}
	return d.record
}

// sync writes the files that differ and removes those that are no longer output. All that can fail or take long
// happens aside first; cancelling ctx has an effect only until then.
func (d *disk) sync(ctx context.Context, files map[string]output, next *record) (writes, removals int, err error) {
	obsolete, err := d.obsolete(files, &next.Layout)
	if err != nil {
		return 0, 0, err
	}
	outdated, unchanged := d.compare(files, next)
	if len(outdated) > 0 {
		stage, err := newStage(d.config.CacheDir, next.Layout.OutDir, d.exclusive && !d.watching)
		if err != nil {
			return 0, 0, err
		}
		defer stage.discard()
		if err := stage.fill(ctx, outdated, files); err != nil {
			return 0, 0, err
		}
		d.announce(outdated, next)
		if err := stage.commit(outdated, unchanged, obsolete); err != nil {
			return 0, 0, err
		}
	}
	if err := remove(obsolete, files, next.Layout.OutDir); err != nil {
		return 0, 0, err
	}
	for _, file := range outdated {
		now := next.Files[file]
		now.Stamp = stampOf(file)
		next.Files[file] = now
	}
	d.remember(files, next)
	return len(outdated), len(obsolete), nil
}

// compare lists every output in next, and tells those that must be written from the rest.
func (d *disk) compare(files map[string]output, next *record) (outdated, unchanged []string) {
	names := slices.Sorted(maps.Keys(files))
	states, right := make([]written, len(names)), make([]bool, len(names))
	last := d.last()
	_ = inParallel(len(names), func(index int) error {
		file, wanted := names[index], files[names[index]]
		now := written{Stamp: stampOf(file), CopyOf: wanted.copyOf, Lasting: wanted.lasting}
		if wanted.copyOf != "" {
			now.Original = stampOf(wanted.copyOf)
		}
		before, known := d.previous[file]
		untouched := now == last.Files[file] && (wanted.copyOf != "" || known && before == wanted)
		states[index] = now
		right[index] = wanted.kept || now.Stamp != stamp{} && (untouched || holds(file, now, wanted))
		return nil
	})
	next.Files = make(map[string]written, len(names))
	for index, file := range names {
		next.Files[file] = states[index]
		if right[index] {
			unchanged = append(unchanged, file)
		} else {
			outdated = append(outdated, file)
		}
	}
	return outdated, unchanged
}

func holds(file string, state written, wanted output) bool {
	if wanted.copyOf == "" {
		if state.Stamp.Size != int64(len(wanted.text)) {
			return false
		}
		text, err := os.ReadFile(file)
		return err == nil && string(text) == wanted.text
	}
	if state.Stamp.Size != state.Original.Size {
		return false
	}
	copied, copyErr := os.ReadFile(file)
	original, err := os.ReadFile(wanted.copyOf)
	return copyErr == nil && err == nil && bytes.Equal(copied, original)
}

// announce records new files before they exist.
func (d *disk) announce(outdated []string, next *record) {
	last := d.last()
	pending := &record{Layout: next.Layout, Files: map[string]written{}}
	for _, file := range outdated {
		if _, known := last.Files[file]; !known {
			pending.Files[file] = next.Files[file]
		}
	}
	if len(pending.Files) == 0 || d.recordFile == "" {
		return
	}
	if last.Layout.OutDir == next.Layout.OutDir {
		maps.Copy(pending.Files, last.Files)
	}
	d.record = pending
	pending.save(d.recordFile)
}

func (d *disk) remember(files map[string]output, next *record) {
	last := d.last()
	same := last.Fingerprint == next.Fingerprint && maps.EqualFunc(last.Files, next.Files, func(a, b written) bool {
		// Without a fingerprint, only the names matter to the next process.
		return next.Fingerprint == "" || a == b
	})
	if !same && d.recordFile != "" {
		next.save(d.recordFile)
	}
	d.record, d.previous = next, files
}
