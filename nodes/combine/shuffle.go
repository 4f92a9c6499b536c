package combine

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const auto = "auto"

type shuffle struct {
	inputs       [4]*raster.Image
	picks        [4]string
	layout, kind string
}

var channelNames = [4]string{"red", "green", "blue", "alpha"}

func declareShuffle() runtime.Node {
	k := new(shuffle)
	n := runtime.Node{
		Type:    "shuffle",
		Summary: "Split, reorder and pack channels, and set an image's kind.",
		Help: "Left on auto, red comes from a, green from b, blue from c and alpha from d, and a gives the channels whose input is empty. " +
			"So four greys pack with no knob set, a colour in a takes a grey in d as its alpha, and a alone is split by the further outputs.",
		Aliases: port.Called("channel shuffle", "rgba merge", "rgba split", "alpha merge", "alpha split", "separate color", "combine color", "decompose", "combine", "set alpha", "pack channels"),
		Inputs: []runtime.Input{
			port.In("a", &k.inputs[0], "The main image."),
			port.Optional("b", &k.inputs[1], "A second image; on auto, the green channel."),
			port.Optional("c", &k.inputs[2], "A third image; on auto, the blue channel."),
			port.Optional("d", &k.inputs[3], "A fourth image; on auto, the alpha channel."),
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The channels together."}},
		Reach:    runtime.Pixels,
		Reusable: true,
	}
	picks := []string{auto, "0", "1"}
	for _, input := range []string{"a", "b", "c", "d"} {
		picks = append(picks, input, input+".r", input+".g", input+".b", input+".a")
	}
	for c, name := range channelNames {
		n.Knobs = append(n.Knobs, runtime.Knob{
			Name: name, Into: runtime.Choice(&k.picks[c], picks...), Default: auto,
			Help: "Where " + name + " comes from: a channel such as b.g, an input's luminance such as b, or 0 or 1.",
		})
		n.Outputs = append(n.Outputs, runtime.Output{
			Name: name, Help: "The " + name + " channel alone, as grey data.",
			From: runtime.ImageOut(func(ctx *runtime.Context) (*raster.Image, error) { return k.channel(ctx, c) }),
		})
	}
	n.Knobs = append(n.Knobs,
		runtime.Knob{
			Name: "channels", Into: runtime.Choice(&k.layout, auto, "grey", "grey_alpha", "rg", "rgb", "rgba", "four"), Default: auto,
			Help: "What the result holds. Grey is the red pick. In four, the last channel is data, not transparency.",
		},
		runtime.Knob{
			Name: "kind", Into: runtime.Choice(&k.kind, auto, string(raster.Color), string(raster.Data), string(raster.Normal)), Default: auto,
			Help: "What the numbers mean. Auto keeps a's kind, but colour cut down to fewer channels is data. No value changes.",
		},
	)
	return n
}

func (k *shuffle) channel(w raster.Worker, c int) (*raster.Image, error) {
	pick := k.picks[c]
	switch {
	case pick == "0" || pick == "1":
		return flat(w, k.inputs[0].Size, float32(pick[0]-'0')), nil
	case pick == auto && c > 0 && k.inputs[c] != nil:
		return k.inputs[c].Luminance(w), nil
	case pick == auto:
		return channelOf(w, k.inputs[0], c), nil
	}
	name, letter, isChannel := strings.Cut(pick, ".")
	input := k.inputs[name[0]-'a']
	switch {
	case input == nil:
		return nil, runtime.Blame(&k.picks[c], fmt.Errorf("%s comes from input %s, but nothing is wired there", channelNames[c], name))
	case isChannel:
		return channelOf(w, input, strings.Index("rgba", letter)), nil
	}
	return input.Luminance(w), nil
}

// channelOf gives red, green, blue or alpha of any image.
func channelOf(w raster.Worker, m *raster.Image, c int) *raster.Image {
	switch {
	case c == 3 && (m.Alpha || m.Channels == 4):
		return m.Channel(m.Channels - 1)
	case c == 3:
		return flat(w, m.Size, 1)
	case m.Colors() == 1:
		return m.Channel(0)
	case c < m.Colors():
		return m.Channel(c)
	}
	return flat(w, m.Size, 0)
}

func flat(w raster.Worker, size raster.Size, value float32) *raster.Image {
	return pixel.Fill(w, raster.Grey(size, size.Axes()), func(out pixel.Row, _ int) { vec.Fill(out[0], value) })
}

// shape gives the count of colours in the result, and whether alpha follows them.
func (k *shuffle) shape() (colors int, alpha bool) {
	switch k.layout {
	case "grey", "grey_alpha":
		return 1, k.layout == "grey_alpha"
	case "rg":
		return 2, false
	case "rgb", "rgba":
		return 3, k.layout == "rgba"
	case "four":
		return 4, false
	}
	given := func(c int) bool { return k.picks[c] != auto || k.inputs[c] != nil }
	colors = k.inputs[0].Colors()
	if given(1) || given(2) {
		colors = max(colors, 3)
	}
	return colors, colors < 4 && (k.inputs[0].Alpha || given(3))
}

func (k *shuffle) run(ctx *runtime.Context) (*raster.Image, error) {
	colors, alpha := k.shape()
	format, picked := k.inputs[0].Format, []int{0, 1, 2, 3}[:colors]
	if alpha {
		picked = append(picked, 3)
	}
	if k.kind != auto {
		format.Kind = raster.Kind(k.kind)
	} else if colors < format.Colors() {
		format.Kind = raster.Data
	}
	format.Channels, format.Alpha, format.Tiles = len(picked), alpha, format.Axes()
	planes := make([][]float32, len(picked))
	for i, c := range picked {
		channel, err := k.channel(ctx, c)
		if err != nil {
			return nil, err
		}
		planes[i] = channel.Plane(0)
		format.Tiles &= channel.Tiles
	}
	return raster.FromPlanes(format, planes...), nil
}
