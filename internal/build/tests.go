package build

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"time"

	"github.com/gofrs/flock"

	"tsgonest/internal/config"
	"tsgonest/internal/sidecar"
)

const lockRetry = 20 * time.Millisecond

// ForTests compiles an app and its tests into the cache, in a test runner's module format: esm or commonjs.
// The runner loads each source's output in the source's place, so imports lead to sources rather than to outputs.
func ForTests(ctx context.Context, cfg config.Config, format string) (*Result, error) {
	name := sha256.Sum256([]byte(cfg.Root + "\n" + cfg.TSConfig))
	tests := &sidecar.Tests{Format: format, OutDir: fmt.Sprintf("%s/tests-%s-%x", cfg.CacheDir, format, name[:4])}
	cfg.OpenAPI.Disabled, cfg.Contract.Outputs = true, nil
	cfg.Assets, cfg.BundleEntry, cfg.DeleteOutDir = nil, "", true

	// A runner's workers all ask at once. One compiles, and the others find its result.
	if err := os.MkdirAll(cfg.CacheDir, 0o777); err != nil {
		return nil, cannotWrite(cfg.CacheDir, err)
	}
	lock := flock.New(tests.OutDir + ".lock")
	if _, err := lock.TryLockContext(ctx, lockRetry); err != nil {
		return nil, cannotWrite(lock.Path(), err)
	}
	defer lock.Close()

	session := NewSession(&cfg, Options{NoCheck: true, tests: tests})
	defer session.Close()
	return session.Build(ctx, nil)
}

// manifestFor tells a runner the module format of the companions, which it loads from the cache itself.
func manifestFor(tests *sidecar.Tests) output {
	if tests.Format == "esm" {
		return output{text: `{ "type": "module" }`}
	}
	return output{text: `{ "type": "commonjs" }`}
}
