package surface

import (
	"io"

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
		holds: []mapset.Kind{mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Height, mapset.Emission}, holdsPlain: true,
		examine: func(c *runtime.Context, made delivery) {
			page.Lowest, page.Highest = tone.Unit(made.heights[0]), tone.Unit(made.heights[1])
			page.Setup, page.Plain = k.untiling.shaderFor(made.set), made.plain
			if shape := k.view.Shape; shape == shade.Cube || shape == shade.Cylinder {
				c.Warnf("%s.html has no %s, and opens on the sphere; set shape to sphere or ground", page.Title, shape)
			}
			const mailLimit = 25e6
			if size := page.MapBytes(); size > mailLimit && made.set.Maps[mapset.ORM].Format == imagefile.PNG {
				c.Warnf("%s.html is %d MB, more than most mail takes; end the file's name in .jpg for a page of about a third of that", page.Title, size/1e6)
			}
		},
		write: func(out io.Writer, _ mapset.Set) error { return page.Write(out) },
	}}
}
