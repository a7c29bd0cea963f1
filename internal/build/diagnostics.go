package build

import (
	"cmp"
	"slices"
	"strings"

	"tsgonest/internal/model"
	"tsgonest/internal/sidecar"
)

// tidy sorts diagnostics and drops repeats: a fault in a type is found by every unit that reaches the type.
func tidy(diagnostics []model.Diagnostic) []model.Diagnostic {
	return slices.Compact(slices.SortedFunc(slices.Values(diagnostics), func(a, b model.Diagnostic) int {
		return cmp.Or(
			cmp.Compare(a.Position.File, b.Position.File),
			cmp.Compare(a.Position.Line, b.Position.Line),
			cmp.Compare(a.Position.Column, b.Position.Column),
			cmp.Compare(a.Position.Length, b.Position.Length),
			cmp.Compare(a.Severity, b.Severity),
			cmp.Compare(a.Code, b.Code),
			cmp.Compare(a.Message, b.Message),
			cmp.Compare(a.Hint, b.Hint),
		)
	}))
}

// missingFunctions reports the imports from companions that would fail when the app runs.
func missingFunctions(imports []sidecar.CompanionImport, files map[string]string) (missing []model.Diagnostic) {
	for _, imported := range imports {
		if !strings.Contains(files[imported.Typings], " "+imported.Name+"(") {
			missing = append(missing, model.Diagnostic{
				Severity: model.Error,
				Code:     "not-generated",
				Message:  imported.Name + " is not among the functions that this build generates.",
				Hint:     "List its type under transforms.include, or call a marker such as assert<T>() instead.",
				Position: imported.Position,
			})
		}
	}
	return missing
}

func hasErrors(diagnostics []model.Diagnostic) bool {
	return slices.ContainsFunc(diagnostics, func(d model.Diagnostic) bool { return d.Severity == model.Error })
}
