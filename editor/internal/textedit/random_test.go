package textedit

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The twin is a list of whole characters, so it cannot split one.
func TestRandomTypingMatchesAListOfCharacters(t *testing.T) {
	random, characters := rand.New(rand.NewPCG(3, 4)), []string{"a", " ", "e\u0301", "壁", "👩‍🎨", "ש"}
	b, versions := New(""), []string{""}
	var list []string
	anchor, caret := 0, 0
	replace := func(with ...string) {
		start := min(anchor, caret)
		list = slices.Replace(list, start, max(anchor, caret), with...)
		anchor, caret = start+len(with), start+len(with)
	}
	for range 600 {
		direction, extend := random.IntN(2)*2-1, random.IntN(3) == 0
		next, changes := max(min(caret+direction, len(list)), 0), false
		switch roll := random.IntN(5); {
		case roll < 2:
			typed := characters[random.IntN(len(characters))]
			b.Insert(typed)
			replace(typed)
			changes = true
		case roll == 2:
			if b.Erase(direction, false); anchor == caret {
				caret = next
			}
			changes = anchor != caret
			replace()
		default:
			if b.Step(direction, false, extend); !extend && anchor != caret {
				next = direction * max(direction*anchor, direction*caret)
			}
			if caret = next; !extend {
				anchor = caret
			}
		}
		text, selected := strings.Join(list, ""), strings.Join(list[min(anchor, caret):max(anchor, caret)], "")
		if b.String() != text || b.Selected() != selected {
			t.Fatalf("got %q with %q selected, want %q with %q", b.String(), b.Selected(), text, selected)
		}
		if changes {
			versions = append(versions, text)
		}
	}
	for _, want := range slices.Backward(versions[:len(versions)-1]) {
		if !b.Undo() || b.String() != want {
			t.Fatalf("undo gave %q, want %q", b.String(), want)
		}
	}
	if b.Undo() {
		t.Error("there was more to undo than was typed")
	}
	if b.Insert("x"); b.Redo() {
		t.Error("typing should end what could be redone")
	}
}

func TestStepsByWord(t *testing.T) {
	b := New("$old_wall * (1 - café)")
	b.MoveTo(0, false)
	var stops []int
	for _, direction := range []int{1, 1, 1, 1, -1, -1, -1, -1} {
		b.Step(direction, true, false)
		stops = append(stops, b.Caret)
	}
	if want := []int{9, 14, 21, 22, 17, 13, 1, 0}; !slices.Equal(stops, want) {
		t.Errorf("stopped at %v, want %v", stops, want)
	}
}
