package cli

import (
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"tsgonest/internal/textfile"
)

// scaffoldCommands are the commands of Nest's CLI that have nothing to do with building.
var scaffoldCommands = []string{"new", "n", "g", "add", "info", "i", "deploy"}

// schematics are the usual first words after "nest generate", leaving out those that a project may well be named.
var schematics = []string{
	"resource", "res", "controller", "co", "service", "s", "module", "mo", "guard", "pipe", "filter", "interceptor",
	"middleware", "decorator", "provider", "class", "interface", "library",
}

var nestCompiles = regexp.MustCompile(`(^|[\s;&|(])nest (build|start)\b`)

// leftoverScriptsNote names the package scripts that still compile with Nest, since their app starts and checks nothing.
func leftoverScriptsNote(root string) string {
	manifest, _ := textfile.ReadManifest(path.Join(root, "package.json"))
	var names []string
	for _, name := range slices.Sorted(maps.Keys(manifest.Scripts)) {
		if nestCompiles.MatchString(manifest.Scripts[name]) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf("Scripts in package.json still compile with nest, which leaves out validation: %s.\n"+
		`Use "tsgonest build" and "tsgonest dev" there.`, strings.Join(names, ", "))
}
