package companion

import "tsgonest/internal/js"

// graph holds each declaration's code, and so what it refers to.
type graph map[js.Symbol]js.Code

func graphOf(declarations []js.Declaration) graph {
	g := make(graph, len(declarations))
	for _, declaration := range declarations {
		g[declaration.Symbol] = declaration.Code
	}
	return g
}

// reach adds a declaration to the set, with all that it refers to.
func (g graph) reach(symbol js.Symbol, reached map[js.Symbol]bool) {
	if symbol.Origin != js.FromCompanion || reached[symbol] {
		return
	}
	reached[symbol] = true
	for used := range g[symbol].Symbols() {
		g.reach(used, reached)
	}
}

// share sorts what the routes of each source file need. A declaration that one file alone needs has
// that file as its user, and the others are common.
func (g graph) share(routes map[string][]js.Symbol, mayEmbed bool) (users map[js.Symbol]string, common map[js.Symbol]bool) {
	users, common = map[js.Symbol]string{}, map[js.Symbol]bool{}
	var claim func(symbol js.Symbol, file string)
	claim = func(symbol js.Symbol, file string) {
		user, claimed := users[symbol]
		if symbol.Origin != js.FromCompanion || user == file {
			return
		}
		if !mayEmbed || claimed || g.callsTheApp(symbol) {
			g.reach(symbol, common)
			return
		}
		users[symbol] = file
		for used := range g[symbol].Symbols() {
			claim(used, file)
		}
	}
	for file, symbols := range routes {
		for _, symbol := range symbols {
			claim(symbol, file)
		}
	}
	for symbol := range common {
		delete(users, symbol)
	}
	return users, common
}

// callsTheApp reports a declaration that uses a predicate, whose import only a companion knows how to make safe in a cycle.
func (g graph) callsTheApp(symbol js.Symbol) bool {
	for used := range g[symbol].Symbols() {
		if used.Origin == js.FromSource || used.Origin == js.FromPackage {
			return true
		}
	}
	return false
}
