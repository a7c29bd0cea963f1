// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that is closest to a misspelt word, if any is close.
func Nearest(word string, candidates []string) (string, bool) {
	nearest, limit := "", max(2, len(word)/3)+1
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		distance := slips(strings.ToLower(word), strings.ToLower(candidate))
		if distance < limit && distance < len(candidate) {
			nearest, limit = candidate, distance
		}
	}
	return nearest, nearest != ""
}

// slips is the edit distance, but with two swapped letters as one slip.
func slips(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return distance
}

// Hint is a sentence that offers the nearest candidate, or else lists them all.
func Hint(word string, candidates []string) string {
	if nearest, ok := Nearest(word, candidates); ok {
		return fmt.Sprintf("Did you mean %q?", nearest)
	}
	return "Use one of: " + strings.Join(slices.Sorted(slices.Values(candidates)), ", ") + "."
}
