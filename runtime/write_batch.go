package runtime

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// Batch renders count jobs in turn, carrying on past a failure, and calls done
// after each. Results that a later job needs stay cached until then. If two
// outputs have one name it does no work, and returns that as its error.
//
// It asks for a job once to check the batch, and may ask again when its turn
// comes. If job plans afresh each time, a long batch holds few plans at once,
// and a graph may read what an earlier one wrote.
func (e *Engine) Batch(ctx context.Context, count int, job func(i int) Job, done func(i int, report Report, err error)) error {
	var (
		first   *rendering
		lastUse = map[key]int{}
		taken   = claims{}
		clashes graph.Problems
	)
	for i := range count {
		if err := ctx.Err(); err != nil {
			return err
		}
		r := e.prepare(job(i))
		if i == 0 {
			first = r
		}
		if found := taken.add(i, r); len(found) > 0 {
			others, _ := errors.AsType[graph.Problems](r.err)
			clashes = append(append(clashes, found...), others...)
		}
		if r.err != nil {
			continue
		}
		// A later job needs only the lowest of the steps that it shares with earlier ones.
		walk(r.roots, func(s *step) bool {
			_, shared := lastUse[s.key]
			lastUse[s.key] = i
			return !shared || s.role == writes
		})
	}
	if len(clashes) > 0 {
		return tidy(clashes)
	}
	for i := range count {
		r := first
		if i > 0 {
			r = e.prepare(job(i))
		}
		wanted := func(k key) bool { return lastUse[k] > i }
		if r.Keep {
			wanted = nil
		}
		report, err := e.render(ctx, r, wanted)
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		}
		done(i, report, err)
	}
	return nil
}

// claims holds which node writes each path. Paths are in lower case, as the
// usual disks of Windows and macOS take two spellings for one file.
type claims map[string]claim

type claim struct {
	job         int
	node, graph string
}

// add claims the files of a job, and reports those that are taken. A job that
// only lacks a file claims them too, as an earlier job may write that file.
func (c claims) add(job int, r *rendering) graph.Problems {
	if len(r.writers) == 0 || r.err != nil && len(r.Plan.blockers(new(needs), false)) > 0 {
		return nil
	}
	return c.claim(job, r.writers, r.output.path, realPath)
}

// clashes reports the write nodes that name the file of an earlier one.
func (p *Plan) clashes() graph.Problems {
	return claims{}.claim(0, p.writers, filepath.FromSlash, filepath.Clean)
}

// claim takes each writer's files. place gives a name its path, and identify
// gives all the paths of one file the same spelling.
func (c claims) claim(job int, writers []*planned, place, identify func(string) string) (problems graph.Problems) {
	for _, n := range writers {
		if len(n.faults) > 0 {
			continue
		}
		// A material has many files, and one name to change.
		reported := map[claim]bool{}
		for _, name := range n.fileNames() {
			id := strings.ToLower(identify(place(name)))
			first, taken := c[id]
			if !taken {
				c[id] = claim{job, n.name(), n.scope.graph.Path}
				continue
			}
			if reported[first] {
				continue
			}
			reported[first] = true
			clash := hinted{fmt.Sprintf("%s is also written by node %q", place(name), first.node), "give each its own name"}
			if first.job != job {
				clash.message += " of " + first.graph
				clash.hint = "put {graph}, {seed} or {variant} in the name, or in --out-dir"
			}
			problems = append(problems, n.problem(n.filePos(), clash))
		}
	}
	return problems
}
