package photograph

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Loader decodes a file as a kind, or by its name if that is empty.
type Loader func(path string, kind raster.Kind) (*raster.Image, error)

// Through reads files with an engine, whose cache then has them for the render.
func Through(ctx context.Context, engine *runtime.Engine) Loader {
	return func(path string, kind raster.Kind) (*raster.Image, error) {
		g, err := graph.Parse("image.yaml", fmt.Appendf(nil, "tilewright: %d\nnodes:\n  image: %s", graph.NewestVersion, readNode(path, kind, false)))
		if err != nil {
			return nil, err
		}
		m, err := engine.Image(ctx, engine.Plan(g, runtime.Options{}), graph.Output{Node: "image"})
		return m, WithoutPlace(err)
	}
}

// WithoutPlace words problems without their lines, for a graph that nobody wrote.
func WithoutPlace(err error) error {
	problems, ok := errors.AsType[graph.Problems](err)
	if !ok {
		return err
	}
	errs := make([]error, len(problems))
	for i, p := range problems {
		errs[i] = errors.New(strings.TrimSuffix(p.Message+"; "+p.Hint, "; "))
	}
	return errors.Join(errs...)
}

// Warned joins the plan's warnings to those of its render. All then name the
// photo and not a line, and what several maps say alike is said once.
func (p *Plan) Warned(rendering []graph.Problem) (all graph.Problems) {
	for _, message := range p.Warnings {
		all = append(all, graph.Problem{Pos: graph.Pos{File: p.layers[0].path}, Message: message})
	}
	for _, w := range rendering {
		if !slices.ContainsFunc(all, func(said graph.Problem) bool { return said.Message == w.Message }) {
			all = append(all, graph.Problem{Pos: graph.Pos{File: p.layers[0].path}, Message: w.Message, Hint: w.Hint})
		}
	}
	return all
}
