package reference

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// defaultsOf gives a knob's default in every version, or nil if it has just one.
func defaultsOf(k runtime.Knob) map[int]string {
	defaults, differs := map[int]string{}, false
	for version := 1; version <= graph.NewestVersion; version++ {
		defaults[version] = k.DefaultIn(version)
		differs = differs || defaults[version] != k.Default
	}
	if !differs {
		return nil
	}
	return defaults
}

// defaultText gives the default of a new file, and then those of older versions.
func (k Knob) defaultText(quote func(string) string) string {
	if k.Defaults == nil {
		return quote(k.Default)
	}
	var older []string
	for version := graph.NewestVersion - 1; version >= 1; version-- {
		if k.Defaults[version] != k.Defaults[version+1] {
			older = append(older, fmt.Sprintf("up to version %d: %s", version, quote(k.Defaults[version])))
		}
	}
	return fmt.Sprintf("%s (%s)", quote(k.Defaults[graph.NewestVersion]), strings.Join(older, "; "))
}

// Differences is the manual's table of the defaults that differ between versions.
func Differences(types []Node) string {
	const most = 6
	var order []string
	users, filters := map[string][]string{}, []string{}
	for _, n := range types {
		if n.filter {
			filters = append(filters, code(n.Type))
		}
		for _, k := range n.Knobs {
			if k.Defaults == nil {
				continue
			}
			row := code(k.Name)
			for _, version := range slices.Sorted(maps.Keys(k.Defaults)) {
				row += " | " + code(k.Defaults[version])
			}
			if row += " | " + prose(k.Help); users[row] == nil {
				order = append(order, row)
			}
			users[row] = append(users[row], code(n.Type))
		}
	}
	if order == nil {
		return "No default differs.\n"
	}
	table := "| Node | Knob |"
	for version := 1; version <= graph.NewestVersion; version++ {
		table += fmt.Sprintf(" Version %d |", version)
	}
	table += " |\n" + strings.Repeat("|---", 3+graph.NewestVersion) + "|\n"
	for _, row := range order {
		nodes := users[row]
		if others := slices.DeleteFunc(slices.Clone(nodes), func(n string) bool { return slices.Contains(filters, n) }); len(filters) > most && len(nodes)-len(others) == len(filters) {
			nodes = append([]string{"Every filter"}, others...)
		}
		table += fmt.Sprintf("| %s | %s |\n", strings.Join(nodes, ", "), row)
	}
	return table
}

// versionSchemas gives each knob whose default differs the one of the file's version.
func versionSchemas(types []Node) (schemas []Schema) {
	for version := 1; version <= graph.NewestVersion; version++ {
		var node Schema
		for _, n := range types {
			knobs := properties{}
			for _, k := range n.Knobs {
				if k.Defaults != nil {
					knobs[k.Name] = Schema{Default: scalar(k.Defaults[version])}
				}
			}
			if len(knobs) > 0 {
				node.AllOf = append(node.AllOf, when("type", n.Type, Schema{Properties: knobs}))
			}
		}
		body := Schema{Properties: properties{"nodes": {Others: &node}}}
		rule := when("tilewright", fmt.Sprint(version), Schema{Properties: properties{"nodes": {Others: &node}, "groups": {Others: &body}}})
		if version == 1 {
			rule.If.Required = nil // a file that gives no version has the first
		}
		if node.AllOf != nil {
			schemas = append(schemas, rule)
		}
	}
	return schemas
}

func versionSchema() Schema {
	var names []string
	for version := graph.NewestVersion; version >= 1; version-- {
		names = append(names, fmt.Sprint(version))
	}
	s := oneOf(names...)
	s.Description = "The format version, which selects the defaults. Give a new graph the highest."
	return s
}
