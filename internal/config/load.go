package config

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tsgonest/internal/model"
)

// Request is what the command line says about the config. Its paths are relative to Folder.
type Request struct {
	// Folder is the absolute path of the project.
	Folder string
	// File names a config of ours, or a nest-cli.json, to read instead of the usual one.
	File     string
	TSConfig string
	// App names a project of a monorepo.
	App        string
	SourceRoot string
	EntryFile  string
	Builder    string
	// TypeCheck asks for checking under a builder that does none.
	TypeCheck bool
	// Assets are globs under the source root.
	Assets []string
	// Evaluate runs a config that is a script.
	Evaluate Evaluator
	// Fresh runs a script even when its last result is known.
	Fresh bool
	// ReadOnly keeps a script's result out of the cache.
	ReadOnly bool
}

// Load reads the config. A fault in it is an *Error, which comes with a Config that holds only Files,
// so that a watcher can wait for the repair.
func Load(ctx context.Context, request Request) (*Config, error) {
	cfg := newConfig(request)
	if err := load(ctx, cfg, request); err != nil {
		return &Config{Files: cfg.Files}, err
	}
	return cfg, nil
}

// Apps lists the projects of a monorepo.
func Apps(request Request) ([]string, error) {
	_, nest, err := findConfigs(newConfig(request), request)
	return nest.projects(), err
}

func newConfig(request Request) *Config {
	root := filepath.ToSlash(request.Folder)
	return &Config{
		Root:       root,
		CacheDir:   path.Join(root, "node_modules/.cache/tsgonest"),
		TSConfig:   resolveOptional(root, request.TSConfig),
		SourceRoot: resolveOptional(root, request.SourceRoot),
	}
}

func load(ctx context.Context, cfg *Config, request Request) error {
	file, nest, err := findConfigs(cfg, request)
	if err != nil {
		return err
	}
	var own *document
	if isScript(file) {
		own, err = runScript(ctx, cfg, file, request)
	} else {
		own, err = readOptional(file)
	}
	if err != nil {
		return err
	}
	if err := applySettings(cfg, own); err != nil {
		return err
	}
	if err := chooseTSConfig(cfg, nest); err != nil {
		return err
	}
	if err := nest.apply(cfg, request); err != nil {
		return err
	}
	for _, glob := range request.Assets {
		cfg.Assets = append(cfg.Assets, Asset{Folder: cfg.SourceRoot, Include: inSourceRoot(cfg, glob), FollowsRootDir: true})
	}
	return nil
}

// findConfigs returns the name of our own config file, if there is one, and Nest's config.
func findConfigs(cfg *Config, request Request) (string, nestConfig, error) {
	ours := resolveAll(cfg.Root, "tsgonest.config.json", "tsgonest.config.ts", "tsgonest.config.mts")
	nests := resolveAll(cfg.Root, "nest-cli.json", ".nest-cli.json")
	if request.File != "" {
		named := resolve(cfg.Root, request.File)
		if !exists(named) {
			return "", nestConfig{}, failure(model.Position{}, fmt.Sprintf("There is no config file %s.", request.File),
				"Check the path after --config.")
		}
		if isNestConfig(named) {
			nests = []string{named}
		} else {
			ours = []string{named}
		}
	}
	cfg.Files = slices.Concat(ours, nests)

	if ours = existing(ours); len(ours) > 1 {
		return "", nestConfig{}, failure(model.Position{},
			fmt.Sprintf("There are two config files, %s and %s.", path.Base(ours[0]), path.Base(ours[1])),
			"Delete one, or choose with --config.")
	}
	doc, err := readOptional(cmp.Or(existing(nests)...))
	if err != nil {
		return "", nestConfig{}, err
	}
	nest, err := newNestConfig(doc, request.App)
	return cmp.Or(ours...), nest, err
}

// isNestConfig tells whether --config was used as nest build uses it.
func isNestConfig(file string) bool {
	if name := path.Base(file); isScript(file) || strings.Contains(name, "tsgonest") {
		return false
	} else if strings.Contains(name, "nest-cli") {
		return true
	}
	doc, err := readDocument(file)
	return err == nil && slices.ContainsFunc(nestKeys, func(key string) bool { return doc.root.Find("/"+key) != nil })
}

// readOptional reads a file, or an empty config where there is none.
func readOptional(file string) (*document, error) {
	if file == "" {
		return parseDocument("", "{}")
	}
	return readDocument(file)
}

func chooseTSConfig(cfg *Config, nest nestConfig) error {
	cfg.TSConfig = cmp.Or(cfg.TSConfig, resolveOptional(cfg.Root, nest.tsconfig()), cfg.Root)
	if isFolder(cfg.TSConfig) {
		candidates := resolveAll(cfg.TSConfig, "tsconfig.build.json", "tsconfig.json")
		cfg.TSConfig = cmp.Or(cmp.Or(existing(candidates)...), candidates[1])
		cfg.Files = append(cfg.Files, candidates[0])
	}
	cfg.Files = append(cfg.Files, cfg.TSConfig)
	if !exists(cfg.TSConfig) {
		return failure(model.Position{}, fmt.Sprintf("There is no %s in %s.", path.Base(cfg.TSConfig), path.Dir(cfg.TSConfig)),
			wayToTSConfig(cfg))
	}
	return nil
}

// wayToTSConfig does not offer --project within an app, since from a subfolder that would miss the app's configs.
func wayToTSConfig(cfg *Config) string {
	if above := findUp(cfg.Root, "nest-cli.json"); above != "" && path.Dir(above) != cfg.Root {
		return fmt.Sprintf("Run tsgonest in your app's folder, %s.", path.Dir(above))
	}
	return "Run tsgonest in your app's folder, or name its tsconfig with --project."
}

// defaultSourceRoot is src, as in Nest. Where the app lives in a subfolder, it is the src beside its tsconfig.
func defaultSourceRoot(cfg *Config) string {
	usual := path.Join(cfg.Root, "src")
	return cmp.Or(cmp.Or(existing([]string{usual, path.Join(path.Dir(cfg.TSConfig), "src")})...), usual)
}

// inSourceRoot lets a flag's path start with the source root, as a shell completes it.
func inSourceRoot(cfg *Config, name string) string {
	if inside, ok := strings.CutPrefix(resolve(cfg.Root, name), cfg.SourceRoot+"/"); ok {
		return inside
	}
	return forwardSlashes(name)
}

func entryOfFlag(cfg *Config, name string) string {
	if extension := path.Ext(name); slices.Contains([]string{".ts", ".mts", ".cts", ".js"}, extension) {
		name = strings.TrimSuffix(name, extension)
	}
	return inSourceRoot(cfg, name)
}
