package graph

import (
	"fmt"
	"strconv"

	"github.com/tilewright/tilewright/internal/text/literal"
)

// NewestVersion is the highest format version that this program knows. A version
// selects defaults and nothing else, so that a stored graph keeps its picture
// while a new one gets better methods.
const NewestVersion = 2

// firstVersion is also that of a file that gives none.
const firstVersion = 1

// versionLine is how a new file starts.
var versionLine = fmt.Sprintf(`"tilewright: %d"`, NewestVersion)

func (r *reader) readVersion() {
	r.Version = firstVersion
	it := r.root.Get("tilewright")
	switch version, ok := scalar(r, it, "format version", literal.Integer); {
	case !ok:
	case version < firstVersion:
		r.report(r.pos(it), "write "+versionLine, "there is no format version %d", version)
	default:
		r.Version = version
	}
}

// SetVersion sets the format version alone, so every knob that is left out takes
// that version's default, and the picture may change.
func (g *Graph) SetVersion(version int) (*Graph, error) {
	if version < firstVersion || version > NewestVersion {
		return nil, fmt.Errorf("there is no format version %d: this program knows %d to %d", version, firstVersion, NewestVersion)
	}
	if version == g.Version {
		return g, nil
	}
	d := g.edit()
	// Whatever shares the old number through an anchor must keep it.
	if old := g.doc.Root.Get("tilewright"); old != nil && old.Shared() {
		d.unset("tilewright")
	}
	return d.setOrUnset(strconv.Itoa(version), "tilewright").done()
}

// VersionError is Paste's refusal of nodes that rely on the defaults of another
// format version. A graph knows no node types, so it cannot spell those out.
type VersionError struct {
	// Pasted is the version of the text, and Own that of the graph.
	Pasted, Own int
}

func (e VersionError) Error() string {
	return fmt.Sprintf("the nodes have format version %d, and the graph has version %d", e.Pasted, e.Own)
}
