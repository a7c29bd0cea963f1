package build

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// stage is a folder where outputs are written in full, before they are moved into place.
type stage struct {
	folder, outDir string
	// whole is set when the stage holds a tree that can become outDir in one step.
	whole bool
	// replaces is set when there is an outDir for that tree to change places with.
	replaces bool
}

const stagePrefix = "tsgonest-stage-"

// newStage is told whether outDir itself may be replaced, which ends the watches that others keep on it.
func newStage(cacheDir, outDir string, replaceable bool) (*stage, error) {
	_ = os.MkdirAll(cacheDir, 0o777)
	sweepStages(cacheDir)
	folder, err := os.MkdirTemp(cacheDir, stagePrefix)
	if err != nil {
		folder, err = os.MkdirTemp("", stagePrefix)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot make a folder for temporary files: %w", err)
	}
	info, err := os.Lstat(outDir)
	replaces := canExchange && replaceable && err == nil && info.IsDir()
	return &stage{filepath.ToSlash(folder), outDir, replaces || errors.Is(err, fs.ErrNotExist), replaces}, nil
}

// sweepStages removes what killed builds have left. A recent stage may be another build's.
func sweepStages(cacheDir string) {
	entries, _ := os.ReadDir(cacheDir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), stagePrefix) && time.Since(info.ModTime()) > time.Hour {
			_ = os.RemoveAll(cacheDir + "/" + entry.Name())
		}
	}
}

func (s *stage) discard() { _ = os.RemoveAll(s.folder) }

func (s *stage) inTree(file string) bool { return s.whole && isInside(file, s.outDir) }

func (s *stage) pathOf(index int, file string) string {
	if s.inTree(file) {
		return s.folder + "/out" + file[len(s.outDir):]
	}
	return s.folder + "/" + strconv.Itoa(index)
}

func (s *stage) fill(ctx context.Context, names []string, files map[string]output) error {
	return inParallel(len(names), func(index int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		staged, wanted := s.pathOf(index, names[index]), files[names[index]]
		return cannotWrite(names[index], withFolder(staged, func() error {
			if wanted.copyOf != "" {
				return copyFile(wanted.copyOf, staged)
			}
			return os.WriteFile(staged, []byte(wanted.text), 0o666)
		}))
	})
}

// moveTree puts all of outDir in place at once, so that not even a killed build leaves old and new files mixed.
// Unchanged files are linked into the tree, and so stay the files that they were.
func (s *stage) moveTree(unchanged []string) error {
	tree := s.folder + "/out"
	if !s.replaces {
		return withFolder(s.outDir, func() error { return os.Rename(tree, s.outDir) })
	}
	err := inParallel(len(unchanged), func(index int) error {
		file := unchanged[index]
		if !s.inTree(file) {
			return nil
		}
		link := s.pathOf(index, file)
		return withFolder(link, func() error { return os.Link(file, link) })
	})
	if err != nil {
		return err
	}
	return exchange(tree, s.outDir)
}

// commit moves the staged files into place: as a tree where the file system allows, or else one by one.
func (s *stage) commit(names, unchanged, obsolete []string) error {
	treeMoved := s.whole && s.moveTree(unchanged) == nil
	var moves []int
	for index, file := range names {
		if !treeMoved || !s.inTree(file) {
			moves = append(moves, index)
		}
	}
	if err := makeRoom(names, moves, obsolete); err != nil {
		return err
	}
	return inParallel(len(moves), func(move int) error {
		index := moves[move]
		return cannotWrite(names[index], moveFile(s.pathOf(index, names[index]), names[index]))
	})
}

// makeRoom makes every folder first, so that a blocked path fails the build before any file is replaced.
func makeRoom(names []string, moves []int, obsolete []string) error {
	made := map[string]bool{}
	for _, index := range moves {
		file := names[index]
		for _, old := range obsolete {
			if isInside(file, old) || isInside(old, file) {
				_ = os.Remove(old)
			}
		}
		if info, err := os.Lstat(file); err == nil && info.IsDir() && !removeEmpty(file) {
			return fmt.Errorf("cannot write %s: a folder has that name; remove it", file)
		}
		if folder := parent(file); !made[folder] {
			made[folder] = true
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return cannotWrite(file, err)
			}
		}
	}
	return nil
}

// moveFile replaces a file in one step, also when the stage is on another device.
func moveFile(from, to string) error {
	if os.Rename(from, to) == nil {
		return nil
	}
	beside := to + besideSuffix
	err := copyFile(from, beside)
	if err == nil {
		err = os.Rename(beside, to)
	}
	if err != nil {
		_ = os.Remove(beside)
	}
	return err
}

const besideSuffix = ".tsgonest-new"

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, info.Mode().Perm()|0o200)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// withFolder calls create, and if the file's folder is missing, makes it and calls again.
func withFolder(file string, create func() error) error {
	err := create()
	if errors.Is(err, fs.ErrNotExist) && os.MkdirAll(parent(file), 0o777) == nil {
		return create()
	}
	return err
}

func cannotWrite(file string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", file, err)
}
