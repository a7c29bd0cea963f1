package config

import (
	"strings"

	"tsgonest/internal/model"
)

// Error lists what is wrong with the config.
type Error struct {
	Diagnostics []model.Diagnostic
}

func (e *Error) Error() string {
	messages := make([]string, len(e.Diagnostics))
	for i, diagnostic := range e.Diagnostics {
		messages[i] = diagnostic.Message
	}
	return strings.Join(messages, "\n")
}

func problem(at model.Position, message, hint string) model.Diagnostic {
	return model.Diagnostic{Severity: model.Error, Code: "config", Message: message, Hint: hint, Position: at}
}

func failure(at model.Position, message, hint string) error {
	return &Error{Diagnostics: []model.Diagnostic{problem(at, message, hint)}}
}
