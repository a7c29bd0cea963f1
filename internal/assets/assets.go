// Package assets finds the files that a build copies, and where nest build would put them.
package assets

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"tsgonest/internal/config"
)

// Copy is one file to copy. Both paths are absolute, with forward slashes.
type Copy struct {
	From, To string
}

// List returns the copies that the config asks for, sorted by destination.
// Where two files have one destination, the later asset wins, as it would by overwriting.
func List(cfg *config.Config, rootDir, outDir string) ([]Copy, error) {
	sources := map[string]string{}
	for _, asset := range cfg.Assets {
		target := cmp.Or(asset.OutDir, outDir)
		files, err := find(asset, []string{outDir, target, cfg.CacheDir})
		if err != nil {
			return nil, err
		}
		for _, base := range bases(cfg, asset, cmp.Or(rootDir, asset.Folder)) {
			for _, file := range files {
				if to := destination(file, base, target); to != file {
					sources[to] = file
				}
			}
		}
	}
	copies := make([]Copy, 0, len(sources))
	for _, to := range slices.Sorted(maps.Keys(sources)) {
		copies = append(copies, Copy{From: sources[to], To: to})
	}
	return copies, nil
}

// bases returns the folders whose layout the copies keep.
func bases(cfg *config.Config, asset config.Asset, rootDir string) []string {
	switch {
	case cfg.BundleEntry != "" && asset.OutDir == "":
		// The app expects its assets beside the bundle, and looks for them from its entry's __dirname.
		return []string{asset.Folder, rootDir}
	case asset.FollowsRootDir:
		return []string{rootDir}
	}
	return []string{asset.Folder}
}

// Folders returns the folders in or below which the assets are. Some may not exist yet.
func Folders(cfg *config.Config) []string {
	var folders []string
	for _, asset := range cfg.Assets {
		folder, _ := split(asset.Folder, asset.Include)
		folders = append(folders, folder)
	}
	return folders
}

// Selects tells whether a file, which need not exist any more, is an asset.
func Selects(cfg *config.Config, file string) bool {
	return slices.ContainsFunc(cfg.Assets, func(asset config.Asset) bool { return selects(asset, file) })
}

// IsLive tells whether a file is an asset whose change does not restart the app.
func IsLive(cfg *config.Config, file string) bool {
	return slices.ContainsFunc(cfg.Assets, func(asset config.Asset) bool { return asset.Live && selects(asset, file) })
}

// selects takes a glob that matches a folder to mean all that is in it, unless the glob ends with a star.
func selects(asset config.Asset, file string) bool {
	included := matches(asset.Folder, asset.Include, file) ||
		!strings.HasSuffix(asset.Include, "*") && matches(asset.Folder, asset.Include+"/**/*", file)
	return included && (asset.Exclude == "" || !matches(asset.Folder, asset.Exclude, file))
}

func matches(folder, glob, file string) bool {
	folder, glob = split(folder, glob)
	relative, inside := strings.CutPrefix(file, strings.TrimSuffix(folder, "/")+"/")
	return inside && doublestar.MatchUnvalidated(glob, relative)
}

// split moves a glob's leading folders to the folder where it starts, whose own name may hold any character.
func split(folder, glob string) (string, string) {
	leading, rest := doublestar.SplitPattern(strings.TrimPrefix(path.Clean(glob), "/"))
	return path.Join(folder, leading), rest
}

// find lists an asset's files. It leaves out the output folders, or a build would copy its own copies.
func find(asset config.Asset, outputs []string) ([]string, error) {
	folder, glob := split(asset.Folder, asset.Include)
	if !doublestar.ValidatePattern(glob) {
		return nil, fmt.Errorf("the asset glob %q is not valid: close each [ and {", asset.Include)
	}
	if !strings.HasSuffix(glob, "*") {
		glob = "{" + glob + "," + glob + "/**/*}"
	}
	names, err := doublestar.Glob(os.DirFS(filepath.FromSlash(folder)), glob, doublestar.WithFilesOnly())
	var files []string
	for _, name := range names {
		file := path.Join(folder, name)
		isOutput := slices.ContainsFunc(outputs, func(output string) bool {
			return strings.HasPrefix(output, folder+"/") && strings.HasPrefix(file, output+"/")
		})
		if !isOutput && selects(asset, file) {
			files = append(files, file)
		}
	}
	return files, err
}

// destination drops as many leading folders from file as base has, even if they are other folders.
// That is Nest's rule, and apps rely on it: "../public/a.css" lands at the top of the output.
func destination(file, base, target string) string {
	segments := strings.Split(file, "/")
	dropped := min(len(strings.Split(base, "/")), len(segments)-1)
	return path.Join(target, path.Join(segments[dropped:]...))
}
