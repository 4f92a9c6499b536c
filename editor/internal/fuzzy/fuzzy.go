// Package fuzzy ranks names by how well a few typed letters match them.
package fuzzy

import (
	"slices"
	"strings"
)

// The ways to match, from the best down.
const (
	exact = iota
	exactAlias
	prefix
	wordPrefix
	initials
	aliasPrefix
	inside
	aliasWord
	described
	amongWords
	scattered
	none
)

// spellings evens out what parts words, and British and American spelling.
var spellings = strings.NewReplacer("_", " ", "-", " ", "colour", "color", "grey", "gray")

// Text is what an item is found by.
type Text struct {
	Name, Description string
	// Aliases are its other names, the likeliest first.
	Aliases []string
}

// Match is an item that was found.
type Match[T any] struct {
	Item T
	// Alias is the index of the alias that matched, or -1.
	Alias int
	// Described says that only the description matched.
	Described bool
	cost      int
}

// Search returns the items that match, best first. An item matches by its name,
// by an alias, by having every typed word in its name and description, or at
// last by having its name among the typed words, as rust is in "dripping rust".
func Search[T any](query string, items []T, text func(T) Text) (matches []Match[T]) {
	query = strings.Join(strings.Fields(plain(query)), " ")
	for _, item := range items {
		if query == "" {
			matches = append(matches, Match[T]{Item: item, Alias: -1})
			continue
		}
		t := text(item)
		way, alias := compare(query, plain(t.Name), plain(t.Name+" "+t.Description)), -1
		for i, name := range t.Aliases {
			if other := compareAlias(query, plain(name)); other < way {
				way, alias = other, i
			}
		}
		if way != none {
			matches = append(matches, Match[T]{item, alias, way == described, way<<24 + (alias+1)<<16 + len(t.Name)})
		}
	}
	slices.SortStableFunc(matches, func(a, b Match[T]) int { return a.cost - b.cost })
	return matches
}

// Filter is Search for items with no aliases.
func Filter[T any](query string, items []T, text func(T) (name, description string)) (found []T) {
	for _, m := range Search(query, items, func(item T) (t Text) { t.Name, t.Description = text(item); return t }) {
		found = append(found, m.Item)
	}
	return found
}

// compareAlias is stricter than compare: among so many aliases, a few letters would always match one.
func compareAlias(query, alias string) int {
	switch joined, whole := strings.ReplaceAll(query, " ", ""), strings.ReplaceAll(alias, " ", ""); {
	case joined == whole:
		return exactAlias
	case len(joined) < 3:
	case strings.HasPrefix(whole, joined):
		return aliasPrefix
	case strings.Contains(alias, " "+query):
		return aliasWord
	}
	return none
}

func plain(text string) string { return spellings.Replace(strings.ToLower(text)) }

func compare(query, name, description string) int {
	letters := []rune(strings.ReplaceAll(query, " ", ""))
	switch {
	case strings.ReplaceAll(name, " ", "") == string(letters):
		return exact
	case strings.HasPrefix(name, query):
		return prefix
	case strings.Contains(name, " "+query):
		return wordPrefix
	case startsWords(string(letters), strings.Fields(name)):
		return initials
	case strings.Contains(name, query):
		return inside
	case len(letters) > 2 && !slices.ContainsFunc(strings.Fields(query), func(word string) bool {
		return !strings.Contains(" "+description, " "+word)
	}):
		return described
	case len(name) > 2 && strings.Contains(" "+query+" ", " "+name+" "):
		return amongWords
	}
	for _, r := range name {
		if len(letters) > 0 && r == letters[0] {
			letters = letters[1:]
		}
	}
	if len(letters) == 0 {
		return scattered
	}
	return none
}

// startsWords reports whether letters spell the starts of the words in turn, as
// "ticir" does of "tile circular".
func startsWords(letters string, words []string) bool {
	for _, word := range words {
		shared := 0
		for shared < min(len(word), len(letters)) && word[shared] == letters[shared] {
			shared++
		}
		if letters = letters[shared:]; shared == 0 {
			break
		}
	}
	return letters == ""
}
