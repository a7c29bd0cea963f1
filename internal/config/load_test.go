package config_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
)

type files map[string]string

// load reads the config of a new project, and returns it with the project's folder.
func load(t *testing.T, written files, request config.Request) (*config.Config, string, error) {
	t.Helper()
	request.Folder = t.TempDir()
	written["tsconfig.json"] = "{}"
	for name, text := range written {
		file := filepath.Join(request.Folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	cfg, err := config.Load(context.Background(), request)
	return cfg, filepath.ToSlash(request.Folder), err
}

func mustLoad(t *testing.T, written files, request config.Request) (*config.Config, string) {
	t.Helper()
	cfg, root, err := load(t, written, request)
	if err != nil {
		t.Fatal(err)
	}
	return cfg, root
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %s\nwant %s", model.JSONOf(got), model.JSONOf(want))
	}
}

func TestDefaults(t *testing.T) {
	cfg, root := mustLoad(t, files{}, config.Request{})
	equal(t, []string{cfg.TSConfig, cfg.SourceRoot, cfg.EntryFile}, []string{root + "/tsconfig.json", root + "/src", "main"})
	equal(t, cfg.Nest, config.Nest{})
	equal(t, len(cfg.Warnings), 0)
}

func TestPathsAreRelativeToTheConfig(t *testing.T) {
	cfg, root := mustLoad(t, files{"api/tsconfig.json": "{}", "api/src/main.ts": "", "api/own.json": `{
		"project": ".",
		"controllers": { "include": ["./src\\admin/**", "**/*.controller.ts"] },
		"transforms": { "include": ["*Dto", "src/*.ts"] },
		"openapi": { "output": "../docs/api.json" },
		"contract": { "output": ["web", "..\\mobile"] }
	}`}, config.Request{File: "api/own.json"})

	equal(t, []string{cfg.TSConfig, cfg.SourceRoot}, []string{root + "/api/tsconfig.json", root + "/api/src"})
	equal(t, cfg.Controllers.Include, []string{"api/src/admin/**", "**/*.controller.ts"})
	equal(t, cfg.Transforms.Include, []string{"*Dto", "api/src/*.ts"})
	equal(t, cfg.OpenAPI.Output, root+"/docs/api.json")
	equal(t, cfg.Contract.Outputs, []string{root + "/api/web", root + "/mobile"})
}

func TestRouting(t *testing.T) {
	cfg, _ := mustLoad(t, files{"tsgonest.config.json": `{ "nestjs": {
		"globalPrefix": { "path": "api", "exclude": ["health", { "path": "a", "method": "GET" }, { "path": "b", "method": "ALL" }] },
		"versioning": { "defaultVersion": ["1", "VERSION_NEUTRAL"], "prefix": false },
		"mounts": [{ "path": "admin", "controllers": ["A", "B"] }]
	} }`}, config.Request{})

	equal(t, cfg.Nest, config.Nest{
		Prefix:     &model.Prefix{Path: "api", Exclude: []model.Exclusion{{Path: "health"}, {Path: "a", Method: "GET"}, {Path: "b"}}},
		Versioning: &model.Versioning{Type: "URI", Defaults: []string{"1", model.NeutralVersion}, Prefix: new("")},
		Mounts:     []model.Mount{{Path: "admin", Controller: "A"}, {Path: "admin", Controller: "B"}},
	})
}

func TestNestConfigUnderAnotherName(t *testing.T) {
	cfg, root := mustLoad(t, files{
		"worker.json":          `{ "entryFile": "worker", "root": "apps/jobs", "compilerOptions": { "webpack": true } }`,
		"tsgonest.config.json": `{ "openapi": false }`,
	}, config.Request{File: "worker.json"})

	equal(t, []any{cfg.EntryFile, cfg.BundleEntry, cfg.OpenAPI.Disabled}, []any{"worker", root + "/dist/apps/jobs/worker.js", true})
}

func TestAssetThatIsNotThere(t *testing.T) {
	cfg, root := mustLoad(t, files{
		"src/mail/a.hbs": "",
		"nest-cli.json":  `{ "compilerOptions": { "assets": ["mail", "*.proto", "src/mail"] } }`,
	}, config.Request{})

	equal(t, len(cfg.Warnings), 1)
	equal(t, cfg.Warnings[0].Message, "There is no "+root+"/src/src/mail to copy.")
}

func TestPackagesThatOnlyABundleWouldHold(t *testing.T) {
	for file, warnings := range map[string]int{"apps/auth/node_modules/hash/index.js": 2, "apps/auth/node_modules/.bin/x": 1} {
		cfg, _ := mustLoad(t, files{
			file:            "",
			"nest-cli.json": `{ "root": "apps/auth", "compilerOptions": { "webpack": true } }`,
		}, config.Request{})
		equal(t, len(cfg.Warnings), warnings)
	}
}

func TestEntryFlag(t *testing.T) {
	for _, flag := range []string{"jobs/run", "jobs/run.ts", "src/jobs/run.ts", `.\src\jobs\run.ts`} {
		cfg, _ := mustLoad(t, files{}, config.Request{EntryFile: flag})
		equal(t, cfg.EntryFile, "jobs/run")
	}
}

func TestFaults(t *testing.T) {
	const ours, nest = "tsgonest.config.json", "nest-cli.json"
	for _, c := range []struct {
		file, text, message, hint string
		line, column              int
	}{
		{ours, " \n", "The file is empty", "Write {}", 1, 1},
		{ours, "{\n\"openapi\": {\n", "ends before its JSON does", "Close each", 2, 13},
		{ours, "{ 'project': 1 }", "not valid JSON", "double quotes", 1, 3},
		{ours, "{ \"project\": \"caf\xe9\" }", "neither UTF-8 nor UTF-16", "Save the file as UTF-8", 1, 18},
		{ours, "[]", "The config must be an object", "", 1, 1},
		{ours, `{ "openapi": true }`, `"openapi" must be an object or false`, "", 1, 14},
		{ours, `{ "project": "" }`, "must not be empty", "remove it", 1, 14},
		{ours, `{ "openapi": {}, "openapi": {} }`, "is set twice", "Keep one", 1, 18},
		{ours, `{ "contract": {} }`, `needs the key "output"`, "", 1, 15},
		{ours, `{ "openAPI": {} }`, "not a known key", `"openapi"`, 1, 3},
		{ours, `{ "sourceRoot": "" }`, "not a known key", "belongs in nest-cli.json", 1, 3},
		{ours, `{ "banana": 1 }`, "not a known key", "Use one of: ", 1, 3},
		{ours, `{ "controllers": { "exclude": ["a["] } }`, "not a valid glob", "Close each", 1, 32},
		{ours, `{ "openapi": { "security": [{ "key": [] }] } }`, `no security scheme named "key"`, "securitySchemes", 1, 29},
		{nest, `{ "compilerOptions": { "assets": [{}] } }`, "needs a glob", "include", 1, 35},
		{nest, `{ "compilerOptions": { "assets": "*.proto" } }`, "must be an array", "[", 1, 34},
		{nest, "[]", "must be an object", "", 1, 1},
	} {
		t.Run(c.message, func(t *testing.T) {
			_, root, err := load(t, files{c.file: c.text}, config.Request{})
			fault, ok := errors.AsType[*config.Error](err)
			if !ok || len(fault.Diagnostics) != 1 {
				t.Fatalf("got %v, want one diagnostic", err)
			}
			got := fault.Diagnostics[0]
			if !strings.Contains(got.Message, c.message) || !strings.Contains(got.Hint, c.hint) {
				t.Errorf("got %q with the hint %q", got.Message, got.Hint)
			}
			equal(t, []any{got.Position.File, got.Position.Line, got.Position.Column}, []any{root + "/" + c.file, c.line, c.column})
		})
	}
}
