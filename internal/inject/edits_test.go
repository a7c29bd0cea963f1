package inject

import (
	"encoding/base64"
	"strings"
	"testing"

	"tsgonest/internal/model"
)

func mapOf(lines ...[]int) string {
	encoded := make([]string, len(lines))
	for i, columns := range lines {
		segments, previous := make([]string, len(columns)), 0
		for j, column := range columns {
			segments[j], previous = encodeVLQ(column-previous)+"AAA", column
		}
		encoded[i] = strings.Join(segments, ",")
	}
	return `{"version":3,"mappings":"` + strings.Join(encoded, ";") + `","names":[]}`
}

func replacing(code, old, text string) edit {
	start := strings.Index(code, old)
	return edit{model.Span{Start: start, End: start + len(old)}, text}
}

func TestEditsKeepTheSourceMapRight(t *testing.T) {
	tests := []struct {
		name, code, old, text, want string
		before, after               [][]int
	}{
		{
			name: "longer text", code: "a();\nb(old, c);", old: "old", text: "longer", want: "a();\nb(longer, c);",
			before: [][]int{{0, 3}, {0, 2, 7}}, after: [][]int{{0, 3}, {0, 2, 10}},
		},
		{
			name: "columns count UTF-16 units", code: "'😀'+old+c", old: "old", text: "é", want: "'😀'+é+c",
			before: [][]int{{0, 5, 9}}, after: [][]int{{0, 5, 7}},
		},
		{
			name: "CRLF is one break", code: "a\r\nold(b)", old: "old", text: "x", want: "a\r\nx(b)",
			before: [][]int{{0}, {0, 4}}, after: [][]int{{0}, {0, 2}},
		},
		{
			name: "replaced lines stay", code: "ns\n  .is(b)", old: "ns\n  .is", text: "fits", want: "fits\n     (b)",
			before: [][]int{{0}, {3, 6}}, after: [][]int{{0}, {3, 6}},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			file := &model.Compiled{Code: test.code, SourceMap: mapOf(test.before...)}
			code, sourceMap := apply(file, []edit{replacing(test.code, test.old, test.text)})
			if code != test.want || sourceMap != mapOf(test.after...) {
				t.Errorf("got %q with %s, want %q with %s", code, sourceMap, test.want, mapOf(test.after...))
			}
		})
	}
}

func TestAnInlineMapIsShiftedToo(t *testing.T) {
	inline := func(columns ...int) string { return base64.StdEncoding.EncodeToString([]byte(mapOf(columns))) }
	code := "old(b);\n//# " + inline(0, 4)
	file := &model.Compiled{Code: code, Sites: model.Sites{InlineSourceMap: replacing(code, inline(0, 4), "").Span}}
	got, _ := apply(file, []edit{replacing(code, "old", "a.long.name"), insertion(0, "x; ")})
	if want := "x; a.long.name(b);\n//# " + inline(3, 15); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVLQ(t *testing.T) {
	values := []int{0, 1, -1, 15, 16, 123, -1000}
	texts := []string{"A", "C", "D", "e", "gB", "2H", "x+B"}
	for i, value := range values {
		back, rest := decodeVLQ(texts[i] + "AA")
		if text := encodeVLQ(value); text != texts[i] || back != value || rest != "AA" {
			t.Errorf("%d is encoded as %s, and %s is decoded as %d", value, text, texts[i], back)
		}
	}
}
