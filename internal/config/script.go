package config

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"os"
	"path"
	"slices"

	"github.com/tailscale/hujson"

	"tsgonest/internal/model"
)

// Evaluator runs a config script in the given folder.
type Evaluator func(ctx context.Context, folder, file string) (Evaluation, error)

// Evaluation is what running a config script gave, and what that depended on.
type Evaluation struct {
	Value   model.JSON        `json:"value,omitempty"`
	Problem *model.Diagnostic `json:"problem,omitempty"`
	// Files were imported or read.
	Files []string `json:"files"`
	// Variables were read from the environment.
	Variables []string `json:"variables"`
	// Volatile is set when the script used something else that may change, such as the clock or a package.
	Volatile bool `json:"volatile"`
}

// fingerprint changes when running the script again could give another value.
func (e Evaluation) fingerprint() string {
	inputs := map[string]any{"value": e.Value}
	for _, file := range e.Files {
		content, err := os.ReadFile(file)
		inputs["file "+file] = []any{content, err == nil}
	}
	for _, name := range e.Variables {
		value, isSet := os.LookupEnv(name)
		inputs["variable "+name] = []any{value, isSet}
	}
	sum := sha256.Sum256([]byte(model.JSONOf(inputs)))
	return hex.EncodeToString(sum[:])
}

// remembered is an Evaluation on disk. It spares a build with nothing to do the start of Node.
type remembered struct {
	Evaluation
	Fingerprint string `json:"fingerprint"`
}

func isScript(file string) bool {
	return slices.Contains([]string{".ts", ".mts", ".js", ".mjs"}, path.Ext(file))
}

func runScript(ctx context.Context, cfg *Config, file string, request Request) (*document, error) {
	text, err := readText(file)
	if err != nil {
		return nil, err
	}
	evaluation, err := evaluateOnce(ctx, cfg, file, request)
	if err != nil {
		return nil, err
	}
	cfg.Files = append(cfg.Files, evaluation.Files...)
	if found := evaluation.Problem; found != nil {
		return nil, failure(found.Position, found.Message, found.Hint)
	}
	root, err := hujson.Parse([]byte(evaluation.Value))
	return &document{file: file, text: text, root: root, computed: true}, err
}

func evaluateOnce(ctx context.Context, cfg *Config, file string, request Request) (Evaluation, error) {
	store := path.Join(cfg.CacheDir, "config-scripts.json")
	known := map[string]remembered{}
	if data, err := os.ReadFile(store); err == nil {
		var stored map[string]remembered
		if json.Unmarshal(data, &stored) == nil {
			maps.Copy(known, stored)
		}
	}
	if last, ok := known[file]; ok && !request.Fresh && last.Fingerprint == last.fingerprint() {
		return last.Evaluation, nil
	}
	evaluation, err := request.Evaluate(ctx, cfg.Root, file)
	if err == nil && evaluation.Problem == nil && !evaluation.Volatile && !request.ReadOnly {
		known[file] = remembered{evaluation, evaluation.fingerprint()}
		// Failing to remember only costs time.
		if os.MkdirAll(cfg.CacheDir, 0o755) == nil {
			_ = os.WriteFile(store, []byte(model.JSONOf(known)), 0o644)
		}
	}
	return evaluation, err
}
