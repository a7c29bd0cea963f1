// Package report is all that the command prints: diagnostics, summaries and progress.
package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// Printer writes results to one stream, and diagnostics and progress to another. It is safe for concurrent use.
type Printer struct {
	out, err Stream
	// folder is what paths are shown relative to.
	folder string

	mutex    sync.Mutex
	progress progress
}

// NewPrinter shows paths relative to folder.
func NewPrinter(out, err Stream, folder string) *Printer {
	return &Printer{out: out, err: err, folder: folder}
}

func (p *Printer) write(stream Stream, text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.eraseProgress()
	_, _ = io.WriteString(stream.Writer, text)
}

// Success prints a line about work that is done.
func (p *Printer) Success(format string, args ...any) {
	p.write(p.out, p.out.paint(green, fmt.Sprintf(format, args...))+"\n")
}

// Note prints a quiet line.
func (p *Printer) Note(format string, args ...any) {
	p.write(p.out, p.out.paint(dim, fmt.Sprintf(format, args...))+"\n")
}

// Failure prints a line about work that failed.
func (p *Printer) Failure(format string, args ...any) {
	p.write(p.err, p.err.paint(red, fmt.Sprintf(format, args...))+"\n")
}

// ClearScreen empties a terminal's window and keeps its scrollback. It leaves a log alone.
func (p *Printer) ClearScreen() {
	if p.out.Terminal {
		p.write(p.out, "\x1b[2J\x1b[H")
	}
}

// Path shortens an absolute path for the reader.
func (p *Printer) Path(file string) string {
	relative, err := filepath.Rel(p.folder, file)
	if err != nil || strings.HasPrefix(filepath.ToSlash(relative), "../../../") {
		return file
	}
	return filepath.ToSlash(relative)
}

// shorten makes the paths within a message relative.
func (p *Printer) shorten(message string) string {
	if filepath.Dir(p.folder) == p.folder {
		return message
	}
	return strings.NewReplacer(filepath.ToSlash(p.folder)+"/", "", p.folder+string(os.PathSeparator), "").Replace(message)
}

// Count puts a number before a noun with a regular plural.
func Count(number int, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", number, noun)
}

// Duration rounds a time to what a person cares about.
func Duration(duration time.Duration) string {
	if duration < time.Second {
		return fmt.Sprintf("%d ms", duration.Milliseconds())
	}
	return fmt.Sprintf("%.1f s", duration.Seconds())
}
