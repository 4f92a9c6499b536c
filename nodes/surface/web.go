package surface

import (
	"encoding/base64"
	"io"
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/webpage"
	"github.com/tilewright/tilewright/runtime"
)

// webFiles gives the one page, which opens as the preview's knobs say.
func (k *material) webFiles() []companion {
	page := webpage.Page{View: k.view, Light: k.light}
	page.Light.Azimuth = float64(k.azimuth)
	return []companion{{
		extension: ".html", reader: "a web page", formats: []imagefile.Format{imagefile.PNG, imagefile.JPEG}, hasStrength: true,
		holds: []mapset.Kind{mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Height, mapset.Emission},
		examine: func(c *runtime.Context, m shade.Material, set mapset.Set) {
			if m.Height != nil {
				page.Lowest, page.Highest = tone.Unit(slices.Min(m.Height.Plane(0))), tone.Unit(slices.Max(m.Height.Plane(0)))
			}
			warnOfBulk(c, set)
		},
		write: func(out io.Writer, set mapset.Set) error {
			page.Setup = k.untiling.shaderFor(set)
			return page.Write(out)
		},
	}}
}

func warnOfBulk(c *runtime.Context, set mapset.Set) {
	const mailLimit = 25e6
	size := 0
	for _, m := range set.Maps {
		size += base64.StdEncoding.EncodedLen(len(m.Data))
	}
	if size > mailLimit && set.Maps[mapset.ORM].Format == imagefile.PNG {
		c.Warnf("%s.html is %d MB, more than most mail takes; end the file's name in .jpg for a page of about a third of that", set.Title, size/1e6)
	}
}
