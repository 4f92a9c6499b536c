package diskcache

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"sync"

	"golang.org/x/sys/cpu"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// program identifies all but its key that a result depends on. Go's own mathematics
// rounds differently where a processor fuses multiplying and adding.
func program() []byte { return fmt.Appendf(nil, "%x %v %v", build(), vec.Active(), cpu.X86.HasFMA) }

var build = sync.OnceValue(func() []byte {
	path, err := os.Executable()
	if runtime.GOOS == "linux" {
		path, err = "/proc/self/exe", nil // this one, though another has taken its name
	}
	var id []byte
	if err == nil {
		id, err = buildOf(path)
	}
	if err != nil {
		return []byte(rand.Text()) // It then shares nothing with another process.
	}
	return id
})

// buildID is the four hashes that the go command puts near the start of a program, the last of its content.
var buildID = regexp.MustCompile(`^(?:Go\x00\x00|Go build ID: ")((?:[\w-]{20}/){3}[\w-]{20})`)

// buildOf returns a program's build ID or, if it was linked without one, a hash of it all.
func buildOf(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	start, err := io.ReadAll(io.LimitReader(file, 32<<10))
	if err != nil {
		return nil, err
	}
	for i := range max(len(start)-1, 0) {
		if start[i] == 'G' && start[i+1] == 'o' {
			if found := buildID.FindSubmatch(start[i:]); found != nil {
				return found[1], nil
			}
		}
	}
	sum := sha256.New()
	sum.Write(start)
	_, err = io.Copy(sum, file)
	return sum.Sum(nil), err
}
