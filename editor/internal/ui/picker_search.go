package ui

import "github.com/tilewright/tilewright/editor/internal/fuzzy"

const byDescription = "by its description"

// searchItems gives the items that match, and for each why it does, unless that is its label.
func searchItems(query string, items []Item) (found []Item, reasons []string) {
	for _, m := range fuzzy.Search(query, items, Item.searched) {
		item, reason := m.Item, ""
		if m.Alias >= 0 {
			alias := item.Aliases[m.Alias]
			if item.Do, reason = alias.Do, "“"+alias.Label+"”"; alias.Keys != "" {
				reason += " · " + alias.Keys
			}
		} else if m.Described {
			reason = byDescription
		}
		found, reasons = append(found, item), append(reasons, reason)
	}
	return found, reasons
}

func (i Item) searched() fuzzy.Text {
	text := fuzzy.Text{Name: i.Label, Description: i.Keys + " " + i.Tip}
	for _, alias := range i.Aliases {
		text.Aliases = append(text.Aliases, alias.Label)
	}
	return text
}
