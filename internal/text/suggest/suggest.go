// Package suggest finds the name that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// longestName bounds the quadratic comparison; nothing longer is a typo.
const longestName = 128

// Nearest returns the candidate closest to typed, if any is close.
func Nearest(typed string, candidates []string) (string, bool) {
	word := strings.ToLower(typed)
	if len(word) > longestName {
		return "", false
	}
	allowed := max(1, (len([]rune(word))+1)/3)
	best, bestCost := "", allowed+1
	for _, candidate := range candidates {
		name := strings.ToLower(candidate)
		if len(name) > longestName {
			continue
		}
		cost := distance([]rune(word), []rune(name))
		if min(len(word), len(name)) >= 3 && (strings.Contains(name, word) || strings.Contains(word, name)) {
			cost = min(cost, allowed)
		}
		if cost < bestCost {
			best, bestCost = candidate, cost
		}
	}
	return best, best != ""
}

// Hint is `did you mean "x"?` for a near candidate, else the whole list if it
// is short, else nothing.
func Hint(typed string, candidates []string) string {
	if name, ok := Nearest(typed, candidates); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	if len(candidates) == 0 || len(candidates) > 16 {
		return ""
	}
	return "choose from " + strings.Join(candidates, ", ")
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(above[j]+1, row[j-1]+1, above[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// Plain is a name without what people spell as they like: its case, and what parts its words.
func Plain(name string) string { return separators.Replace(strings.ToLower(name)) }

var separators = strings.NewReplacer(" ", "", "_", "", "-", "")
