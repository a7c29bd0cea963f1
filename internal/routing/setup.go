package routing

import (
	"fmt"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

// app is the routing that holds for all controllers.
type app struct {
	prefix     string
	exclusions []exclusion
	versioning *model.Versioning
	mounts     []model.Mount
}

type exclusion struct {
	path   *regexp.Regexp
	method string
}

func settle(setups []*model.Setup, nest config.Nest) (*app, []model.Diagnostic) {
	prefix, prefixConflicts := choosePrefix(nest.Prefix, setups)
	versioning, versioningConflicts := choose(nest.Versioning, setups, "versioning", func(s *model.Setup) *model.Versioning { return s.Versioning })
	diagnostics := slices.Concat(doubts(setups, nest), prefixConflicts, versioningConflicts)

	settled := &app{versioning: versioning, mounts: nest.Mounts}
	if nest.Mounts == nil {
		for _, setup := range setups {
			settled.mounts = append(settled.mounts, setup.Mounts...)
		}
	}
	if prefix == nil {
		return settled, diagnostics
	}
	settled.prefix = prefix.Path
	for _, excluded := range prefix.Exclude {
		parsed, err := parse(trimEndSlash(join("", excluded.Path)))
		if err != nil {
			diagnostics = append(diagnostics, unsupportedExclusion(excluded.Path, err))
			continue
		}
		settled.exclusions = append(settled.exclusions, exclusion{parsed.matcher(), excluded.Method})
	}
	return settled, diagnostics
}

// choosePrefix keeps the app's exclusions where the config states only the path, which is often all that is computed.
func choosePrefix(configured *model.Prefix, setups []*model.Setup) (*model.Prefix, []model.Diagnostic) {
	if configured != nil && configured.Exclude != nil {
		return configured, nil
	}
	written, conflicts := choose(nil, setups, "globalPrefix", func(setup *model.Setup) *model.Prefix {
		if configured == nil && setup.Prefix != nil && setup.Prefix.Computed {
			return nil
		}
		return setup.Prefix
	})
	switch {
	case configured == nil:
		return written, conflicts
	case written == nil:
		return configured, nil
	}
	return &model.Prefix{Path: configured.Path, Exclude: written.Exclude}, nil
}

// choose takes a setting from the config, else from main.ts, else from the first file that has it.
func choose[T any](configured *T, setups []*model.Setup, setting string, of func(*model.Setup) *T) (*T, []model.Diagnostic) {
	setups = slices.DeleteFunc(slices.Clone(setups), func(setup *model.Setup) bool { return of(setup) == nil })
	if configured != nil || len(setups) == 0 {
		return configured, nil
	}
	chosen := setups[max(0, slices.IndexFunc(setups, isEntry))]
	var diagnostics []model.Diagnostic
	for _, setup := range setups {
		if !reflect.DeepEqual(of(setup), of(chosen)) {
			diagnostics = append(diagnostics, model.Diagnostic{
				Severity: model.Warning,
				Code:     "conflicting-setup",
				Message:  fmt.Sprintf("%s sets %s differently, and the documents follow that file.", path.Base(chosen.Position.File), subjects[setting]),
				Hint:     configHint(setting),
				Position: setup.Position,
			})
		}
	}
	return of(chosen), diagnostics
}

func isEntry(setup *model.Setup) bool {
	return strings.HasPrefix(path.Base(setup.Position.File), "main.")
}

var subjects = map[string]string{
	"globalPrefix": "the global prefix",
	"versioning":   "versioning",
	"mounts":       "RouterModule's paths",
}

func configHint(setting string) string {
	return fmt.Sprintf("State it as nestjs.%s in tsgonest.config.json.", setting)
}

func doubts(setups []*model.Setup, nest config.Nest) []model.Diagnostic {
	configured := map[string]bool{"globalPrefix": nest.Prefix != nil, "versioning": nest.Versioning != nil, "mounts": nest.Mounts != nil}
	var diagnostics []model.Diagnostic
	for _, setup := range setups {
		for _, doubt := range setup.Doubts {
			if configured[doubt.Setting] {
				continue
			}
			diagnostics = append(diagnostics, model.Diagnostic{
				Severity: model.Warning,
				Code:     "unreadable-setup",
				Message:  fmt.Sprintf("Only running the app would settle %s, so the documented paths may differ from the served ones.", subjects[doubt.Setting]),
				Hint:     configHint(doubt.Setting),
				Position: doubt.Position,
			})
		}
	}
	return diagnostics
}

func unsupportedExclusion(path string, err error) model.Diagnostic {
	return model.Diagnostic{
		Severity: model.Warning,
		Code:     "unsupported-path",
		Message:  fmt.Sprintf("The global prefix's exclusion %s is not applied to the documents: %v.", path, err),
		Hint:     "List the excluded paths in nestjs.globalPrefix.exclude in tsgonest.config.json.",
	}
}

func unknownMounts(program *model.Program, configured []model.Mount) []model.Diagnostic {
	var diagnostics []model.Diagnostic
	for _, mount := range configured {
		if !slices.ContainsFunc(program.Controllers, func(controller *model.Controller) bool { return mounts(mount, controller) }) {
			diagnostics = append(diagnostics, model.Diagnostic{
				Severity: model.Warning,
				Code:     "unknown-controller",
				Message:  fmt.Sprintf("nestjs.mounts names %s, but no controller with routes has that name.", mount.Controller),
				Hint:     "Use the name of the controller's class.",
			})
		}
	}
	return diagnostics
}
