package report

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"tsgonest/internal/model"
)

func TestProgress(t *testing.T) {
	for name, c := range map[string]struct {
		terminal bool
		duration time.Duration
		want     string
	}{
		"a long build shows its phases": {true, time.Second, "|Loading...|Writing...|Built\n"},
		"a quick one does not flicker":  {true, patience / 2, "Built\n"},
		"a log gets none":               {false, time.Second, "Built\n"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var screen strings.Builder
				stream := Stream{Writer: &screen, Terminal: c.terminal}
				printer := NewPrinter(stream, stream, "/app")
				printer.Phase("Loading")
				time.Sleep(c.duration)
				printer.Phase("Writing")
				printer.EndPhases()
				printer.Success("Built")
				time.Sleep(time.Second)
				if got := strings.ReplaceAll(screen.String(), eraseLine, "|"); got != c.want {
					t.Errorf("got %q, want %q", got, c.want)
				}
			})
		})
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("x", 500)
	for _, c := range []struct {
		line           string
		column, length int
		text           string
		indent, cells  int
	}{
		{"'🐈' + bad", 8, 3, "'🐈' + bad", 7, 3},
		{"'e\u0301' + bad", 8, 3, "'e\u0301' + bad", 6, 3},
		{"\x1b[2J bad", 6, 3, "\ufffd[2J bad", 5, 3},
		{"short", 99, 5, "short", 5, 1},
		{long + "bad" + long, 501, 3, "..." + long[:maxBefore] + "bad" + long[:maxAfter] + "...", maxBefore + 3, 3},
	} {
		text, indent, cells := excerpt(c.line, model.Position{Column: c.column, Length: c.length})
		if text != c.text || indent != c.indent || cells != c.cells {
			t.Errorf("%q gives %q, marked from %d for %d", c.line, text, indent, cells)
		}
	}
}

func TestARefusedWriteGetsAWayOut(t *testing.T) {
	for cause, want := range map[error]string{syscall.EACCES: "Give this user access", syscall.EROFS: "Mount a writable folder"} {
		var screen strings.Builder
		stream := Stream{Writer: &screen}
		NewPrinter(stream, stream, "/app").Error(fmt.Errorf("cannot write /app/dist/main.js: %w", cause))
		if got := screen.String(); !strings.Contains(got, "dist/main.js") || !strings.Contains(got, want) {
			t.Errorf("got %q, want the path and %q", got, want)
		}
	}
}
