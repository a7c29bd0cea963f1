package routing_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
	"tsgonest/internal/routing"
)

func programOf(route *model.Route, setups ...*model.Setup) *model.Program {
	controller := &model.Controller{Name: "Pets", Position: model.Position{File: "/pets.ts"}, Paths: []string{""}, Routes: []*model.Route{route}}
	return &model.Program{Controllers: []*model.Controller{controller}, Setups: setups}
}

func get(path string) *model.Route {
	return &model.Route{Method: "GET", Paths: []string{path}}
}

func templates(route *model.Route) string {
	var found []string
	for _, endpoint := range route.Endpoints {
		found = append(found, endpoint.Template)
	}
	return strings.Join(found, " ")
}

func codes(diagnostics []model.Diagnostic) string {
	var found []string
	for _, diagnostic := range diagnostics {
		found = append(found, diagnostic.Code)
	}
	return strings.Join(found, " ")
}

func expect(t *testing.T, subject string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", subject, got, want)
	}
}

func TestPathSyntax(t *testing.T) {
	for path, want := range map[string]string{
		"":                   "/",
		"/pets/":             "/pets",
		"café/:año":          "/café/{año}",
		":from-:to.json":     "/{from}-{to}.json",
		`:"pet id"`:          "/{pet id}",
		":id/toys/:id":       "/{id_2}/toys/{id}",
		"docs/*rest":         "/docs/{rest}",
		"docs/{*rest}":       "/docs/ /docs/{rest}",
		"docs/*":             "/docs/{path}",
		"docs/(.*)":          "/docs/{path}",
		"docs/:rest(*)":      "/docs/{rest}",
		"docs/:rest*":        "/docs /docs/{rest}",
		"pets{/:id}":         "/pets /pets/{id}",
		"pets/:id?":          "/pets /pets/{id}",
		"{/:id}":             "/ /{id}",
		":file{.:type}":      "/{file} /{file}.{type}",
		"a{/:b{/:c}}":        "/a /a/{b} /a/{b}/{c}",
		"a/:b?/:c?":          "/a /a/{b} /a/{b}/{c}",
		`jobs\:run`:          "/jobs:run",
		"jobs::run":          "/jobs:run",
		`n/:n(^(\d|\))+)/up`: "/n/{n}/up",
	} {
		route := get(path)
		expect(t, path, codes(routing.Resolve(programOf(route), config.Nest{})), "")
		expect(t, path, templates(route), want)
	}
}

func TestVariables(t *testing.T) {
	route := get(`:n(^\d+)/:size(s|m)/*rest`)
	routing.Resolve(programOf(route), config.Nest{})
	expect(t, "endpoints", route.Endpoints, []model.Endpoint{{
		Path:      "/:n/:size/*rest",
		Template:  "/{n}/{size}/{rest}",
		Variables: []model.Variable{{Name: "n", Pattern: `^\d+$`}, {Name: "size", Pattern: "^(?:s|m)$"}, {Name: "rest", Wildcard: true}},
	}})
}

func TestUnsupportedPathsAreReported(t *testing.T) {
	for _, path := range []string{"ab?cd", "ab(cd)?e", "a{b", "a}b", "a/:", `:n(\d`} {
		route := get(path)
		expect(t, path, codes(routing.Resolve(programOf(route), config.Nest{})), "unsupported-path")
		expect(t, path, templates(route), "")
	}
}

func TestPrefixExclusions(t *testing.T) {
	nest := config.Nest{
		Prefix: &model.Prefix{Path: "/api/", Exclude: []model.Exclusion{
			{Path: "/"}, {Path: "Health/"}, {Path: "hooks/(.*)"}, {Path: "files/*rest"}, {Path: "pets/:id", Method: "GET"}, {Path: "toys", Method: "POST"},
		}},
		Versioning: &model.Versioning{Type: "URI", Defaults: []string{"1"}},
	}
	for path, want := range map[string]string{
		"":            "/v1",
		"health":      "/v1/health",
		"health/deep": "/api/v1/health/deep",
		"hooks/a/b":   "/v1/hooks/a/b",
		"files":       "/api/v1/files",
		"files/:name": "/v1/files/{name}",
		"pets/:petId": "/v1/pets/{petId}",
		"toys":        "/api/v1/toys",
	} {
		route := get(path)
		routing.Resolve(programOf(route), nest)
		expect(t, path, templates(route), want)
	}
}

func TestVersioning(t *testing.T) {
	none := ""
	for _, test := range []struct {
		versioning *model.Versioning
		templates  string
		selector   *model.VersionSelector
	}{
		{nil, "/pets", nil},
		{&model.Versioning{Type: "URI"}, "/v2/pets /pets", nil},
		{&model.Versioning{Type: "URI", Prefix: &none}, "/2/pets /pets", nil},
		{&model.Versioning{Type: "HEADER", Header: "X-V"}, "/pets /pets", &model.VersionSelector{Version: "2", Header: "X-V", Value: "2"}},
		{&model.Versioning{Type: "MEDIA_TYPE"}, "/pets /pets", &model.VersionSelector{Version: "2", Header: "Accept", Value: "application/json;v=2"}},
		{&model.Versioning{Type: "CUSTOM"}, "/pets /pets", &model.VersionSelector{Version: "2"}},
	} {
		route := get("pets")
		route.Versions = []string{"2", model.NeutralVersion}
		routing.Resolve(programOf(route), config.Nest{Versioning: test.versioning})
		expect(t, "templates", templates(route), test.templates)
		expect(t, "selector", route.Endpoints[0].Version, test.selector)
	}
}

