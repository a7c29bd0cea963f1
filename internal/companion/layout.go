// Package companion puts generated declarations into files beside the compiled sources.
package companion

import (
	"path"
	"path/filepath"
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// sharedName is the companion of types that no compiled file declares.
const sharedName = "tsgonest.shared.js"

// Layout knows where each source file's JavaScript and companion go.
type Layout struct {
	// InPlace makes imports absolute, and leads those of the app's modules to their sources.
	// It embeds nothing, so that a test runner measures the coverage of the app's code alone.
	InPlace bool

	compiled map[string]*model.Compiled
	shared   Place
	// common holds the declarations that routes import, rather than embed.
	common map[js.Symbol]bool
}

// Place is the path and module system of a JavaScript file.
type Place struct {
	Path   string
	Format js.Format
}

// NewLayout takes the folder and module system of the shared companion.
func NewLayout(compiled []*model.Compiled, outDir string, format js.Format) *Layout {
	layout := &Layout{compiled: map[string]*model.Compiled{}, shared: Place{path.Join(outDir, sharedName), format}}
	for _, file := range compiled {
		layout.compiled[file.Source] = file
	}
	return layout
}

// Companion returns the place of a source file's companion: user.dto.tsgonest.js beside user.dto.js.
func (l *Layout) Companion(home string) Place {
	file := l.compiled[home]
	if file == nil {
		return l.shared
	}
	extension := path.Ext(file.Path)
	stem := strings.TrimSuffix(file.Path, extension)
	return Place{stem + ".tsgonest" + strings.TrimSuffix(extension, "x"), js.Format(file.Format)}
}

// placeOf keeps what routes import in a file of its own, user.dto.tsgonest.routes.js,
// so that an app does not parse the rest of a companion when it starts.
func (l *Layout) placeOf(symbol js.Symbol) Place {
	place := l.Companion(symbol.Module)
	if l.common[symbol] {
		extension := path.Ext(place.Path)
		place.Path = strings.TrimSuffix(place.Path, extension) + ".routes" + extension
	}
	return place
}

// Specifier returns what a file writes to import the module that defines a symbol.
func (l *Layout) Specifier(from Place, symbol js.Symbol) string {
	switch symbol.Origin {
	case js.FromCompanion:
		if l.InPlace {
			return l.placeOf(symbol).Path
		}
		return from.specifier(l.placeOf(symbol).Path)
	case js.FromSource:
		if l.InPlace {
			return symbol.Module
		}
		return from.specifier(l.compiled[symbol.Module].Path)
	case js.FromPackage:
		return symbol.Module
	default:
		return js.RuntimePackage
	}
}

// An ESM specifier is a URL, in which these characters would mean something else.
var urlEscaper = strings.NewReplacer("%", "%25", "#", "%23", "?", "%3F")

func (p Place) specifier(target string) string {
	if p.Format == js.ESM {
		return urlEscaper.Replace(relative(p.Path, target))
	}
	return relative(p.Path, target)
}

func relative(from, target string) string {
	specifier, err := filepath.Rel(path.Dir(from), target)
	if err != nil {
		return target
	}
	if specifier = filepath.ToSlash(specifier); strings.HasPrefix(specifier, "../") {
		return specifier
	}
	return "./" + specifier
}
