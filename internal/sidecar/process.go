// Package sidecar starts the Node process that drives the TypeScript compiler, and speaks its protocol.
package sidecar

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"
)

// ScriptName is the sidecar's bundle, which lies beside the binary.
const ScriptName = "sidecar.mjs"

// exitGrace is how long a sidecar gets to end by itself, and to take the compiler with it.
const exitGrace = 500 * time.Millisecond

// fullNursery starts V8's young heap at the size that it would reach only after many collections.
const fullNursery = "--min-semi-space-size=16"

// noCertificates spares Node parsing them, which can double its start-up. The sidecar opens no connection.
const noCertificates = "NODE_EXTRA_CA_CERTS="

// Process is a running sidecar. It ends when its stdin closes, so it cannot outlive a killed build.
type Process struct {
	command *exec.Cmd
	stop    context.CancelFunc
	stdin   io.Writer
	stdout  *bufio.Reader
	stderr  head
}

// Start runs a sidecar.
func Start() (*Process, error) {
	node, err := Node()
	if err != nil {
		return nil, err
	}
	script, err := Script(ScriptName)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	p := &Process{command: exec.CommandContext(ctx, node, fullNursery, script), stop: stop}
	p.command.Env = append(os.Environ(), noCertificates)
	stdin, inErr := p.command.StdinPipe()
	stdout, outErr := p.command.StdoutPipe()
	p.command.Stderr = &p.stderr
	p.command.Cancel = func() error { return errors.Join(stdin.Close(), stdout.Close()) }
	p.command.WaitDelay = exitGrace
	if err := errors.Join(inErr, outErr, p.command.Start()); err != nil {
		stop()
		return nil, fmt.Errorf("cannot start Node.js: %w", err)
	}
	p.stdin, p.stdout = stdin, bufio.NewReaderSize(stdout, 1<<20)
	return p, nil
}

// Build sends a request and decodes the answer as it streams in. onLayout is called
// while the sidecar is still at work. After an error the process has ended.
func (p *Process) Build(ctx context.Context, request Request, onLayout func(*Layout)) (*Answer, error) {
	defer context.AfterFunc(ctx, p.stop)()
	// A write fails only if the sidecar is gone, which reading tells in better words.
	_ = json.NewEncoder(p.stdin).Encode(request)
	answer, err := read(p.stdout, onLayout)
	if err == nil {
		return answer, nil
	}
	p.Close()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, io.EOF):
		return nil, fmt.Errorf("the Node.js process that runs the compiler stopped (%s)%s", p.command.ProcessState, p.cause())
	default:
		return nil, fmt.Errorf("%w%s", err, p.cause())
	}
}

func read(lines *bufio.Reader, onLayout func(*Layout)) (*Answer, error) {
	answer := &Answer{}
	for {
		line, err := lines.ReadBytes('\n')
		if err != nil {
			return nil, err
		}
		m, err := decode(line)
		if err != nil {
			return nil, err
		}
		before := answer.Layout
		done, err := answer.add(m)
		if done || err != nil {
			return answer, err
		}
		if answer.Layout != before {
			onLayout(answer.Layout)
		}
	}
}

// Stop tells the sidecar to end, and does not wait for it.
func (p *Process) Stop() { p.stop() }

// Close ends the sidecar and waits for it. It may be called again.
func (p *Process) Close() {
	p.stop()
	if p.command.ProcessState == nil {
		_ = p.command.Wait()
	}
}

var telling = regexp.MustCompile(`(?m)^(FATAL ERROR|\w*Error\b|panic:|fatal error:).*`)

// cause picks from a crash's output the one line that says why.
func (p *Process) cause() string {
	line := telling.FindString(p.stderr.String())
	switch {
	case line == "":
		return ""
	case strings.Contains(line, "heap out of memory"):
		return ": it ran out of memory; raise its limit with NODE_OPTIONS=--max-old-space-size=8192"
	default:
		return ": " + strings.TrimSpace(line)
	}
}

// head keeps the start of what is written to it.
type head struct{ text strings.Builder }

func (h *head) Write(data []byte) (int, error) {
	if h.text.Len() < 1<<16 {
		h.text.Write(data)
	}
	return len(data), nil
}

func (h *head) String() string { return h.text.String() }
