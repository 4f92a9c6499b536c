// Package limits guards the work that plans each group of a file by itself.
package limits

import (
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// CheckGroups refuses a file with groups that is past a limit. One plan holds them
// all, whereas each of them, planned alone, could expand as far as the limit again.
func CheckGroups(engine *runtime.Engine, g *graph.Graph) error {
	if len(g.Parts()) == 1 {
		return nil
	}
	for _, problem := range engine.Plan(g.Main(), runtime.Options{}).Problems() {
		if strings.Contains(problem.Message, " past the limit of ") {
			return graph.Problems{problem}
		}
	}
	return nil
}
