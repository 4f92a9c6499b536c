package runtime

// Search is the part of a node's work that decides where pixels go. It runs once
// for all that share its guide, masks and knobs, such as the maps of a material.
// The zero value is no search.
type Search struct {
	run func(*Context) (value, error)
	set func(value)
}

// SearchInto declares a search, whose result is in a variable before any output,
// Zoom or Refine is called. The search sees the knobs and the inputs, but each Moved
// input that has a guide holds that guide. Its result is cached and shared, so
// nothing may change it, and Bytes is the memory that it holds.
func SearchInto[T interface{ Bytes() int64 }](into *T, search func(*Context) (T, error)) Search {
	return Search{
		run: func(c *Context) (value, error) {
			result, err := search(c)
			return value{searched: result}, err
		},
		set: func(v value) { *into = v.searched.(T) },
	}
}