func TestWhereSettingsComeFrom(t *testing.T) {
	prefixIn := func(file, path string) *model.Setup {
		return &model.Setup{Position: model.Position{File: file}, Prefix: &model.Prefix{Path: path}}
	}
	doubtful := &model.Setup{Doubts: []model.Doubt{{Setting: "globalPrefix"}}}
	computed := &model.Setup{Position: model.Position{File: "/main.ts"}, Prefix: &model.Prefix{Computed: true}}
	mounted := &model.Setup{Mounts: []model.Mount{{Path: "shop", Controller: "Pets", File: "/pets.ts"}, {Path: "zoo", Controller: "Pets", File: "/zoo.ts"}}}
	configured := config.Nest{Prefix: &model.Prefix{Path: "config"}}
	for name, test := range map[string]struct {
		setups           []*model.Setup
		nest             config.Nest
		templates, codes string
	}{
		"the config wins":          {[]*model.Setup{prefixIn("/main.ts", "code")}, configured, "/config/a", ""},
		"main.ts wins":             {[]*model.Setup{prefixIn("/lambda.ts", "x"), prefixIn("/main.ts", "y")}, config.Nest{}, "/y/a", "conflicting-setup"},
		"files agree":              {[]*model.Setup{prefixIn("/lambda.ts", "x"), prefixIn("/main.ts", "x")}, config.Nest{}, "/x/a", ""},
		"a computed path yields":   {[]*model.Setup{prefixIn("/lambda.ts", "x"), computed}, config.Nest{}, "/x/a", ""},
		"a doubt is reported":      {[]*model.Setup{doubtful}, config.Nest{}, "/a", "unreadable-setup"},
		"the config settles it":    {[]*model.Setup{doubtful}, configured, "/config/a", ""},
		"a namesake is not moved":  {[]*model.Setup{mounted}, config.Nest{}, "/shop/a", ""},
		"the config names nothing": {[]*model.Setup{mounted}, config.Nest{Mounts: []model.Mount{{Path: "x", Controller: "Pest"}}}, "/a", "unknown-controller"},
	} {
		route := get("a")
		expect(t, name, codes(routing.Resolve(programOf(route, test.setups...), test.nest)), test.codes)
		expect(t, name, templates(route), test.templates)
	}
}

func TestPathParametersThatMayBeAbsent(t *testing.T) {
	for _, test := range []struct {
		path, name string
		optional   bool
		codes      string
	}{
		{":id", "id", false, ""},
		{"pets{/:id}", "id", true, ""},
		{"docs/*", "*", true, ""},
		{":petId", "id", true, "unknown-path-parameter"},
	} {
		written := []*model.Parameter{{In: model.InPath, Name: test.name}}
		route := get(test.path)
		route.Parameters = written
		expect(t, test.path, codes(routing.Resolve(programOf(route), config.Nest{})), test.codes)
		expect(t, test.path, route.Parameters[0].Optional, test.optional)
		expect(t, "the unit's own parameter changed", slices.ContainsFunc(written, func(p *model.Parameter) bool { return p.Optional }), false)
	}
}

func TestMissingValidationPipe(t *testing.T) {
	route := get("")
	route.Parameters = []*model.Parameter{{In: model.InBody, Delegated: true}}
	expect(t, "without a pipe", codes(routing.Resolve(programOf(route), config.Nest{})), "no-validation-pipe")
	expect(t, "with one", codes(routing.Resolve(programOf(route, &model.Setup{GlobalPipes: true}), config.Nest{})), "")
}

func TestUnservedControllers(t *testing.T) {
	for name, test := range map[string]struct {
		start  model.Loading
		hidden string
	}{
		"one is not imported":   {model.Loading{Starts: true, Loads: []string{"a", "b"}}, "c"},
		"all are imported":      {model.Loading{Starts: true, Loads: []string{"a", "b", "c"}}, ""},
		"most are not":          {model.Loading{Starts: true, Loads: []string{"a"}}, ""},
		"a path is computed":    {model.Loading{Starts: true, Loads: []string{"a", "b"}, Computed: true}, ""},
		"nothing starts an app": {model.Loading{Loads: []string{"a", "b"}}, ""},
	} {
		program := &model.Program{Loadings: map[string]*model.Loading{"main": &test.start}}
		for _, file := range []string{"a", "b", "c"} {
			program.Loadings[file] = &model.Loading{Names: []string{file}, Loads: []string{"a"}}
			program.Controllers = append(program.Controllers, &model.Controller{
				Name: file, Position: model.Position{File: file}, Paths: []string{file}, Routes: []*model.Route{get("")},
			})
		}
		diagnostics := routing.Resolve(program, config.Nest{})
		hidden := ""
		for _, controller := range program.Controllers {
			if controller.Routes[0].Hidden {
				hidden += controller.Name
			}
		}
		expect(t, name, hidden, test.hidden)
		expect(t, name, codes(diagnostics), strings.Repeat("unserved-controller", len(hidden)))
	}
}
