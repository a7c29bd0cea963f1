package companion

import (
	"cmp"
	"slices"

	"tsgonest/internal/js"
)

// Modules groups declarations by the file that they belong in, which settles what Specifier returns.
// The app's own compiled files import the symbols of routes and of markers.
func (l *Layout) Modules(declarations []js.Declaration, routes, markers []js.Symbol) map[string]js.Module {
	l.served = reachable(declarations, routes)
	exported := map[js.Symbol]bool{}
	for _, symbol := range slices.Concat(routes, markers) {
		exported[symbol] = true
	}
	byFile := map[file][]js.Declaration{}
	for _, declaration := range declarations {
		own := l.fileOf(declaration.Symbol)
		byFile[own] = append(byFile[own], declaration)
		for symbol := range declaration.Code.Symbols() {
			if symbol.Origin == js.FromCompanion && l.fileOf(symbol) != own {
				exported[symbol] = true
			}
		}
	}
	modules := make(map[string]js.Module, len(byFile))
	for _, own := range byFile {
		place := l.placeOf(own[0].Symbol)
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

// file stands for a place, whose path is costlier to work out.
type file struct {
	home   string
	served bool
}

func (l *Layout) fileOf(symbol js.Symbol) file { return file{symbol.Module, l.served[symbol]} }

// reachable finds the roots' declarations, and all that those refer to.
func reachable(declarations []js.Declaration, roots []js.Symbol) map[js.Symbol]bool {
	codeOf := make(map[js.Symbol]js.Code, len(declarations))
	for _, declaration := range declarations {
		codeOf[declaration.Symbol] = declaration.Code
	}
	reached := map[js.Symbol]bool{}
	var visit func(js.Symbol)
	visit = func(symbol js.Symbol) {
		if symbol.Origin != js.FromCompanion || reached[symbol] {
			return
		}
		reached[symbol] = true
		for used := range codeOf[symbol].Symbols() {
			visit(used)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return reached
}

func rank(declaration js.Declaration) int {
	if declaration.Public && declaration.IsFunction() {
		return 0
	}
	return 1
}
