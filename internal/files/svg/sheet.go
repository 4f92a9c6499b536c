package svg

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// declaration is an attribute, or a property of a style.
type declaration struct {
	name, value string
	important   bool
}

var comment = regexp.MustCompile(`(?s)/\*.*?(\*/|$)`)

func parseDeclarations(text string) (list []declaration) {
	if strings.Contains(text, "/*") {
		text = comment.ReplaceAllString(text, " ")
	}
	for part := range strings.SplitSeq(text, ";") {
		if name, value, ok := strings.Cut(part, ":"); ok {
			value, flag, _ := strings.Cut(value, "!")
			list = append(list, declaration{strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(value), strings.TrimSpace(flag) == "important"})
		}
	}
	return list
}

// compound is a part of a selector that one element must match, such as rect.red.
type compound struct {
	// tests holds names, and classes and ids with their signs.
	tests []string
	// child says that the compound before it must match the parent, and not just any ancestor.
	child bool
}

type rule struct {
	selector     []compound
	declarations []declaration
	// weight and order decide between rules.
	weight, order int
}

// sheet holds the rules by the last test of their selectors.
type sheet map[string][]*rule

var (
	simpleCompound = regexp.MustCompile(`^(\*|[.#]?[-\w\x{80}-\x{10FFFF}]+)([.#][-\w\x{80}-\x{10FFFF}]+)*$`)
	oneTest        = regexp.MustCompile(`[.#]?[^.#]+`)
)

func parseSelector(text string) (r rule, ok bool) {
	child := false
	for _, part := range strings.Fields(strings.ReplaceAll(strings.ReplaceAll(text, ":root", "svg"), ">", " > ")) {
		if part == ">" {
			child = true
			continue
		}
		if !simpleCompound.MatchString(part) {
			return r, false
		}
		c := compound{oneTest.FindAllString(part, -1), child}
		for _, test := range c.tests {
			switch test[0] {
			case '#':
				r.weight += 1 << 20
			case '.':
				r.weight += 1 << 10
			case '*':
			default:
				r.weight++
			}
		}
		r.selector, child = append(r.selector, c), false
	}
	return r, len(r.selector) > 0
}

// nextRule cuts off what comes before a block and the block itself, or a statement.
func nextRule(text string) (head, block, rest string) {
	open := strings.IndexAny(text, "{;")
	if open < 0 {
		return strings.TrimSpace(text), "", ""
	}
	head, depth := strings.TrimSpace(text[:open]), 0
	for i := open; i < len(text); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			return head, text[min(open+1, i):i], text[i+1:]
		}
	}
	return head, text[open+1:], ""
}

func (b *builder) readSheets() {
	order := 0
	for _, e := range b.sheets {
		for rest := comment.ReplaceAllString(string(e.text), " "); rest != "" && b.err == nil; {
			var head, block string
			head, block, rest = nextRule(rest)
			switch {
			case strings.HasPrefix(head, "@import"):
				b.omit(e.place, otherFiles)
			case strings.HasPrefix(head, "@media"):
				b.omit(e.place, "@media rules")
			}
			if head == "" || head[0] == '@' {
				continue
			}
			declarations := parseDeclarations(block)
			for selector := range strings.SplitSeq(head, ",") {
				if !b.spend(e, 100) {
					return
				}
				r, ok := parseSelector(selector)
				if !ok {
					b.omit(e.place, "selectors other than names, classes and ids")
					continue
				}
				order++
				r.declarations, r.order = declarations, order
				tests := r.selector[len(r.selector)-1].tests
				b.rules[tests[len(tests)-1]] = append(b.rules[tests[len(tests)-1]], &r)
			}
		}
	}
}

// tests lists all that a selector may ask of the element.
func (b *builder) tests(e *element) []string {
	if _, known := b.passed[e]; !known {
		list := []string{"*", e.name, "#" + e.attribute("id")}
		for _, class := range strings.Fields(e.attribute("class")) {
			list = append(list, "."+class)
		}
		slices.Sort(list)
		b.passed[e] = slices.Compact(list)
	}
	return b.passed[e]
}

func (b *builder) matches(selector []compound, e *element) bool {
	last, before := selector[len(selector)-1], selector[:len(selector)-1]
	if !b.spend(e, len(last.tests)) || slices.ContainsFunc(last.tests, func(test string) bool {
		_, passes := slices.BinarySearch(b.tests(e), test)
		return !passes
	}) {
		return false
	}
	for e = e.parent; e != nil && len(before) > 0; e = e.parent {
		if found := b.matches(before, e); found || last.child {
			return found
		}
	}
	return len(before) == 0
}

// cascade lists what is said of an element's style, with the last word last.
func (b *builder) cascade(e *element) []declaration {
	var matched []*rule
	if len(b.rules) > 0 {
		for _, test := range b.tests(e) {
			for _, r := range b.rules[test] {
				if b.matches(r.selector, e) && b.spend(e, len(r.declarations)) {
					matched = append(matched, r)
				}
			}
		}
	}
	slices.SortFunc(matched, func(a, b *rule) int { return cmp.Or(a.weight-b.weight, a.order-b.order) })
	var styled []declaration
	for _, r := range matched {
		styled = append(styled, r.declarations...)
	}
	styled = append(styled, parseDeclarations(e.attribute("style"))...)
	for _, d := range styled {
		switch d.name {
		case "transform", "translate", "rotate", "scale":
			b.omitUnless(d.value == "none", e.place, "transforms in styles")
		case "x", "y", "cx", "cy", "r", "rx", "ry", "d", "width", "height":
			// A web page's icon often styles its own size, which here is the render's.
			b.omitUnless(e == b.root, e.place, "geometry in styles")
		}
	}
	list := slices.Concat(e.attributes, styled, slices.DeleteFunc(slices.Clone(styled), func(d declaration) bool { return !d.important }))
	// An element that is used many times is read as often.
	for _, d := range list {
		b.spend(e, 1+len(d.value)/4)
	}
	return list
}
