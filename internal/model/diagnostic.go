package model

// Position is a place in a source file. Line and Column count from 1;
// Column and Length are in UTF-16 code units, as editors show them.
type Position struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Length int    `json:"length,omitempty"`
}

// Severity says whether a diagnostic fails the build.
type Severity string

// What nest build accepts is at most a warning; only our own features, used wrongly, are errors.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is a finding about the user's code or config.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	// Code is TypeScript's (TS2322) or a name of ours (uses-raw-response).
	Code    string `json:"code"`
	Message string `json:"message"`
	// Hint is the way out.
	Hint     string   `json:"hint,omitempty"`
	Position Position `json:"position,omitzero"`
}
