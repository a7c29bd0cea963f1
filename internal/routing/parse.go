package routing

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"tsgonest/internal/model"
)

// unnamedWildcard is what Nest calls a bare * on Express 5.
const unnamedWildcard = "path"

// pattern is a parsed route path. One grammar covers Express 4, Express 5 and Fastify.
type pattern []part

// part is a text, a variable or an optional group.
type part struct {
	text     string
	variable *model.Variable
	optional pattern
}

var identifier = regexp.MustCompile(`^(?:"([^"]+)"|([\pL\pN_$]+))`)

type parser struct {
	rest string
}

func parse(path string) (pattern, error) {
	p := &parser{rest: path}
	parsed, err := p.sequence()
	if err == nil && p.rest != "" {
		return nil, errors.New("a } has no {")
	}
	return parsed, err
}

// sequence reads parts up to the end, or up to a closing brace.
func (p *parser) sequence() (pattern, error) {
	var parts pattern
	for p.rest != "" && p.rest[0] != '}' {
		var err error
		if parts, err = p.next(parts); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

func (p *parser) next(parts pattern) (pattern, error) {
	switch {
	case p.take("{"):
		group, err := p.sequence()
		if err == nil && !p.take("}") {
			err = errors.New("a { is not closed")
		}
		p.take("?")
		return append(parts, part{optional: group}), err
	case p.take("::"):
		return append(parts, part{text: ":"}), nil
	case p.take(":"):
		return p.parameter(parts)
	case p.take("(.*)"), p.take("*"):
		return append(parts, p.wildcard()), nil
	case p.rest == "/+":
		p.rest = ""
		return append(parts, part{text: "/"}, p.wildcard()), nil
	case strings.ContainsRune("()[]?+", rune(p.rest[0])):
		return nil, fmt.Errorf("%c makes it a regular expression", p.rest[0])
	}
	if len(p.rest) > 1 {
		p.take(`\`)
	}
	text := p.rest[:1]
	p.rest = p.rest[1:]
	return append(parts, part{text: text}), nil
}

func (p *parser) wildcard() part {
	if name := p.name(); name != "" {
		return part{variable: &model.Variable{Name: name, Wildcard: true}}
	}
	return part{variable: &model.Variable{Name: unnamedWildcard, Wildcard: true, Unnamed: true}}
}

// parameter reads what follows a colon: a name, then perhaps a (pattern) and one of ?, * and +.
func (p *parser) parameter(parts pattern) (pattern, error) {
	variable := &model.Variable{Name: p.name()}
	if variable.Name == "" {
		return nil, errors.New("a : has no name")
	}
	expression, err := p.parenthesized()
	if expression == "*" || expression == ".*" || expression == ".+" {
		variable.Wildcard = true
	} else if expression != "" {
		variable.Pattern = anchor(expression)
	}
	repeats := p.take("*")
	variable.Wildcard = variable.Wildcard || repeats || p.take("+")
	if !repeats && !p.take("?") {
		return append(parts, part{variable: variable}), err
	}
	// The slash or dot before an optional parameter goes with it.
	if last := len(parts) - 1; last >= 0 && (parts[last].text == "/" || parts[last].text == ".") {
		return append(parts[:last], part{optional: pattern{parts[last], {variable: variable}}}), err
	}
	return append(parts, part{optional: pattern{{variable: variable}}}), err
}

func (p *parser) name() string {
	match := identifier.FindStringSubmatch(p.rest)
	if match == nil {
		return ""
	}
	p.rest = p.rest[len(match[0]):]
	return match[1] + match[2]
}

func (p *parser) parenthesized() (string, error) {
	if !strings.HasPrefix(p.rest, "(") {
		return "", nil
	}
	for i, depth := 0, 0; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				inner := p.rest[1:i]
				p.rest = p.rest[i+1:]
				return inner, nil
			}
		}
	}
	return "", errors.New("a ( is not closed")
}

func (p *parser) take(prefix string) bool {
	var found bool
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// anchor makes a router's pattern, which must match a whole value, mean the same in JSON Schema.
func anchor(expression string) string {
	expression = strings.TrimPrefix(expression, "^")
	if !strings.HasSuffix(expression, `\$`) {
		expression = strings.TrimSuffix(expression, "$")
	}
	if strings.Contains(expression, "|") {
		expression = "(?:" + expression + ")"
	}
	return "^" + expression + "$"
}
