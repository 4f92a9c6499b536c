package literal

import (
	"slices"
	"strings"
)

const groupPrefix = "group:"

// GroupFile is what a subgraph node gives as its file, to use a group of its own file.
func GroupFile(name string) string { return groupPrefix + name }

// GroupIn is the name in "group:NAME", and empty for any other text.
func GroupIn(file string) string {
	if len(file) < len(groupPrefix) || !strings.EqualFold(file[:len(groupPrefix)], groupPrefix) {
		return ""
	}
	return strings.TrimSpace(file[len(groupPrefix):])
}

// IsSubgraphKey reports a name that a subgraph node keeps for itself, so that no parameter of its file can have it.
func IsSubgraphKey(name string) bool {
	return slices.ContainsFunc([]string{"file", "seed", "type", "in", "disabled"}, func(key string) bool { return SameName(key, name) })
}
