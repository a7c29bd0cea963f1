package config

import (
	"cmp"
	"fmt"
	"path"
	"strconv"
	"strings"

	"tsgonest/internal/model"
	"tsgonest/internal/textfile"
)

func (n nestConfig) applyAssets(cfg *Config) error {
	entries, isList := n.option("assets").([]any)
	if !isList && truthy(n.option("assets")) {
		return failure(n.locateOption("assets"), `"assets" must be an array.`, `Write ["**/*.proto"].`)
	}
	followsRootDir := len(entries) > 0 && nestMajor(cfg.Root) >= 12
	for i, entry := range entries {
		asset := readAsset(entry, cfg.Root, cfg.SourceRoot)
		if asset.Include == "" {
			return failure(n.locateOption("assets", strconv.Itoa(i)), "An asset needs a glob.",
				`Write "**/*.proto" or { "include": "**/*.proto" }.`)
		}
		// A glob may match nothing for now. A plain name that is not there is more likely a slip.
		if file := path.Join(asset.Folder, asset.Include); !strings.ContainsAny(asset.Include, "*?[{") && !exists(file) {
			cfg.Warnings = append(cfg.Warnings, model.Diagnostic{
				Severity: model.Warning, Code: "asset-missing", Position: n.locateOption("assets", strconv.Itoa(i)),
				Message: fmt.Sprintf("There is no %s to copy.", file), Hint: "An asset's path starts at the source root.",
			})
		}
		asset.FollowsRootDir = followsRootDir
		cfg.Assets = append(cfg.Assets, asset)
	}
	for _, name := range list(n.option("includeLibraryAssets")) {
		library, _ := dig(n.values, "projects", text(name))
		folder := resolve(cfg.Root, cmp.Or(text(library, "sourceRoot"), text(library, "root")))
		entries, _ := dig(library, "compilerOptions", "assets")
		for _, entry := range list(entries) {
			if asset := readAsset(entry, cfg.Root, folder); asset.Include != "" {
				cfg.Assets = append(cfg.Assets, asset)
			}
		}
	}
	return nil
}

func readAsset(entry any, root, folder string) Asset {
	restarts, _ := dig(entry, "restartOnChange")
	return Asset{
		Live:    restarts == false,
		Folder:  folder,
		Include: forwardSlashes(cmp.Or(text(entry), text(entry, "include"))),
		Exclude: forwardSlashes(text(entry, "exclude")),
		OutDir:  resolveOptional(root, text(entry, "outDir")),
	}
}

// nestMajor is the major version of the Nest CLI that the app has, or would have. Zero means unknown.
func nestMajor(root string) int {
	for _, name := range []string{"cli", "core"} {
		if manifest, exists := textfile.ReadManifest(findUp(root, "node_modules/@nestjs/"+name+"/package.json")); exists {
			major, _, _ := strings.Cut(manifest.Version, ".")
			number, _ := strconv.Atoi(major)
			return number
		}
	}
	return 0
}
