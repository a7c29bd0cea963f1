package config

import (
	"errors"
	"strings"
	"testing"

	"tsgonest/internal/textfile"
)

// FuzzParse reads any bytes as each kind of config. They load, or the error points at a line of the file.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"", "{}", "null", "[1,]", "{,}", "/*", "// alone", `{"a":"\ud800"}`, `{"a":1e999}`, "{\"a\":\"\n\"}",
		"\xef\xbb\xbf{\r\n// note\r\n\"openapi\":false,\r\n}", "\xff\xfe{\x00}\x00", "\x00{\x00}\x00", "{\"caf\xe9\":1}",
		`{"controllers":{"include":["src/**/{a,b}.ts","["]},"transforms":{"unknownKeys":"keep","exclude":["*"]}}`,
		`{"nestjs":{"globalPrefix":{"path":"","exclude":["a",{"path":"b","method":"GET"}]},"versioning":{"prefix":false}}}`,
		`{"openapi":{"security":[{"a":[]}],"securitySchemes":{"a":{"type":"http","x-b":[]}},"servers":[{"url":"/"}]}}`,
		`{"contract":{"output":["a","b"]},"project":"..\\x"}`,
		`{"root":"a","compilerOptions":{"assets":["*",{"include":"b"}],"plugins":[{}],"builder":{"type":"swc"}}}`,
		`{"projects":{"a":{"compilerOptions":{"assets":[1]}}},"compilerOptions":{"includeLibraryAssets":["a",2]}}`,
	} {
		f.Add([]byte(seed))
	}
	request := Request{Folder: f.TempDir()}
	f.Fuzz(func(t *testing.T, data []byte) {
		text := textfile.Decode(data)
		doc, err := parseDocument(request.Folder+"/config.json", text)
		if err != nil {
			expectPlaced(t, err, text)
			return
		}
		expectPlaced(t, applySettings(newConfig(request), doc), text)
		nest, err := newNestConfig(doc, "")
		if err == nil {
			err = nest.apply(newConfig(request), request)
		}
		expectPlaced(t, err, text)
	})
}

func expectPlaced(t *testing.T, err error, text string) {
	if err == nil {
		return
	}
	fault, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("an error with no place: %v", err)
	}
	for _, diagnostic := range fault.Diagnostics {
		if at := diagnostic.Position; at.Line < 1 || at.Line > strings.Count(text, "\n")+1 || at.Column < 1 {
			t.Fatalf("%q is at %d:%d", diagnostic.Message, at.Line, at.Column)
		}
	}
}
