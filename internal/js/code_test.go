package js_test

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

var hostileTexts = []string{
	"", "plain", "unit price", `"; throw 1; "`, "`${1}`", `back\slash`, "line\nbreak\r", "\u2028\u2029", "\x00\x1f",
	"100%", "*/", "__proto__", "constructor", "1st", "é😀",
}

func TestTextStaysTextInNode(t *testing.T) {
	var w js.Writer
	w.Line("const seen = [];")
	for _, text := range hostileTexts {
		w.Line("{")
		w.Line("const % = { %: % };", js.Local(text, 1), js.Key(text), text)
		w.Line("seen.push(Object.keys(%)[0], %);", js.Local(text, 1), js.Member(js.Local(text, 1), text))
		w.Line("seen.push(Object.keys(%)[0]);", model.JSONOf(map[string]int{text: 1}))
		w.Line("}")
	}
	w.Line("console.log(JSON.stringify(seen));")

	node := exec.Command("node")
	node.Stdin = strings.NewReader(w.Code().String())
	output, err := node.CombinedOutput()
	var seen []string
	if err != nil || json.Unmarshal(output, &seen) != nil || len(seen) != 3*len(hostileTexts) {
		t.Fatalf("node: %v\n%s", err, output)
	}
	for i, text := range seen {
		if want := hostileTexts[i/3]; text != want {
			t.Errorf("%q came back as %q", want, text)
		}
	}
}

func FuzzQuote(f *testing.F) {
	for _, text := range hostileTexts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		quoted := js.Quote(text)
		var back string
		if err := json.Unmarshal([]byte(quoted), &back); err != nil || utf8.ValidString(text) && back != text {
			t.Errorf("%q is quoted as %s", text, quoted)
		}
		if strings.ContainsAny(quoted, "\n\r\u2028\u2029") {
			t.Errorf("%s spans lines", quoted)
		}
	})
}

func TestQualifyFindsSymbolsInNestedCode(t *testing.T) {
	var outer js.Writer
	outer.Line("if (%) {", js.Generated("a.ts", "ready"))
	outer.Line("return %;", js.F("%(%)", js.Runtime("check"), "check"))
	outer.Line("}")

	got := outer.Code().Qualify(func(js.Symbol) js.Code { return js.Name("from") }).String()
	if want := "if (from.ready) {\n  return from.check(\"check\");\n}\n"; got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
