package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"tsgonest/internal/config"
	"tsgonest/internal/sidecar"
)

// evaluateConfig runs tsgonest.config.ts in Node.
func evaluateConfig(ctx context.Context, folder, file string) (evaluation config.Evaluation, err error) {
	node, err := sidecar.Node()
	if err != nil {
		return evaluation, err
	}
	script, err := sidecar.Script("evaluate-config.mjs")
	if err != nil {
		return evaluation, err
	}
	scratch, err := os.MkdirTemp("", "tsgonest-")
	if err != nil {
		return evaluation, err
	}
	defer os.RemoveAll(scratch)

	answerFile := filepath.Join(scratch, "answer.json")
	command := exec.CommandContext(ctx, node, "--no-warnings", script, file, answerFile)
	// What the script prints must not mix with --dump-metadata.
	command.Dir, command.Stdout, command.Stderr = folder, os.Stderr, os.Stderr
	_ = command.Run()
	answer, err := os.ReadFile(answerFile)
	if err != nil {
		return evaluation, fmt.Errorf("%s gave no config: Node ended with %v", file, command.ProcessState)
	}
	return evaluation, json.Unmarshal(answer, &evaluation)
}
