package dev

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"tsgonest/internal/config"
	"tsgonest/internal/sidecar"
)

// Launch says how the app is run.
type Launch struct {
	// Exec is a program, perhaps with arguments. It gets what Node would get.
	Exec         string
	EnvFiles     []string
	Inspector    string
	NoSourceMaps bool
	NodeArgs     []string
	AppArgs      []string
}

// envFiles returns absolute paths with forward slashes.
func (l *Launch) envFiles(cfg *config.Config) []string {
	var files []string
	for _, file := range l.EnvFiles {
		if !filepath.IsAbs(file) {
			file = filepath.Join(cfg.Root, file)
		}
		files = append(files, filepath.ToSlash(file))
	}
	return files
}

// commandLine leaves out, and returns, the env files that are missing: Node would refuse to start.
func (l *Launch) commandLine(cfg *config.Config, entry string) (words, missing []string, err error) {
	if words, err = findProgram(cmp.Or(l.Exec, cfg.Exec, "node")); err != nil {
		return nil, nil, err
	}
	if !l.NoSourceMaps {
		words = append(words, "--enable-source-maps")
	}
	if l.Inspector != "" {
		words = append(words, "--inspect="+l.Inspector)
	}
	for _, file := range l.envFiles(cfg) {
		if isMissing(file) {
			missing = append(missing, file)
		} else {
			words = append(words, "--env-file="+file)
		}
	}
	return slices.Concat(words, l.NodeArgs, []string{filepath.FromSlash(entry)}, l.AppArgs), missing, nil
}

// findProgram takes the text as one path, which may hold spaces, or else as a program and its arguments.
func findProgram(text string) ([]string, error) {
	if text == "node" {
		node, err := sidecar.Node()
		return []string{node}, err
	}
	for _, words := range [][]string{{text}, strings.Fields(text)} {
		if _, err := exec.LookPath(cmp.Or(words...)); err == nil {
			return words, nil
		}
	}
	return nil, fmt.Errorf("cannot find the program %q that is to run the app; check --exec, or \"exec\" in nest-cli.json", text)
}
