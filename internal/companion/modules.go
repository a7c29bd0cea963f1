package companion

import (
	"cmp"
	"slices"

	"tsgonest/internal/js"
)

// Modules groups declarations by the companion that they belong in. Used are
// the symbols that the app's own compiled files import.
func (l *Layout) Modules(declarations []js.Declaration, used []js.Symbol) map[string]js.Module {
	exported := map[js.Symbol]bool{}
	for _, symbol := range used {
		exported[symbol] = true
	}
	byHome := map[string][]js.Declaration{}
	for _, declaration := range declarations {
		home := declaration.Symbol.Module
		byHome[home] = append(byHome[home], declaration)
		for symbol := range declaration.Code.Symbols() {
			if symbol.Origin == js.FromCompanion && symbol.Module != home {
				exported[symbol] = true
			}
		}
	}
	modules := make(map[string]js.Module, len(byHome))
	for home, own := range byHome {
		place := l.Companion(home)
		// What a reader looks for comes first. The order within each half is the generator's.
		slices.SortStableFunc(own, func(a, b js.Declaration) int { return cmp.Compare(rank(a), rank(b)) })
		modules[place.Path] = js.Module{
			Format:       place.Format,
			Declarations: own,
			Exported:     func(symbol js.Symbol) bool { return exported[symbol] },
			Specifier:    func(symbol js.Symbol) string { return l.Specifier(place, symbol) },
		}
	}
	return modules
}

func rank(declaration js.Declaration) int {
	if declaration.Public && declaration.IsFunction() {
		return 0
	}
	return 1
}
