package config

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"tsgonest/internal/model"
	"tsgonest/internal/suggest"
)

// nestKeys are the top-level keys that tell a nest-cli.json from a config of ours.
var nestKeys = []string{"collection", "compilerOptions", "entryFile", "monorepo", "projects", "sourceRoot"}

// nestConfig is nest-cli.json as one of its projects sees it. Like Nest's CLI, it ignores what it does not know.
type nestConfig struct {
	doc     *document
	values  map[string]any
	project string
}

func newNestConfig(doc *document, project string) (nestConfig, error) {
	nest := nestConfig{doc: doc, project: project}
	if doc.decode(&nest.values) != nil {
		return nest, failure(doc.locate(), "The config must be an object.", "")
	}
	if projects := nest.projects(); project != "" && !slices.Contains(projects, project) {
		hint := `Only a monorepo, whose nest-cli.json has "projects", takes a name. To choose a tsconfig, use --project.`
		if len(projects) > 0 {
			hint = suggest.Hint(project, projects)
		}
		return nest, failure(model.Position{}, fmt.Sprintf("There is no project named %q.", project), hint)
	}
	return nest, nil
}

func (n nestConfig) projects() []string {
	projects, _ := n.values["projects"].(map[string]any)
	return slices.Sorted(maps.Keys(projects))
}

// dig follows keys through nested objects.
func dig(value any, keys ...string) (any, bool) {
	for _, key := range keys {
		object, _ := value.(map[string]any)
		next, found := object[key]
		if !found {
			return nil, false
		}
		value = next
	}
	return value, true
}

// pathOf returns where a setting is written: in the project, or else at the top.
func (n nestConfig) pathOf(keys ...string) []string {
	own := append([]string{"projects", n.project}, keys...)
	if _, found := dig(n.values, own...); found {
		return own
	}
	return keys
}

func (n nestConfig) get(keys ...string) any {
	value, _ := dig(n.values, n.pathOf(keys...)...)
	return value
}

func (n nestConfig) option(name string) any {
	return n.get("compilerOptions", name)
}

func (n nestConfig) locateOption(name string, within ...string) model.Position {
	return n.doc.locate(append(n.pathOf("compilerOptions", name), within...)...)
}

func text(value any, keys ...string) string {
	value, _ = dig(value, keys...)
	result, _ := value.(string)
	return result
}

func list(value any) []any {
	result, _ := value.([]any)
	return result
}

func truthy(value any) bool {
	return value != nil && value != false && value != "" && value != 0.0
}

func (n nestConfig) tsconfig() string {
	if builder := n.option("builder"); text(builder, "type") == "tsc" {
		return cmp.Or(text(n.option("tsConfigPath")), text(builder, "options", "configPath"))
	}
	return text(n.option("tsConfigPath"))
}

// builder returns what nest build would compile with.
func (n nestConfig) builder() string {
	if truthy(n.option("webpack")) {
		return "webpack"
	}
	return cmp.Or(text(n.option("builder")), text(n.option("builder"), "type"), "tsc")
}

func (n nestConfig) apply(cfg *Config, request Request) error {
	if cfg.SourceRoot == "" {
		cfg.SourceRoot = resolveOptional(cfg.Root, text(n.get("sourceRoot")))
	}
	if cfg.SourceRoot == "" {
		cfg.SourceRoot = defaultSourceRoot(cfg)
	}
	cfg.EntryFile = cmp.Or(entryOfFlag(cfg, request.EntryFile), text(n.get("entryFile")), "main")
	cfg.DeleteOutDir = truthy(n.option("deleteOutDir"))
	cfg.Exec = text(n.get("exec"))

	builder := cmp.Or(request.Builder, n.builder())
	if builder == "webpack" || builder == "rspack" {
		cfg.BundleEntry = resolve(cfg.Root, strings.Join([]string{"dist", text(n.get("root")), cfg.EntryFile + ".js"}, "/"))
		n.warnOfOwnPackages(cfg)
	}
	cfg.Unchecked = builder == "swc" && !request.TypeCheck && !truthy(n.option("typeCheck"))
	n.warnOfUnapplied(cfg, builder)
	return n.applyAssets(cfg)
}

// warnOfOwnPackages finds packages that a bundle would have held, and that Node cannot find from dist.
func (n nestConfig) warnOfOwnPackages(cfg *Config) {
	project := resolve(cfg.Root, text(n.get("root")))
	entries, _ := os.ReadDir(project + "/node_modules")
	if project != cfg.Root && slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return entry.Name()[0] != '.' }) {
		cfg.Warnings = append(cfg.Warnings, model.Diagnostic{
			Severity: model.Warning, Code: "own-packages",
			Message: fmt.Sprintf("The built app cannot load the packages in %s/node_modules, since it is not bundled.", project),
			Hint:    "Move those dependencies to the workspace's own package.json.",
		})
	}
}

// warnOfUnapplied names no line, so that a notice that comes with every build takes just one.
func (n nestConfig) warnOfUnapplied(cfg *Config, builder string) {
	var names []string
	for _, plugin := range list(n.option("plugins")) {
		names = append(names, "the plugin "+cmp.Or(text(plugin), text(plugin, "name")))
	}
	if builder != "tsc" {
		names = append(names, "the "+builder+" builder")
	}
	if names != nil {
		cfg.Warnings = append(cfg.Warnings, model.Diagnostic{
			Severity: model.Warning, Code: "not-applied", Position: model.Position{File: n.doc.file},
			Message: "tsgonest compiles each file with TypeScript and does not apply " + strings.Join(names, " or ") + ".",
		})
	}
}
