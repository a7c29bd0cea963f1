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
		distance := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate))
		if distance < limit && distance < len(candidate) {
			nearest, limit = candidate, distance
		}
	}
	return nearest, nearest != ""
}

// Hint is a sentence that offers the nearest candidate, or else lists them all.
func Hint(word string, candidates []string) string {
	if nearest, ok := Nearest(word, candidates); ok {
		return fmt.Sprintf("Did you mean %q?", nearest)
	}
	return "Use one of: " + strings.Join(slices.Sorted(slices.Values(candidates)), ", ") + "."
}
