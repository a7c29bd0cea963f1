package build

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"tsgonest/internal/sidecar"
)

// survey digests what the compiler would find on disk: the files that it read last time, and the places where
// a new file or package would change what it reads. Files count by their bytes, never by their times, which
// package managers and checkouts reset.
type survey struct {
	layout *sidecar.Layout
	// started is when the build began, or zero.
	started   time.Time
	unsettled atomic.Bool
}

type probe func(digest io.Writer)

func (s *survey) digest(settings []byte, moreFiles ...string) string {
	probes := s.probes(slices.Concat(s.layout.Configs, s.layout.Inputs, moreFiles))
	sums := make([]byte, len(probes)*sha256.Size)
	_ = inParallel(len(probes), func(index int) error {
		digest := sha256.New()
		probes[index](digest)
		copy(sums[index*sha256.Size:], digest.Sum(nil))
		return nil
	})
	if s.unsettled.Load() {
		return ""
	}
	sum := sha256.Sum256(append(sums, settings...))
	return hex.EncodeToString(sum[:])
}

func (s *survey) probes(files []string) []probe {
	var probes []probe
	for _, folder := range s.layout.Folders {
		probes = append(probes, func(w io.Writer) { s.tree(w, folder, map[string]bool{}) })
	}
	above := map[string]bool{}
	for _, file := range files {
		probes = append(probes, func(w io.Writer) { s.file(w, file) })
		for folder := parent(file); !above[folder]; folder = parent(folder) {
			above[folder] = true
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(above)) {
		probes = append(probes, func(w io.Writer) {
			s.file(w, folder+"/package.json")
			packages(w, folder+"/node_modules")
		})
	}
	for _, folder := range s.neighbourhoods() {
		probes = append(probes, func(w io.Writer) { s.sources(w, folder) })
	}
	return probes
}

// neighbourhoods are the folders outside the tsconfig's include where a new a.ts would hide a.d.ts or a/index.ts.
func (s *survey) neighbourhoods() []string {
	folders := map[string]bool{}
	for _, file := range s.layout.Inputs {
		if !isInstalled(file) && !slices.ContainsFunc(s.layout.Folders, func(f string) bool { return isInside(file, f) }) {
			folders[parent(file)], folders[parent(parent(file))] = true, true
		}
	}
	return slices.Sorted(maps.Keys(folders))
}

var buffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

func (s *survey) file(w io.Writer, name string) {
	file, err := os.Open(name)
	if err != nil {
		return
	}
	defer file.Close()
	buffer := buffers.Get().(*[64 << 10]byte)
	defer buffers.Put(buffer)
	// The wrapper hides the file's WriteTo, which would not use the buffer.
	size, err := io.CopyBuffer(w, struct{ io.Reader }{file}, buffer[:])
	fmt.Fprintln(w, size, err == nil)
	s.noteTime(name)
}

func (s *survey) noteTime(name string) {
	if s.started.IsZero() {
		return
	}
	if info, err := os.Stat(name); err == nil && info.ModTime().After(s.started) && info.ModTime().Before(time.Now()) {
		s.unsettled.Store(true)
	}
}

// tree digests the names of the sources below a folder.
func (s *survey) tree(w io.Writer, folder string, followed map[string]bool) {
	entries := s.sources(w, folder)
	s.noteTime(folder)
	for _, entry := range entries {
		name := folder + "/" + entry.Name()
		isOutput := name == s.layout.OutDir && name != s.layout.RootDir
		if isOutput || entry.Name() == "node_modules" || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if entry.IsDir() {
			s.tree(w, name, followed)
		} else if entry.Type()&fs.ModeSymlink != 0 {
			if target, err := filepath.EvalSymlinks(name); err == nil && !followed[target] {
				followed[target] = true
				s.tree(w, name, followed)
			}
		}
	}
}

// sources digests the names of the sources in a folder, and returns all its entries.
func (s *survey) sources(w io.Writer, folder string) []fs.DirEntry {
	entries, err := os.ReadDir(folder)
	if err != nil && isTypeScript(folder) {
		// An entry of include may name a file.
		fmt.Fprintln(w, folder, stampOf(folder) != stamp{})
	}
	for _, entry := range entries {
		if name := entry.Name(); isTypeScript(name) || s.layout.AllowJS && isJavaScript(name) {
			fmt.Fprintln(w, folder, name)
		}
	}
	return entries
}

// packages digests which packages a node_modules folder holds, and where its links lead.
func packages(w io.Writer, folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := folder + "/" + entry.Name()
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case strings.HasPrefix(entry.Name(), "@"):
			packages(w, name)
		case entry.Type()&fs.ModeSymlink != 0:
			target, _ := os.Readlink(name)
			fmt.Fprintln(w, name, target)
		default:
			fmt.Fprintln(w, name)
		}
	}
}
