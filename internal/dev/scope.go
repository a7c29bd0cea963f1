package dev

import (
	"path"
	"slices"
	"strings"

	"tsgonest/internal/assets"
	"tsgonest/internal/build"
	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// scope says which files can change the next build. Its paths are absolute, with forward slashes.
type scope struct {
	cfg   *config.Config
	files map[string]bool
	// sourceTrees are where a new source joins the program, and assetTrees where a new asset may appear.
	sourceTrees, assetTrees []string
	// outputs are never watched, or each build would cause another.
	outputs    []string
	extensions []string
}

func newScope(cfg *config.Config, result *build.Result, moreFiles []string) *scope {
	s := &scope{
		cfg:         cfg,
		files:       map[string]bool{},
		sourceTrees: result.Watch.Folders,
		assetTrees:  assets.Folders(cfg),
		extensions:  []string{".ts", ".tsx", ".mts", ".cts"},
	}
	hasJavaScript := false
	for _, file := range result.Watch.Files {
		s.files[file] = true
		hasJavaScript = hasJavaScript || strings.HasSuffix(file, "js")
	}
	for _, file := range slices.Concat(cfg.Files, moreFiles) {
		s.files[file] = true
	}
	// Other scripts and JSON are mostly logs and reports, unless the build is waiting for one.
	if hasJavaScript || result.Failed() {
		s.extensions = append(s.extensions, ".js", ".jsx", ".mjs", ".cjs")
	}
	if result.Failed() {
		s.extensions = append(s.extensions, ".json")
	}

	if slices.ContainsFunc(result.Diagnostics, isUnresolvedImport) {
		s.sourceTrees = append(slices.Clip(s.sourceTrees), cfg.Root)
	}

	s.outputs = []string{result.OutDir}
	for _, asset := range cfg.Assets {
		s.outputs = append(s.outputs, asset.OutDir)
	}
	s.outputs = slices.DeleteFunc(s.outputs, func(output string) bool { return output == "" || isWithin(cfg.SourceRoot, output) })
	return s
}

// isUnresolvedImport tells the error that a new file may mend from anywhere in the project.
func isUnresolvedImport(diagnostic model.Diagnostic) bool {
	return diagnostic.Code == "TS2307"
}

// isWithin also holds for the folder itself.
func isWithin(file, folder string) bool {
	return file == folder || strings.HasPrefix(file, strings.TrimSuffix(folder, "/")+"/")
}

func (s *scope) isOutput(file string) bool {
	return slices.ContainsFunc(s.outputs, func(output string) bool { return isWithin(file, output) })
}

// isSourcePlace leaves out what a tsconfig's include leaves out: hidden names and node_modules.
func (s *scope) isSourcePlace(file string) bool {
	return slices.ContainsFunc(s.sourceTrees, func(tree string) bool {
		below := strings.TrimPrefix(file, tree) + "/"
		return isWithin(file, tree) && !strings.Contains(below, "/.") && !strings.Contains(below, "/node_modules/")
	})
}

func (s *scope) isAssetPlace(folder string) bool {
	return slices.ContainsFunc(s.assetTrees, func(tree string) bool {
		below := strings.TrimPrefix(folder, tree) + "/"
		return isWithin(folder, tree) && !strings.Contains(below, "/.git/") && !strings.Contains(below, "/node_modules/")
	})
}

// covers tells whether a folder's subfolders are to be watched as well.
func (s *scope) covers(folder string) bool {
	return !s.isOutput(folder) && (s.isSourcePlace(folder) || s.isAssetPlace(folder))
}

// matters tells whether a change to a file calls for a build.
func (s *scope) matters(file string) bool {
	if s.files[file] {
		return true
	}
	isSource := slices.Contains(s.extensions, path.Ext(file)) && s.isSourcePlace(file)
	return !s.isOutput(file) && (isSource || assets.Selects(s.cfg, file))
}

// anchors are the folders to watch whatever they hold: those of known files, the trees, and what is above each up to
// the project, so that a folder is seen to come back.
func (s *scope) anchors() map[string]bool {
	anchors := map[string]bool{}
	add := func(folder string) {
		for !anchors[folder] {
			anchors[folder] = true
			if isWithin(s.cfg.Root, folder) || isWithin(s.cfg.Root, path.Dir(folder)) && path.Dir(folder) != s.cfg.Root {
				return
			}
			folder = path.Dir(folder)
		}
	}
	for file := range s.files {
		add(path.Dir(file))
	}
	for _, tree := range slices.Concat(s.sourceTrees, s.assetTrees) {
		add(tree)
	}
	return anchors
}
