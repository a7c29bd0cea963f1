package model

import "encoding/json"

// JSON is a constant from the user's code, kept as compact JSON text. Empty means absent.
type JSON string

// JSONOf encodes a Go value that is known to have a JSON form.
func JSONOf(value any) JSON {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return JSON(text)
}

// Value decodes the constant. An absent one is nil.
func (j JSON) Value() any {
	var value any
	_ = json.Unmarshal([]byte(j), &value)
	return value
}

// Text returns the constant as a string, and whether it is one.
func (j JSON) Text() (string, bool) {
	text, ok := j.Value().(string)
	return text, ok
}

// Kind tells whether a literal is a string, a boolean or a number.
func (j JSON) Kind() Kind {
	switch j[0] {
	case '"':
		return KindString
	case 't', 'f':
		return KindBoolean
	default:
		return KindNumber
	}
}

// MarshalJSON writes the constant as it is.
func (j JSON) MarshalJSON() ([]byte, error) {
	if j == "" {
		return []byte("null"), nil
	}
	return []byte(j), nil
}

// UnmarshalJSON keeps the text, so that null stays apart from absent.
func (j *JSON) UnmarshalJSON(text []byte) error {
	*j = JSON(text)
	return nil
}
