package report

import (
	"io"
	"time"
)

// patience is how long a build runs before its phase is shown, so that a quick one does not flicker.
const patience = 400 * time.Millisecond

const eraseLine = "\r\x1b[K"

// progress is the line on a terminal that names the current phase.
type progress struct {
	phase   string
	timer   *time.Timer
	due     bool
	visible bool
}

// Phase says what the build is doing now. A terminal shows it once the build has run for a while.
func (p *Printer) Phase(name string) {
	if !p.err.Terminal {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.progress.phase = name
	if p.progress.due {
		p.drawProgress()
	} else if p.progress.timer == nil {
		p.progress.timer = time.AfterFunc(patience, p.revealProgress)
	}
}

// EndPhases takes the progress line away.
func (p *Printer) EndPhases() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.progress.timer != nil {
		p.progress.timer.Stop()
	}
	p.eraseProgress()
	p.progress = progress{}
}

func (p *Printer) revealProgress() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.progress.timer != nil {
		p.progress.due = true
		p.drawProgress()
	}
}

func (p *Printer) drawProgress() {
	_, _ = io.WriteString(p.err.Writer, eraseLine+p.err.paint(dim, p.progress.phase+"..."))
	p.progress.visible = true
}

func (p *Printer) eraseProgress() {
	if p.progress.visible {
		_, _ = io.WriteString(p.err.Writer, eraseLine)
		p.progress.visible = false
	}
}
