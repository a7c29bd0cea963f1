package cli

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"

	"tsgonest/internal/build"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
	"tsgonest/internal/textfile"
)

const installHint = "Install its tarball from the same release as tsgonest, by path: on the public registry the name belongs to another project."

var ourPackage = regexp.MustCompile(`'(tsgonest|@tsgonest/\w+)'`)

// runtimeWarnings says at build time what the app would otherwise find out when it starts, perhaps in production.
func runtimeWarnings(root, version string, result *build.Result) []model.Diagnostic {
	warning := model.Diagnostic{Severity: model.Warning, Code: "runtime-missing"}
	installed, found := installedVersion(result.OutDir, js.RuntimePackage)
	switch {
	case result.Failed() || result.Routes == 0:
		return nil
	case !found:
		warning.Message = "The built app needs " + js.RuntimePackage + ", which is not installed."
		warning.Hint = installHint
	case installed != "" && installed != version && version != Unreleased:
		warning.Code = "runtime-version"
		warning.Message = fmt.Sprintf("The built app needs %s %s, but %s is installed.", js.RuntimePackage, version, installed)
		warning.Hint = installHint
	case isRuntimeForDevelopmentOnly(root):
		warning.Position.File = path.Join(root, "package.json")
		warning.Message = "The built app needs " + js.RuntimePackage + ", which an install with --omit=dev would leave out."
		warning.Hint = `Move it, or the tsgonest that brings it, from "devDependencies" to "dependencies".`
	default:
		return nil
	}
	return []model.Diagnostic{warning}
}

// installedVersion looks for a package as Node does. Yarn's Plug'n'Play has no folders to look in, and is trusted.
func installedVersion(folder, name string) (version string, found bool) {
	for folder = filepath.FromSlash(folder); ; folder = filepath.Dir(folder) {
		if manifest, exists := textfile.ReadManifest(filepath.Join(folder, "node_modules", name, "package.json")); exists {
			return manifest.Version, true
		}
		if _, err := os.Stat(filepath.Join(folder, ".pnp.cjs")); err == nil {
			return "", true
		}
		if folder == filepath.Dir(folder) {
			return "", false
		}
	}
}

// hintAtOurPackages keeps a missing package of ours from being fetched by its name.
func hintAtOurPackages(diagnostics []model.Diagnostic) {
	for i, diagnostic := range diagnostics {
		if diagnostic.Code == "TS2307" && ourPackage.MatchString(diagnostic.Message) {
			diagnostics[i].Hint = installHint
		}
	}
}

func isRuntimeForDevelopmentOnly(root string) bool {
	manifest, _ := textfile.ReadManifest(path.Join(root, "package.json"))
	// Installed from git, tsgonest brings the runtime with it.
	for _, name := range []string{js.RuntimePackage, "tsgonest"} {
		if manifest.Dependencies[name] != "" || manifest.DevDependencies[name] != "" {
			return manifest.Dependencies[name] == ""
		}
	}
	return false
}
