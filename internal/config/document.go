package config

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tailscale/hujson"

	"tsgonest/internal/model"
	"tsgonest/internal/textfile"
)

// document is a config file's value, with what it takes to point at a part of it.
type document struct {
	file string
	text string
	root hujson.Value
	// computed is set when text is a script and root is its result, so that root's offsets mean nothing in text.
	computed bool
}

func readText(file string) (string, error) {
	text, err := textfile.Read(file)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return "", failure(model.Position{}, fmt.Sprintf("Cannot read %s: %v.", file, cause.Err), "")
	}
	return text, err
}

func readDocument(file string) (*document, error) {
	text, err := readText(file)
	if err != nil {
		return nil, err
	}
	return parseDocument(file, text)
}

// parseDocument reads JSON with comments and trailing commas.
func parseDocument(file, text string) (*document, error) {
	doc := &document{file: file, text: text}
	for offset, char := range text {
		if char == utf8.RuneError && !strings.HasPrefix(text[offset:], string(utf8.RuneError)) {
			return nil, failure(doc.span(offset, offset), "This character is neither UTF-8 nor UTF-16.", "Save the file as UTF-8.")
		}
	}
	// The parser wants a line comment to end with a newline.
	root, err := hujson.Parse([]byte(text + "\n"))
	if err != nil {
		return nil, doc.syntaxError(err)
	}
	doc.root = root
	return doc, nil
}

func (d *document) syntaxError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		end := len(strings.TrimRight(d.text, " \t\r\n"))
		if end == 0 {
			return failure(d.span(0, 0), "The file is empty.", "Write {} in it, or delete it.")
		}
		return failure(d.span(end, end), "The file ends before its JSON does.", "Close each bracket, string and comment.")
	}
	var line, column, offset int
	_, _ = fmt.Sscanf(err.Error(), "hujson: line %d, column %d", &line, &column)
	for range line - 1 {
		offset += strings.IndexByte(d.text[offset:], '\n') + 1
	}
	offset = min(offset+max(column-1, 0), len(d.text))
	cause, _, _ := strings.Cut(errors.Unwrap(err).Error(), "\n")
	return failure(d.span(offset, offset), fmt.Sprintf("This is not valid JSON: %s.", strings.TrimSpace(cause)),
		"Keys and strings take double quotes, a backslash is doubled, and a comma separates values.")
}

// decode stores the document's value in target.
func (d *document) decode(target any) error {
	plain := d.root.Clone()
	plain.Minimize()
	return json.Unmarshal(plain.Pack(), target)
}

// locate returns the position of the value at a path of keys and indexes.
func (d *document) locate(path ...string) model.Position {
	pointer := ""
	for _, key := range path {
		pointer += "/" + strings.NewReplacer("~", "~0", "/", "~1").Replace(key)
	}
	if value := d.root.Find(pointer); value != nil {
		return d.position(value, path)
	}
	return d.span(0, 0)
}

// position points at a value or key. In a script that is the last key of the path that the text spells out.
func (d *document) position(value *hujson.Value, path []string) model.Position {
	if !d.computed {
		return d.span(value.StartOffset, value.EndOffset)
	}
	start, end := 0, 0
	for _, key := range path {
		property := regexp.MustCompile(`[\s{,'"](` + regexp.QuoteMeta(key) + `)['"]?\s*:`)
		if match := property.FindStringSubmatchIndex(d.text[end:]); match != nil {
			start, end = end+match[2], end+match[3]
		}
	}
	return d.span(start, end)
}

// span turns byte offsets into a position that ends with its first line.
func (d *document) span(start, end int) model.Position {
	before := d.text[:start]
	marked, _, _ := strings.Cut(d.text[start:end], "\n")
	return model.Position{
		File:   d.file,
		Line:   strings.Count(before, "\n") + 1,
		Column: utf16Length(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Length: utf16Length(strings.TrimSuffix(marked, "\r")),
	}
}

func utf16Length(text string) int {
	return len(utf16.Encode([]rune(text)))
}
