package sidecar

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Node finds Node.js: the one that ran the launcher, or else the one on PATH.
func Node() (string, error) {
	node, err := exec.LookPath(cmp.Or(os.Getenv("TSGONEST_NODE"), "node"))
	if err != nil {
		return "", errors.New("cannot find Node.js; install version 20.20 or later, and put node on PATH")
	}
	return node, nil
}

// Script finds a file that is shipped beside the binary.
func Script(name string) (string, error) {
	binary, err := os.Executable()
	if err == nil {
		binary, err = filepath.EvalSymlinks(binary)
	}
	if err != nil {
		return "", fmt.Errorf("cannot find the tsgonest binary's own folder: %w", err)
	}
	script := filepath.Join(filepath.Dir(binary), name)
	if _, err := os.Stat(script); err != nil {
		return "", fmt.Errorf("%s is missing; install tsgonest again", script)
	}
	return script, nil
}
