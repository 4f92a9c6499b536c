package ui

import "strings"

// Scope puts a prefix before the ids of widgets until restore is called, so that a pane can be on show twice.
func (c *Context) Scope(prefix string) (restore func()) {
	outer := c.scope
	c.scope = prefix
	return func() { c.scope = outer }
}

// scoped may be given its own result, as widgets hand their ids on.
func (c *Context) scoped(id string) string {
	if strings.HasPrefix(id, c.scope) {
		return id
	}
	return c.scope + id
}
