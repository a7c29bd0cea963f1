package config

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// forwardSlashes lets a config that was written on Windows work everywhere.
func forwardSlashes(name string) string {
	return strings.ReplaceAll(name, `\`, "/")
}

func resolve(folder, name string) string {
	name = forwardSlashes(name)
	if !filepath.IsAbs(name) {
		name = filepath.Join(folder, name)
	}
	return filepath.ToSlash(filepath.Clean(name))
}

func resolveOptional(folder, name string) string {
	if name == "" {
		return ""
	}
	return resolve(folder, name)
}

func resolveAll(folder string, names ...string) []string {
	files := make([]string, len(names))
	for i, name := range names {
		files[i] = resolve(folder, name)
	}
	return files
}

func exists(file string) bool {
	_, err := os.Stat(file)
	return err == nil
}

func isFolder(file string) bool {
	info, err := os.Stat(file)
	return err == nil && info.IsDir()
}

func existing(files []string) []string {
	return slices.DeleteFunc(slices.Clone(files), func(file string) bool { return !exists(file) })
}

// findUp returns the nearest file of that name in folder or above it, or "".
func findUp(folder, name string) string {
	for !exists(path.Join(folder, name)) {
		parent := filepath.ToSlash(filepath.Dir(folder))
		if parent == folder {
			return ""
		}
		folder = parent
	}
	return path.Join(folder, name)
}
