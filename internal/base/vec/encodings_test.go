package vec_test

import (
	"encoding/binary"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

// word is an instruction that the generator encoded itself.
type word struct {
	file, mnemonic string
	bits           uint32
}

func generatedWords(t *testing.T) (words []word) {
	t.Helper()
	line, root := regexp.MustCompile(`WORD \$0x([0-9a-f]{8})(?: // )?(.*)`), os.DirFS(testenv.Root(t))
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, "_arm64.s") {
			return err
		}
		text, err := fs.ReadFile(root, name)
		for _, match := range line.FindAllStringSubmatch(string(text), -1) {
			bits, _ := strconv.ParseUint(match[1], 16, 32)
			words = append(words, word{name, strings.TrimSpace(match[2]), uint32(bits)})
		}
		return err
	})
	if err != nil || len(words) == 0 {
		t.Fatalf("found %d words: %v", len(words), err)
	}
	return words
}

func TestObjdumpReadsEachNEONWordAsItsMnemonic(t *testing.T) {
	objdump, words := testenv.Program(t, "aarch64-linux-gnu-objdump"), generatedWords(t)
	var code []byte
	for _, w := range words {
		code = binary.LittleEndian.AppendUint32(code, w.bits)
	}
	file := filepath.Join(t.TempDir(), "code")
	if err := os.WriteFile(file, code, 0o600); err != nil {
		t.Fatal(err)
	}
	listing, err := exec.Command(objdump, "-D", "-z", "-b", "binary", "-m", "aarch64", file).Output()
	read := regexp.MustCompile(`(?m)^ *[0-9a-f]+:\t[0-9a-f]{8} \t(.*)$`).FindAllStringSubmatch(string(listing), -1)
	if err != nil || len(read) != len(words) {
		t.Fatalf("objdump read %d words of %d: %v", len(read), len(words), err)
	}
	for i, w := range words {
		if got := strings.Join(strings.Fields(read[i][1]), " "); got != w.mnemonic {
			t.Errorf("%s: %#08x is %q, not %q", w.file, w.bits, got, w.mnemonic)
		}
	}
}
