package config

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"tsgonest/internal/model"
	"tsgonest/internal/suggest"
)

// settings is tsgonest.config.* as it is written. schema.json says which values get this far.
type settings struct {
	Project     string
	Controllers Filter
	Transforms  Transforms
	NestJS      routingSettings
	OpenAPI     openAPISettings
	Contract    struct {
		Output                oneOrMany
		NormalizeAnyToUnknown bool
	}
}

// oneOrMany is a string or a list of them.
type oneOrMany []string

// UnmarshalJSON reads both forms.
func (o *oneOrMany) UnmarshalJSON(text []byte) error {
	if one, ok := model.JSON(text).Text(); ok {
		*o = []string{one}
		return nil
	}
	return json.Unmarshal(text, (*[]string)(o))
}

type openAPISettings OpenAPI

// UnmarshalJSON also reads `false`.
func (o *openAPISettings) UnmarshalJSON(text []byte) error {
	if string(text) == "false" {
		o.Disabled = true
		return nil
	}
	return json.Unmarshal(text, (*OpenAPI)(o))
}

func defaultSettings() settings {
	defaults := settings{
		Transforms: Transforms{
			Validation: true, Serialization: true, UnknownKeys: "strip", Responses: "lenient", Include: []string{"**/*.dto.ts"},
		},
		OpenAPI: openAPISettings{SpecVersion: "3.2", Title: "API", Version: "1.0.0"},
	}
	defaults.Contract.NormalizeAnyToUnknown = true
	return defaults
}

// applySettings fills cfg from tsgonest.config.*, whose paths are relative to its own folder.
func applySettings(cfg *Config, doc *document) error {
	if err := checkDocument(doc); err != nil {
		return err
	}
	written := defaultSettings()
	if err := doc.decode(&written); err != nil {
		return err
	}
	if problems := slices.Concat(written.badGlobs(doc), written.undeclaredSchemes(doc)); problems != nil {
		return &Error{Diagnostics: problems}
	}

	folder := path.Dir(doc.file)
	cfg.Controllers = Filter{
		Include: rebaseGlobs(written.Controllers.Include, folder, cfg.Root),
		Exclude: rebaseGlobs(written.Controllers.Exclude, folder, cfg.Root),
	}
	cfg.Transforms = written.Transforms
	cfg.Transforms.Include = rebaseGlobs(written.Transforms.Include, folder, cfg.Root)
	cfg.Nest = written.NestJS.resolve()
	cfg.OpenAPI = OpenAPI(written.OpenAPI)
	cfg.OpenAPI.Output = resolveOptional(folder, written.OpenAPI.Output)
	cfg.Contract.NormalizeAnyToUnknown = written.Contract.NormalizeAnyToUnknown
	for _, output := range written.Contract.Output {
		cfg.Contract.Outputs = append(cfg.Contract.Outputs, resolve(folder, output))
	}
	cfg.TSConfig = cmp.Or(cfg.TSConfig, resolveOptional(folder, written.Project))
	return nil
}

func (s *settings) badGlobs(doc *document) (problems []model.Diagnostic) {
	check := func(section, key string, globs []string) {
		for i, glob := range globs {
			if !doublestar.ValidatePattern(forwardSlashes(glob)) {
				problems = append(problems, problem(doc.locate(section, key, strconv.Itoa(i)),
					fmt.Sprintf("%q is not a valid glob.", glob), "Close each [ and {."))
			}
		}
	}
	check("controllers", "include", s.Controllers.Include)
	check("controllers", "exclude", s.Controllers.Exclude)
	check("transforms", "include", s.Transforms.Include)
	return problems
}

func (s *settings) undeclaredSchemes(doc *document) (problems []model.Diagnostic) {
	schemes, _ := s.OpenAPI.SecuritySchemes.Value().(map[string]any)
	requirements, _ := s.OpenAPI.Security.Value().([]any)
	for i, requirement := range requirements {
		for _, name := range slices.Sorted(maps.Keys(requirement.(map[string]any))) {
			if schemes[name] != nil {
				continue
			}
			hint := `Declare it in "openapi.securitySchemes".`
			if len(schemes) > 0 {
				hint = suggest.Hint(name, slices.Collect(maps.Keys(schemes)))
			}
			problems = append(problems, problem(doc.locate("openapi", "security", strconv.Itoa(i)),
				fmt.Sprintf("There is no security scheme named %q.", name), hint))
		}
	}
	return problems
}

// rebaseGlobs makes globs that are relative to folder relative to root.
// Type name patterns, and globs that match at any depth, stay as they are.
func rebaseGlobs(globs []string, folder, root string) []string {
	var rebased []string
	for _, glob := range globs {
		glob = forwardSlashes(glob)
		if strings.ContainsAny(glob, "/.") && !strings.HasPrefix(glob, "**/") {
			if relative, err := filepath.Rel(root, resolve(folder, glob)); err == nil {
				glob = filepath.ToSlash(relative)
			}
		}
		rebased = append(rebased, glob)
	}
	return rebased
}
