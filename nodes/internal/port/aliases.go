package port

import "github.com/tilewright/tilewright/runtime"

// Aliases builds a node's Aliases, the likeliest first.
type Aliases []runtime.Alias

// Called lists other names of a node as it comes.
func Called(names ...string) Aliases { return Aliases{}.Setting("", "", names...) }

// Setting adds names of the node with one knob set.
func (a Aliases) Setting(knob, value string, names ...string) Aliases {
	for _, name := range names {
		a = append(a, runtime.Alias{Name: name, Knob: knob, Value: value})
	}
	return a
}

// Choices adds values of a knob as names, each of which chooses itself.
func (a Aliases) Choices(knob string, values ...string) Aliases {
	for _, value := range values {
		a = a.Setting(knob, value, value)
	}
	return a
}
