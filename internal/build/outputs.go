package build

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"tsgonest/internal/assets"
	"tsgonest/internal/generate"
	"tsgonest/internal/model"
	"tsgonest/internal/sidecar"
)

// describe fills in what is known as soon as the program is loaded.
func (s *Session) describe(result *Result, layout *sidecar.Layout) {
	result.RootDir, result.OutDir = layout.RootDir, layout.OutDir
	result.Sources, result.Files = layout.Sources, len(layout.Sources)
	for _, extension := range []string{".js", ".tsx", ".cts", ".mts", ".ts"} {
		if entry, ok := layout.Sources[path.Join(s.config.SourceRoot, s.config.EntryFile)+extension]; ok {
			result.Entry = entry
		}
	}
	files := slices.Concat(layout.Configs, layout.Inputs, []string{path.Join(s.config.Root, "package.json")})
	result.Watch = Watch{Files: slices.DeleteFunc(files, isInstalled), Folders: layout.Folders}
}

// generate runs the generators, and returns every output but the assets.
func (s *Session) generate(result *Result, found []model.Diagnostic) map[string]output {
	layout := s.compiler.layout
	input := generate.Input{
		Config:        s.config,
		Units:         byKey(s.compiler.units),
		OutDir:        layout.OutDir,
		DefaultFormat: layout.DefaultFormat,
		Declarations:  layout.Declarations,
		DocumentsOnly: s.documentsOnly(),
		InPlace:       s.options.tests != nil,
	}
	files := map[string]output{}
	for _, emitted := range byKey(s.compiler.emitted) {
		if emitted.Compiled != nil {
			input.Compiled = append(input.Compiled, emitted.Compiled)
		}
		for file, text := range emitted.Files {
			files[file] = output{text: text}
		}
	}
	generated := s.generator.Files(input)
	for file, text := range generated.Files {
		files[file] = output{text: text, lasting: !isInside(file, layout.OutDir)}
	}
	if _, taken := files[s.config.BundleEntry]; s.config.BundleEntry != "" && result.Entry != "" && !taken && !input.DocumentsOnly {
		files[s.config.BundleEntry] = output{text: bundleEntry(s.config.BundleEntry, result.Entry, layout.DefaultFormat)}
	}

	for _, emitted := range s.compiler.emitted {
		found = append(found, missingFunctions(emitted.Imports, generated.Files)...)
	}
	for _, unit := range input.Units {
		found = append(found, unit.Diagnostics...)
	}
	result.Diagnostics = tidy(append(found, generated.Diagnostics...))
	for _, controller := range generated.Program.Controllers {
		result.Routes += len(controller.Routes)
	}
	if s.options.DumpMetadata {
		result.Program = generated.Program
	}
	if input.DocumentsOnly {
		result.Documents = slices.Sorted(maps.Keys(files))
	}
	return files
}

// bundleEntry stands where Nest's bundler would have put the app, so that start scripts keep working.
func bundleEntry(file, entry, format string) string {
	specifier, _ := json.Marshal(relativeImport(file, entry))
	if format == "esm" {
		return "export * from " + string(specifier) + ";\n"
	}
	return "module.exports = require(" + string(specifier) + ");\n"
}

// write adds the assets to files, and makes the disk match. fingerprint is empty if the result is not to be reused.
func (s *Session) write(ctx context.Context, result *Result, layout *sidecar.Layout, files map[string]output, fingerprint string) error {
	if s.options.Mode == Build {
		copies, err := assets.List(s.config, layout.RootDir, layout.OutDir)
		if err != nil {
			return err
		}
		for _, asset := range copies {
			if _, generated := files[asset.To]; !generated {
				files[asset.To] = output{copyOf: asset.From}
			}
		}
	}
	if tests := s.options.tests; tests != nil {
		files[tests.OutDir+"/package.json"] = manifestFor(tests)
	}
	next := &record{Fingerprint: fingerprint, Layout: *layout, Summary: result.Summary}
	var err error
	result.Written, result.Removed, err = s.disk.sync(ctx, files, next)
	return err
}

func staleDocuments(files map[string]output) []model.Diagnostic {
	var stale []model.Diagnostic
	for file, wanted := range files {
		text, err := os.ReadFile(file)
		// Git may have changed the line ends on checkout.
		if err == nil && strings.ReplaceAll(string(text), "\r\n", "\n") == wanted.text {
			continue
		}
		state := " is out of date."
		if err != nil {
			state = " is missing."
		}
		stale = append(stale, model.Diagnostic{
			Severity: model.Error,
			Code:     "stale-file",
			Message:  path.Base(file) + state,
			Hint:     "Run tsgonest generate.",
			Position: model.Position{File: file},
		})
	}
	return stale
}
