package preview

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// besideASlowPicture starts on left, whose proxy takes a second and whose full picture another, and stops halfway through that.
func besideASlowPicture(t *testing.T, threads int, test func(p *Preview, show func(node string) View)) {
	g, err := graph.Parse("a.yaml", []byte("tilewright: 1\nsize: 512\nnodes:\n  left: {type: slow, value: 1, wait: 1000}\n  right: {type: slow, value: 2}\n  other: {type: slow, value: 3}\n"))
	if err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(*testing.T) {
		p := New(runtime.NewEngine(runtime.NewCatalog(runtime.Family{Types: []func() runtime.Node{slow}}), runtime.Config{Memory: 1 << 28, Threads: threads}), new(background.Queue))
		show := func(node string) View {
			view := View{Output: graph.Output{Node: node}}
			p.Want(g, [][]View{{left}, {view}}, false)
			return view
		}
		show("right")
		time.Sleep(1500 * time.Millisecond)
		test(p, show)
		p.Close()
		time.Sleep(time.Second)
	})
}

func isSharp(p *Preview, view View) bool {
	picture, _ := p.State().Of(view)
	return picture.Image != nil && !picture.Proxy
}

func TestAnotherNodeInOneViewerDoesNotRestartTheOther(t *testing.T) {
	besideASlowPicture(t, 2, func(p *Preview, show func(string) View) {
		for _, node := range []string{"other", "right", "other"} {
			view := show(node)
			if time.Sleep(100 * time.Millisecond); valueOf(p, view) == 0 || isSharp(p, left) {
				t.Errorf("a moment after the click on %s there is %+v", node, p.State().Pictures)
			}
		}
		if time.Sleep(300 * time.Millisecond); !isSharp(p, left) || p.State().Busy || p.State().Nodes["left"].Time != time.Second {
			t.Errorf("after two seconds there is %+v", p.State())
		}
	})
}

func TestASlowPictureGivesWayIfItHasAllTheThreads(t *testing.T) {
	besideASlowPicture(t, 1, func(p *Preview, show func(string) View) {
		view := show("other")
		if time.Sleep(grace + 50*time.Millisecond); valueOf(p, view) != 3 {
			t.Errorf("after the grace there is %+v", p.State().Pictures)
		}
		if time.Sleep(time.Minute); !isSharp(p, left) || !isSharp(p, view) || p.State().Busy {
			t.Errorf("it ended at %+v", p.State())
		}
	})
}

func TestAPauseEndsTheWorkOnASharpPicture(t *testing.T) {
	besideASlowPicture(t, 2, func(p *Preview, show func(string) View) {
		p.Pause()
		time.Sleep(time.Minute)
		show("right")
		if time.Sleep(900 * time.Millisecond); isSharp(p, left) {
			t.Error("it was finished during the pause")
		}
	})
}
