package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type checkFlags struct {
	machineFlags
	source string
	axes   axesFlag
	json   bool
}

// checkJSON is one image in what check --json prints. An image that could not
// be read has only its file, the error, and seamless as false.
type checkJSON struct {
	File     string `json:"file"`
	Seamless bool   `json:"seamless"`
	Error    string `json:"error,omitempty"`
	*checkMeasures
}

type checkMeasures struct {
	Seam     float64    `json:"seam"`
	Axes     []axisJSON `json:"axes"`
	Repeat   float64    `json:"repeat"`
	Afar     afarJSON   `json:"afar"`
	Light    float64    `json:"light"`
	Detail   *float64   `json:"detail,omitempty"`
	Band     *float64   `json:"band,omitempty"`
	Findings []string   `json:"findings"`
}

// afarJSON is what shows most of the repeat from afar. X and Y are the middle of its place, in pixels.
type afarJSON struct {
	Shows    bool          `json:"shows"`
	Strength float64       `json:"strength"`
	Cause    inspect.Cause `json:"cause"`
	X        int           `json:"x"`
	Y        int           `json:"y"`
	Width    int           `json:"width"`
	Height   int           `json:"height"`
}

type axisJSON struct {
	Axis     string  `json:"axis"`
	Seamless bool    `json:"seamless"`
	Step     float64 `json:"step"`
	Grain    float64 `json:"grain"`
	Courses  float64 `json:"courses"`
}

func checkCommand(catalog *runtime.Catalog) *cobra.Command {
	f := new(checkFlags)
	command := &cobra.Command{
		Use:   "check IMAGE...",
		Short: "Measure seams, repetition and uneven light",
		Long: "Check says in plain words how well each image tiles. It exits 1 if any shows a seam or cannot be read,\n" +
			"and 0 otherwise: a repeat that shows from afar, uneven light and lost detail are reported, and fail nothing.",
		Example: "  tilewright check textures/*.png\n" +
			"  tilewright check wall_seamless.png --source wall.jpg --json",
		Args: needs("an image"),
		RunE: func(command *cobra.Command, paths []string) error { return f.run(command, catalog, paths) },
	}
	command.Flags().StringVar(&f.source, "source", "", "also measure the detail lost since `IMAGE`, which has the same pixel scale")
	command.Flags().Var(&f.axes, "axes", "judge only the wrap along `AXIS`, x or y, as for a trim (default: all)")
	command.Flags().BoolVar(&f.json, "json", false, "print a list with an object for each image")
	f.addTo(command.Flags())
	return command
}

// withImage reads an image and works on it within the engine's budget.
func withImage(ctx context.Context, engine *runtime.Engine, path string, work func(raster.Worker, *raster.Image)) error {
	if err := unmatched(path); err != nil {
		return err
	}
	info, err := photograph.Probe(path)
	if err != nil {
		return err
	}
	err = engine.Run(ctx, func(w raster.Worker) error {
		m, _, err := imagefile.ReadFile(w, path, imagefile.DecodeOptions{})
		if err == nil {
			work(w, m)
		}
		return err
	})
	if short, ok := errors.AsType[runtime.MemoryError](err); ok {
		return fmt.Errorf("%s: %w", path, runtime.MemoryError{Needed: max(checkNeed(info), short.Needed*5/4), Budget: short.Budget})
	}
	return err
}

// checkNeed is enough memory to check an image: for reading it, a copy with no hidden colour, and the measures.
func checkNeed(info imagefile.Info) int64 {
	const workingPlanes, reducedCopies = 2, 24 << 20
	return raster.Grey(info.Size, 0).Bytes()*int64(2*info.Channels+workingPlanes) + info.Scratch + reducedCopies
}

func (f *checkFlags) run(command *cobra.Command, catalog *runtime.Catalog, paths []string) error {
	engine, err := f.engine(catalog)
	if err != nil {
		return err
	}
	var baseline inspect.Baseline
	if f.source != "" {
		err := withImage(command.Context(), engine, f.source, func(w raster.Worker, m *raster.Image) { baseline = inspect.NewBaseline(w, m) })
		if err != nil {
			return fmt.Errorf("--source: %w", err)
		}
	}
	results := make([]checkJSON, len(paths))
	var outcome error
	for i, path := range paths {
		results[i].File = path
		var report inspect.Report
		err := withImage(command.Context(), engine, path, func(w raster.Worker, m *raster.Image) {
			if report = inspect.JudgeOn(w, m, f.axes.or(m.Axes())); f.source != "" {
				report.Detail = new(baseline.Compare(w, m))
			}
		})
		if err != nil {
			results[i].Error = err.Error()
			printError(command.ErrOrStderr(), err)
		} else {
			results[i].Seamless, results[i].checkMeasures = report.Seamless(), measuresOf(report)
			if !f.json {
				printVerdict(command.OutOrStdout(), path, report)
			}
		}
		if !results[i].Seamless {
			outcome = errReported
		}
	}
	if f.json {
		if err := printJSON(command.OutOrStdout(), results); err != nil {
			return err
		}
	}
	return outcome
}

func printVerdict(w io.Writer, path string, report inspect.Report) {
	fmt.Fprintf(w, "%s %s.\n", printable(path), report.Summary())
	for _, finding := range report.Findings() {
		fmt.Fprintln(w, " ", finding)
	}
}

func measuresOf(report inspect.Report) *checkMeasures {
	round := func(v float64) float64 { return math.Round(1000*v) / 1000 }
	m := &checkMeasures{Repeat: round(report.Repeat), Light: round(report.Light), Findings: report.Findings()}
	g := report.Giveaway
	m.Afar = afarJSON{g.Shows(), round(g.Strength), g.Cause, g.Middle().X, g.Middle().Y, g.Place.Dx(), g.Place.Dy()}
	for _, s := range report.Seams {
		m.Seam = max(m.Seam, round(s.Score()))
		m.Axes = append(m.Axes, axisJSON{axisNames[s.Axis], !s.Visible(), round(s.Step), round(s.Grain), round(s.Courses)})
	}
	if d := report.Detail; d != nil {
		m.Detail, m.Band = new(round(d.Whole)), new(round(d.Band))
	}
	return m
}
