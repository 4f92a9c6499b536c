package strokes

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"sync"
)

// Known is a stroke with a digest that is the same however it was typed. Its
// points are shared, so they must not be changed.
type Known struct {
	Stroke
	Digest [16]byte
}

// mostRemembered bounds the bytes of the lines that Recall keeps.
const mostRemembered = 16 << 20

var remembered struct {
	sync.Mutex
	lines map[string]Known
	bytes int
}

// Recall is Parse with a memory. Every edit of a graph plans it anew, which would
// otherwise cost a reading of every stroke.
func Recall(line string) (Known, error) {
	remembered.Lock()
	defer remembered.Unlock()
	if known, ok := remembered.lines[line]; ok {
		return known, nil
	}
	s, err := Parse(line)
	if err != nil {
		return Known{}, err
	}
	digest := sha256.Sum256(fmt.Append(nil, s.Brush, s.Points))
	known := Known{s, [16]byte(digest[:])}
	if remembered.bytes += len(line); remembered.lines == nil || remembered.bytes > mostRemembered {
		remembered.lines, remembered.bytes = map[string]Known{}, len(line)
	}
	// The line is a part of a whole file's text, which it must not keep alive.
	remembered.lines[strings.Clone(line)] = known
	return known, nil
}
