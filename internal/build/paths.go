package build

import (
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// Paths in this package are absolute and have forward slashes.

func isInside(file, folder string) bool {
	rest, ok := strings.CutPrefix(file, strings.TrimSuffix(folder, "/"))
	return ok && strings.HasPrefix(rest, "/")
}

func isInstalled(file string) bool { return strings.Contains(file, "/node_modules/") }

var declarationName = regexp.MustCompile(`\.d\.([cm]?ts|[^./]+\.ts)$`)

func isTypeScript(file string) bool {
	switch path.Ext(file) {
	case ".ts", ".tsx", ".mts", ".cts":
		return true
	}
	return false
}

func isJavaScript(file string) bool {
	switch path.Ext(file) {
	case ".js", ".jsx", ".mjs", ".cjs":
		return true
	}
	return false
}

// isSource tells the files that only a person writes.
func isSource(file string) bool { return isTypeScript(file) && !declarationName.MatchString(file) }

// parent is path.Dir, but leaves alone the two slashes that start a network share.
func parent(file string) string { return filepath.ToSlash(filepath.Dir(file)) }

// relativeImport is the path by which a file imports another.
func relativeImport(from, to string) string {
	relative, err := filepath.Rel(parent(from), to)
	if err != nil {
		return to
	}
	relative = filepath.ToSlash(relative)
	if strings.HasPrefix(relative, "../") {
		return relative
	}
	return "./" + relative
}
