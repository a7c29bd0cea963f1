package build

import (
	"context"
	"time"

	"tsgonest/internal/config"
	"tsgonest/internal/generate"
	"tsgonest/internal/sidecar"
)

// Session builds one app, once or again and again.
type Session struct {
	config    *config.Config
	options   Options
	compiler  compiler
	generator generate.Generator
	disk      *disk
}

// NewSession starts nothing yet.
func NewSession(cfg *config.Config, options Options) *Session {
	return &Session{config: cfg, options: options, disk: newDisk(cfg, options)}
}

// Close ends the compiler.
func (s *Session) Close() { s.compiler.close() }

// Build runs the pipeline. changed lists the files and folders that a watcher saw change since the last call.
// Faults in the app are diagnostics of the result; an error means that the build could not be tried or stored.
func (s *Session) Build(ctx context.Context, changed []string) (*Result, error) {
	result := &Result{}
	clock := &clock{result: result, onPhase: s.options.OnPhase}
	defer clock.stop()

	if s.usesCache() && !s.options.Clean {
		clock.start("cache")
		if hit, err := s.reuse(ctx, result); hit || err != nil {
			return result, err
		}
	}

	clock.start("load")
	started := time.Now()
	fingerprints := make(chan string, 1)
	outcome, err := s.compiler.run(ctx, s.request(changed), func(layout *sidecar.Layout) {
		clock.start("compile")
		if s.storesCache() {
			go func() { fingerprints <- s.fingerprint(layout, started) }()
		}
	})
	if err != nil {
		return nil, err
	}
	layout := s.compiler.layout
	s.describe(result, layout)
	result.Misconfigured = outcome.Misconfigured
	if hasErrors(outcome.Diagnostics) {
		// What was read from code that does not compile would only add noise.
		result.Diagnostics = tidy(outcome.Diagnostics)
		return result, nil
	}

	clock.start("generate")
	files := s.generate(result, outcome.Diagnostics)
	if result.Failed() || s.options.Mode == Check || s.options.DumpMetadata {
		return result, nil
	}
	if s.options.Mode == VerifyGenerated {
		result.Diagnostics = tidy(append(result.Diagnostics, staleDocuments(files)...))
		return result, nil
	}

	clock.start("write")
	var fingerprint string
	if s.storesCache() {
		fingerprint = <-fingerprints
	}
	return result, s.write(ctx, result, layout, files, fingerprint)
}

func (s *Session) request(changed []string) sidecar.Request {
	cfg := s.config
	return sidecar.Request{
		TSConfig: cfg.TSConfig,
		Options:  sidecar.ReadOptions{Root: cfg.Root, Controllers: cfg.Controllers, Transforms: cfg.Transforms},
		Tests:    s.options.tests,
		Check:    !s.options.NoCheck,
		Emit:     !s.documentsOnly(),
		Watch:    s.options.Watch,
		Changed:  changed,
	}
}

func (s *Session) documentsOnly() bool {
	return s.options.Mode == Generate || s.options.Mode == VerifyGenerated
}

// clock times the phases of one build.
type clock struct {
	result  *Result
	onPhase func(string)
	phase   string
	since   time.Time
}

func (c *clock) start(phase string) {
	c.stop()
	c.phase, c.since = phase, time.Now()
	if c.onPhase != nil {
		c.onPhase(phase)
	}
}

func (c *clock) stop() {
	if c.phase != "" {
		c.result.Timings = append(c.result.Timings, Timing{c.phase, time.Since(c.since)})
	}
}
