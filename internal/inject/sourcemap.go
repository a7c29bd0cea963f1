package inject

import (
	"encoding/base64"
	"strings"
	"unicode/utf16"
)

// shift is what an edit does to its line. Lines count from 0, and columns in UTF-16 units.
type shift struct {
	line, start, end int
	growth           int
}

// shiftsOf takes edits in the order of their offsets.
func shiftsOf(code string, edits []edit) []shift {
	shifts := make([]shift, len(edits))
	line, column, done := 0, 0, 0
	for i, edit := range edits {
		for offset, r := range code[done:edit.Start] {
			switch {
			case r == '\uFEFF' && done+offset == 0, r == '\r' && strings.HasPrefix(code[done+offset:], "\r\n"):
			case r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
				line, column = line+1, 0
			default:
				column += utf16.RuneLen(r)
			}
		}
		done = edit.Start
		replaced, _ := splitAtLineBreak(code[edit.Start:edit.End])
		shifts[i] = shift{line, column, column + width(replaced), width(edit.text) - width(replaced)}
	}
	return shifts
}

func width(text string) int {
	units := 0
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

func shiftInlineMap(encoded string, shifts []shift) string {
	sourceMap, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return encoded
	}
	return base64.StdEncoding.EncodeToString([]byte(shiftMap(string(sourceMap), shifts)))
}

// shiftMap moves the generated columns of the edited lines, and leaves every other byte alone.
func shiftMap(sourceMap string, shifts []shift) string {
	// Inside a JSON string these quotes would be escaped, so this can only be the key.
	const key = `"mappings":"`
	head, rest, found := strings.Cut(sourceMap, key)
	if !found {
		return sourceMap
	}
	mappings, tail, _ := strings.Cut(rest, `"`)
	lines := strings.Split(mappings, ";")
	for len(shifts) > 0 {
		line, count := shifts[0].line, 1
		for count < len(shifts) && shifts[count].line == line {
			count++
		}
		if line < len(lines) && lines[line] != "" {
			lines[line] = shiftLine(lines[line], shifts[:count])
		}
		shifts = shifts[count:]
	}
	return head + key + strings.Join(lines, ";") + `"` + tail
}

// shiftLine rewrites the first field of each segment: its column, relative to the segment before.
func shiftLine(line string, shifts []shift) string {
	segments := strings.Split(line, ",")
	column, previous := 0, 0
	for i, segment := range segments {
		delta, otherFields := decodeVLQ(segment)
		column += delta
		moved := movedColumn(column, shifts)
		segments[i] = encodeVLQ(moved-previous) + otherFields
		previous = moved
	}
	return strings.Join(segments, ",")
}

func movedColumn(column int, shifts []shift) int {
	growth := 0
	for _, shift := range shifts {
		if column < shift.end {
			return min(column, shift.start) + growth
		}
		growth += shift.growth
	}
	return column + growth
}

const (
	vlqDigits    = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	vlqBits      = 5
	vlqContinues = 1 << vlqBits
)

func decodeVLQ(text string) (value int, rest string) {
	length := 0
	for more := true; more && length < len(text); length++ {
		digit := strings.IndexByte(vlqDigits, text[length])
		value |= (digit &^ vlqContinues) << (vlqBits * length)
		more = digit&vlqContinues != 0
	}
	if value&1 == 1 {
		return -(value >> 1), text[length:]
	}
	return value >> 1, text[length:]
}

func encodeVLQ(value int) string {
	bits := value << 1
	if value < 0 {
		bits = -value<<1 | 1
	}
	var text []byte
	for ; bits >= vlqContinues; bits >>= vlqBits {
		text = append(text, vlqDigits[bits%vlqContinues|vlqContinues])
	}
	return string(append(text, vlqDigits[bits]))
}
