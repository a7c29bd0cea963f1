package companion

import (
	"cmp"
	"maps"
	"slices"

	"tsgonest/internal/js"
)

// Arrange finds each declaration its place, which settles what Specifier returns. It takes the symbols that the
// routes of each source file use, and those that markers use.
//
// Every file adds to an app's start-up time, so what the routes of one file alone need is embedded in that file.
func (l *Layout) Arrange(declarations []js.Declaration, routes map[string][]js.Symbol, markers []js.Symbol) (
	modules map[string]js.Module, embedded map[string][]js.Declaration,
) {
	graph := graphOf(declarations)
	users, common := graph.share(routes, !l.InPlace)
	l.common = common

	imported := slices.Concat(slices.Collect(maps.Values(routes))...)
	kept := maps.Clone(common)
	for _, symbol := range markers {
		graph.reach(symbol, kept)
	}
	embedded = map[string][]js.Declaration{}
	for _, declaration := range declarations {
		if declaration.Public {
			graph.reach(declaration.Symbol, kept)
		}
		if user, alone := users[declaration.Symbol]; alone {
			embedded[user] = append(embedded[user], declaration)
			imported = slices.AppendSeq(imported, declaration.Code.Symbols())
		}
	}
	exported := map[js.Symbol]bool{}
	for _, symbol := range imported {
		exported[symbol] = common[symbol]
	}
	for _, symbol := range markers {
		exported[symbol] = true
	}
	isDropped := func(declaration js.Declaration) bool { return !kept[declaration.Symbol] }
	return l.modules(slices.DeleteFunc(slices.Clone(declarations), isDropped), exported), embedded
}

// modules groups declarations by companion. Each exports what another uses, besides what the app's files do.
func (l *Layout) modules(declarations []js.Declaration, exported map[js.Symbol]bool) map[string]js.Module {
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
	common bool
}

func (l *Layout) fileOf(symbol js.Symbol) file { return file{symbol.Module, l.common[symbol]} }

func rank(declaration js.Declaration) int {
	if declaration.Public && declaration.IsFunction() {
		return 0
	}
	return 1
}
