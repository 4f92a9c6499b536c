package inspect

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/raster"
)

// The measures from which a finding is worded as a fault. None fails an image.
const (
	repeats, repeatsWhole = 0.3, 0.9
	uneven                = 0.15
	soft, softBand        = 0.9, 0.85
)

// Report is the verdict on an image. Of a volume, all but the seams are measured
// on the middle slice.
type Report struct {
	// Seams has one for each axis that was judged.
	Seams []Seam
	// Repeat runs from 0, where nothing recurs inside the image, to 1 for a
	// plain repeat. RepeatShift is how far away, in pixels.
	Repeat      float64
	RepeatShift image.Point
	// Giveaway is what shows most of the repeat, once the image is laid side by side and seen from afar.
	Giveaway Giveaway
	// Light is how much the broad brightness varies, as a share of its middle.
	Light float64
	// Detail is nil unless the caller compared the image with a source.
	Detail *Detail

	size raster.Size
}

// Judge measures a picture or a volume. It ignores how the image is marked.
func Judge(w raster.Worker, img *raster.Image) Report { return JudgeOn(w, img, img.Axes()) }

// JudgeOn is Judge for an image that repeats on some axes only, such as a trim.
func JudgeOn(w raster.Worker, img *raster.Image, repeated raster.Axes) Report {
	img = img.Scrubbed(w)
	r := Report{Seams: slices.DeleteFunc(seams(w, img, false), func(s Seam) bool { return !repeated.Has(s.Axis) })}
	middle := img.Slice(img.D / 2)
	r.Repeat, r.RepeatShift = repetition(w, middle)
	r.Giveaway, r.size = giveaway(w, middle, repeated), img.Size
	r.Light = unevenness(w, middle)
	return r
}

// Seamless reports whether the image tiles on every axis.
func (r Report) Seamless() bool { return !slices.ContainsFunc(r.Seams, Seam.Visible) }

var borders = [...]string{raster.X: "left and right", raster.Y: "top and bottom", raster.Z: "front and back"}

// Summary is the verdict in a few words.
func (r Report) Summary() string {
	var seams []string
	for _, s := range r.Seams {
		if s.Visible() {
			seams = append(seams, borders[s.Axis])
		}
	}
	but := ""
	if r.Giveaway.Shows() {
		but = ", but its repeat shows from afar"
	}
	switch {
	case len(seams) == 0 && len(r.Seams) == 1:
		return "tiles with no visible seam at the " + borders[r.Seams[0].Axis] + but
	case len(seams) == 0:
		return "tiles with no visible seam" + but
	case len(seams) == len(r.Seams) && len(seams) > 1:
		return "shows a seam on every side"
	}
	return "shows a seam at the " + strings.Join(seams, ", and at the ")
}

// Findings explains each measure in a sentence.
func (r Report) Findings() []string {
	var findings []string
	for _, s := range r.Seams {
		findings = append(findings, fmt.Sprintf("The %s edges %s (%.2f; above 1 shows).", borders[s.Axis], s.words(), s.Score()))
	}
	findings = append(findings, r.Giveaway.finding(r.size))
	switch shift := r.RepeatShift; {
	case r.Repeat >= repeatsWhole:
		findings = append(findings, fmt.Sprintf("The picture repeats inside itself, %d px across and %d down (%.2f of 1).", shift.X, shift.Y, r.Repeat))
	case r.Repeat >= repeats:
		findings = append(findings, fmt.Sprintf("Some detail recurs, %d px across and %d down (%.2f of 1).", shift.X, shift.Y, r.Repeat))
	default:
		findings = append(findings, fmt.Sprintf("Nothing repeats inside the picture (%.2f of 1).", r.Repeat))
	}
	if r.Light > uneven {
		findings = append(findings, fmt.Sprintf("Broad brightness varies by %.0f%%, which may show as patches from afar. The node equalize evens it.", 100*r.Light))
	} else {
		findings = append(findings, fmt.Sprintf("The light is even (it varies by %.0f%%).", 100*r.Light))
	}
	if d := r.Detail; d != nil {
		words := "No detail was lost"
		if d.Whole < soft {
			words = "Detail was lost"
		} else if d.Band < softBand {
			words = "One band is flatter than any in the source"
		}
		findings = append(findings, fmt.Sprintf("%s (%.0f%% of the source's sharpness, and %.0f%% in the flattest band).", words, 100*d.Whole, 100*d.Band))
	}
	return findings
}

func (s Seam) words() string {
	switch {
	case !s.Visible():
		return "join"
	case s.Step > 1:
		return "meet in a visible line"
	case s.Courses > 1:
		return "put the pattern out of step"
	}
	return "do not join: fine detail stops at the border"
}
