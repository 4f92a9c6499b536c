package cli

import (
	"testing"
	"time"
)

func TestTheBarFitsItsTerminal(t *testing.T) {
	const half = "  50% |███████████████               | [1m5s] "
	for _, c := range []struct {
		node    string
		columns int
		want    string
	}{{"wall", 80, half + "wall"}, {"wall", 49, half + "wa"}, {"煉瓦の壁", 52, half + "煉瓦"}, {"wall", 9, "  50% |█"}} {
		if got := barLine(0.5, 65400*time.Millisecond, c.node, c.columns); got != c.want {
			t.Errorf("in %d columns got %q, want %q", c.columns, got, c.want)
		}
	}
}
