package cli

import (
	"strings"
	"time"

	"tsgonest/internal/build"
	"tsgonest/internal/model"
	"tsgonest/internal/report"
)

var phaseLabels = map[string]string{
	"cache":    "Looking for changes",
	"load":     "Loading the project",
	"compile":  "Checking and compiling",
	"generate": "Generating",
	"write":    "Writing",
}

// summarize prints the line that ends a build.
func (r runner) summarize(result *build.Result, elapsed time.Duration) {
	if r.timing {
		r.printTimings(result.Timings, elapsed)
	}
	if result.Failed() {
		r.printer.Failure("Found %s.%s", report.Count(count(result, model.Error), "error"), r.consequence())
		return
	}
	facts := []string{report.Count(result.Files, "file"), report.Count(result.Routes, "route")}
	if warnings := count(result, model.Warning); warnings > 0 {
		facts = append(facts, report.Count(warnings, "warning"))
	}
	r.printer.Success("%s: %s (%s)", r.headline(result), strings.Join(facts, ", "), report.Duration(elapsed))
}

func (r runner) headline(result *build.Result) string {
	switch mode := r.options.Mode; {
	case mode == build.Check:
		return "No errors"
	case mode == build.Build && result.Cached && result.Written+result.Removed == 0:
		return r.printer.Path(result.OutDir) + " is up to date"
	case mode == build.Build:
		return "Built " + r.printer.Path(result.OutDir)
	case len(result.Documents) == 0:
		return `Nothing to generate, since "openapi" is false and there is no "contract"`
	}
	documents := make([]string, len(result.Documents))
	for i, document := range result.Documents {
		documents[i] = r.printer.Path(document)
	}
	if r.options.Mode == build.VerifyGenerated {
		return "Verified " + strings.Join(documents, ", ")
	}
	return "Generated " + strings.Join(documents, ", ")
}

func (r runner) consequence() string {
	if r.options.Mode == build.Build || r.options.Mode == build.Generate {
		return " Nothing was written."
	}
	return ""
}

// printTimings counts as config whatever came before the build's own phases.
func (r runner) printTimings(timings []build.Timing, elapsed time.Duration) {
	for _, timing := range timings {
		elapsed -= timing.Duration
	}
	for _, timing := range append([]build.Timing{{Phase: "config", Duration: elapsed}}, timings...) {
		r.printer.Note("  %-9s %6d ms", timing.Phase, timing.Duration.Milliseconds())
	}
}

func count(result *build.Result, severity model.Severity) (total int) {
	for _, diagnostic := range result.Diagnostics {
		if diagnostic.Severity == severity {
			total++
		}
	}
	return total
}
