package config

import (
	_ "embed" // for the schema
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tailscale/hujson"

	"tsgonest/internal/model"
	"tsgonest/internal/suggest"
)

// The schema that editors use is also what the loader checks, so the two cannot disagree.
//
//go:embed schema.json
var schemaText []byte

// schema is the part of JSON Schema that schema.json uses.
type schema struct {
	Type       string             `json:"type"`
	Enum       []any              `json:"enum"`
	MinLength  int                `json:"minLength"`
	Items      *schema            `json:"items"`
	Properties map[string]*schema `json:"properties"`
	Required   []string           `json:"required"`
	// Others is the schema of keys that Properties does not list. Nil allows anything.
	Others *schema `json:"additionalProperties"`
	// AnyOf holds schemas of different types.
	AnyOf []*schema `json:"anyOf"`

	forbidden bool
}

// UnmarshalJSON also reads the schema `false`.
func (s *schema) UnmarshalJSON(text []byte) error {
	if string(text) == "false" {
		s.forbidden = true
		return nil
	}
	type fields schema
	return json.Unmarshal(text, (*fields)(s))
}

func configSchema() *schema {
	root := &schema{}
	if err := json.Unmarshal(schemaText, root); err != nil {
		panic(err)
	}
	return root
}

var typeOfKind = map[hujson.Kind]string{
	'{': "object", '[': "array", '"': "string", '0': "number", 't': "boolean", 'f': "boolean", 'n': "null",
}

func describeType(name string) string {
	switch name {
	case "object", "array":
		return "an " + name
	case "boolean":
		return "true or false"
	case "null":
		return name
	}
	return "a " + name
}

// describe names the values that the schema takes.
func (s *schema) describe() string {
	var choices []string
	for _, choice := range s.AnyOf {
		choices = append(choices, choice.describe())
	}
	for _, choice := range s.Enum {
		choices = append(choices, string(model.JSONOf(choice)))
	}
	if choices == nil {
		return describeType(s.Type)
	}
	return strings.Join(choices, " or ")
}

// homeOf returns the dotted path at which a key is known, for a key that was put at the wrong level.
func (s *schema) homeOf(key string) (string, bool) {
	if s.Properties[key] != nil {
		return key, true
	}
	for _, choice := range s.AnyOf {
		if home, ok := choice.homeOf(key); ok {
			return home, true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Properties)) {
		if home, ok := s.Properties[name].homeOf(key); ok {
			return name + "." + home, true
		}
	}
	return "", false
}

// checker collects every place where a document breaks the schema.
type checker struct {
	doc      *document
	root     *schema
	problems []model.Diagnostic
}

func checkDocument(doc *document) error {
	c := checker{doc: doc, root: configSchema()}
	c.check(c.root, &doc.root, nil)
	if c.problems != nil {
		return &Error{Diagnostics: c.problems}
	}
	return nil
}

func (c *checker) report(at *hujson.Value, path []string, complaint, hint string) {
	subject := "The config"
	if len(path) > 0 {
		subject = strconv.Quote(strings.Join(path, "."))
	}
	c.problems = append(c.problems, problem(c.doc.position(at, path), subject+" "+complaint+".", hint))
}

func (c *checker) check(s *schema, value *hujson.Value, path []string) {
	offered, actual := s, typeOfKind[value.Value.Kind()]
	if i := slices.IndexFunc(s.AnyOf, func(choice *schema) bool { return choice.Type == actual }); i >= 0 {
		s = s.AnyOf[i]
	}
	if s.Type != actual {
		c.report(value, path, "must be "+offered.describe(), "")
		return
	}
	switch node := value.Value.(type) {
	case *hujson.Object:
		c.checkObject(s, value, node, path)
	case *hujson.Array:
		for i := range node.Elements {
			c.check(s.Items, &node.Elements[i], append(slices.Clip(path), strconv.Itoa(i)))
		}
	case hujson.Literal:
		if s.Enum != nil && !slices.Contains(s.Enum, model.JSON(node).Value()) {
			c.report(value, path, "must be "+offered.describe(), "")
		} else if len(node.String()) < s.MinLength {
			c.report(value, path, "must not be empty", "Fill it in, or remove it.")
		}
	}
}

func (c *checker) checkObject(s *schema, value *hujson.Value, object *hujson.Object, path []string) {
	seen := map[string]bool{}
	for i := range object.Members {
		member := &object.Members[i]
		key := member.Name.Value.(hujson.Literal).String()
		memberPath := append(slices.Clip(path), key)
		switch {
		case seen[key]:
			c.report(&member.Name, memberPath, "is set twice", "Keep one of the two.")
		case s.Properties[key] != nil:
			c.check(s.Properties[key], &member.Value, memberPath)
		case s.Others == nil:
		case s.Others.forbidden:
			c.report(&member.Name, memberPath, "is not a known key", c.hintForKey(key, s))
		default:
			c.check(s.Others, &member.Value, memberPath)
		}
		seen[key] = true
	}
	for _, key := range s.Required {
		if !seen[key] {
			c.report(value, path, fmt.Sprintf("needs the key %q", key), "")
		}
	}
}

func (c *checker) hintForKey(key string, s *schema) string {
	known := slices.Collect(maps.Keys(s.Properties))
	if _, isTypo := suggest.Nearest(key, known); !isTypo {
		if home, ok := c.root.homeOf(key); ok {
			return fmt.Sprintf("Did you mean %q?", home)
		}
		if slices.Contains(nestKeys, key) {
			return "It belongs in nest-cli.json."
		}
	}
	return suggest.Hint(key, known)
}
