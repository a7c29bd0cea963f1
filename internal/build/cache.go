package build

import (
	"context"
	"encoding/json"
	"os"
	"time"

	"tsgonest/internal/sidecar"
)

// usesCache is false for a watcher, which needs its compiler warm before the first edit.
func (s *Session) usesCache() bool {
	return !s.options.Watch && !s.options.DumpMetadata && !s.documentsOnly()
}

func (s *Session) storesCache() bool { return s.usesCache() && s.options.Mode == Build }

// reuse finishes the build without the compiler, if nothing that the last one read or wrote has changed.
// Assets are not the compiler's concern, and are brought up to date either way.
func (s *Session) reuse(ctx context.Context, result *Result) (bool, error) {
	last := s.disk.last()
	if last.Fingerprint == "" {
		return false, nil
	}
	files, intact := last.generated()
	if !intact || s.fingerprint(&last.Layout, time.Time{}) != last.Fingerprint {
		return false, nil
	}
	result.Summary, result.Cached = last.Summary, true
	s.describe(result, &last.Layout)
	if s.options.Mode == Check {
		return true, nil
	}
	return true, s.write(ctx, result, &last.Layout, files, last.Fingerprint)
}

// fingerprint digests all that decides a build's result. It is empty if something has changed since the build
// started, since nobody knows then which state the compiler saw.
func (s *Session) fingerprint(layout *sidecar.Layout, started time.Time) string {
	binary, _ := os.Executable()
	script, _ := sidecar.Script(sidecar.ScriptName)
	settings, err := json.Marshal([]any{s.config, s.options.NoCheck, stampOf(binary)})
	if err != nil {
		return ""
	}
	survey := &survey{layout: layout, started: started}
	return survey.digest(settings, script, s.config.Root+"/package.json")
}
