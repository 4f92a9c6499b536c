package runtime

import (
	"errors"
	"fmt"
	"io"

	"github.com/tilewright/tilewright/raster"
)

// Context is a kernel's way to threads, memory and files. It is a
// raster.Worker, and may be used from inside Parallel.
type Context struct {
	task *task
}

// Parallel covers 0 to n with calls of fn on disjoint ranges. See raster.Worker.
func (c *Context) Parallel(n int, fn func(lo, hi int)) { c.task.Parallel(n, fn) }

// NewImage returns an image of zeros. It counts against the memory budget until
// the kernel returns, so a loop should reuse its scratch images.
func (c *Context) NewImage(f raster.Format) *raster.Image { return c.task.NewImage(f) }

// Reserve counts bytes against the memory budget until the kernel returns. Call it
// before making anything but an image whose size follows a count.
func (c *Context) Reserve(bytes int64) { c.task.Reserve(bytes) }

// Gathered gives a node's Write the note of each part that its Gather listed.
func (c *Context) Gathered() [][]byte { return c.task.gathered }

// Warnf tells the user of something that does not stop the node.
func (c *Context) Warnf(format string, args ...any) { c.task.warn(fmt.Sprintf(format, args...)) }

// GuessedColor says that the result is a file of floats, which was taken for
// colour and given the sRGB curve though nothing said that it is one. If it
// reaches an input that is marked as Data, the user is warned.
func (c *Context) GuessedColor(file string) { c.task.curved.Store(&file) }

// WriteFile makes a file inside the output folder, from a node's Write. The
// file takes its name only when the whole render has succeeded.
func (c *Context) WriteFile(name string, write func(io.Writer) error) error {
	if c.task.step.role != writes {
		return errors.New("only a node's Write may write a file")
	}
	return c.task.evaluation.output.stage(c.task.step, name, write)
}

// Recipe is for a node's Write to embed in its files: the text of a graph that
// renders them again, with this render's seed, size and parameters and no
// absolute path. It is empty if the user turned it off, or with a warning if
// there can be none.
func (c *Context) Recipe() string {
	if c.task.step.role != writes {
		return ""
	}
	recipe, err := c.task.evaluation.plan.recipe()
	if err != nil {
		c.Warnf("the graph is left out of the file, as %v", err)
	}
	return recipe
}
