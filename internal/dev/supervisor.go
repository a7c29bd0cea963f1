package dev

import (
	"bufio"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"

	"tsgonest/internal/assets"
	"tsgonest/internal/build"
	"tsgonest/internal/config"
	"tsgonest/internal/report"
)

// supervisor keeps one app running on the last good output. It never waits for the app, so builds go on meanwhile.
type supervisor struct {
	launch  *Launch
	printer *report.Printer
	// cfg and entry are those of the last good build.
	cfg   *config.Config
	entry string

	app *app
	// wanted is set while a new app waits for the old one to exit.
	wanted bool
}

// built restarts the app if a good build gives a reason to.
func (s *supervisor) built(cfg *config.Config, result *build.Result, changed []string) error {
	if result.Entry == "" {
		return fmt.Errorf("there is nothing to run, since %s.ts is not among the compiled files; name the entry with --entry",
			path.Join(cfg.SourceRoot, cfg.EntryFile))
	}
	isEnvFile := func(file string) bool { return slices.Contains(s.launch.envFiles(cfg), file) }
	needsRestart := func(file string) bool { return !assets.IsLive(cfg, file) }
	isCurrent := s.app != nil && s.entry == result.Entry && s.cfg.Exec == cfg.Exec && !slices.ContainsFunc(changed, isEnvFile) &&
		(result.Written+result.Removed == 0 || !slices.ContainsFunc(changed, needsRestart))
	s.cfg, s.entry = cfg, result.Entry
	if isCurrent {
		return nil
	}
	return s.restart()
}

func (s *supervisor) restart() error {
	if s.app != nil {
		s.wanted = true
		s.app.stop(s.printer)
		return nil
	}
	s.wanted = false
	words, missing, err := s.launch.commandLine(s.cfg, s.entry)
	if err != nil {
		return err
	}
	for _, file := range missing {
		s.printer.Note("There is no %s, so the app starts without it.", s.printer.Path(file))
	}
	s.printer.Note("Starting %s. Type rs and Enter to restart it.", s.printer.Path(s.entry))
	s.app, err = startApp(words, s.cfg.Root)
	return err
}

// exit is closed when the app has exited. Without an app it is nil, which blocks.
func (s *supervisor) exit() <-chan struct{} {
	if s.app == nil {
		return nil
	}
	return s.app.exited
}

func (s *supervisor) exited() error {
	ending := s.app.ending()
	s.app = nil
	if s.wanted {
		return s.restart()
	}
	s.printer.Failure("The app %s. It starts again after the next change.", ending)
	return nil
}

func (s *supervisor) typed(line string) error {
	switch isRestart := strings.TrimSpace(line) == "rs"; {
	case isRestart && s.entry == "":
		s.printer.Note("The app starts once it has been built.")
	case isRestart:
		return s.restart()
	case s.app != nil:
		s.app.send(line)
	}
	return nil
}

func (s *supervisor) shutDown() {
	if s.app != nil {
		s.app.stop(s.printer)
		<-s.app.exited
	}
}

// typedLines goes quiet at the end of the input, as under Docker or a task runner, rather than end the watch.
func typedLines() <-chan string {
	allowBackgroundReads()
	lines := make(chan string)
	go func() {
		for scanner := bufio.NewScanner(os.Stdin); scanner.Scan(); {
			lines <- scanner.Text()
		}
	}()
	return lines
}
