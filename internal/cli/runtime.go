package cli

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"

	"tsgonest/internal/build"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
	"tsgonest/internal/textfile"
)

// runtimeWarnings says at build time what the app would otherwise find out when it starts, perhaps in production.
func runtimeWarnings(root string, result *build.Result) []model.Diagnostic {
	warning := model.Diagnostic{Severity: model.Warning, Code: "runtime-missing"}
	switch {
	case result.Failed() || result.Routes == 0:
		return nil
	case !isInstalledFor(result.OutDir, js.RuntimePackage):
		warning.Message = "The built app needs " + js.RuntimePackage + ", which is not installed."
		warning.Hint = "Run npm install with the tsgonest-runtime tarball that came with tsgonest."
	case isRuntimeForDevelopmentOnly(root):
		warning.Position.File = path.Join(root, "package.json")
		warning.Message = "The built app needs " + js.RuntimePackage + ", which an install with --omit=dev would leave out."
		warning.Hint = `Move it, or the tsgonest that brings it, from "devDependencies" to "dependencies".`
	default:
		return nil
	}
	return []model.Diagnostic{warning}
}

// isInstalledFor looks for a package as Node does. Yarn's Plug'n'Play has no folders to look in, and is trusted.
func isInstalledFor(folder, name string) bool {
	for folder = filepath.FromSlash(folder); ; folder = filepath.Dir(folder) {
		for _, sign := range []string{filepath.Join("node_modules", name, "package.json"), ".pnp.cjs"} {
			if _, err := os.Stat(filepath.Join(folder, sign)); err == nil {
				return true
			}
		}
		if folder == filepath.Dir(folder) {
			return false
		}
	}
}

func isRuntimeForDevelopmentOnly(root string) bool {
	var manifest struct{ Dependencies, DevDependencies map[string]string }
	text, _ := textfile.Read(path.Join(root, "package.json"))
	if json.Unmarshal([]byte(text), &manifest) != nil {
		return false
	}
	// Installed from git, tsgonest brings the runtime with it.
	for _, name := range []string{js.RuntimePackage, "tsgonest"} {
		if manifest.Dependencies[name] != "" || manifest.DevDependencies[name] != "" {
			return manifest.Dependencies[name] == ""
		}
	}
	return false
}
