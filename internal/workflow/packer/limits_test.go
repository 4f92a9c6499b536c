package packer_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/workflow/packer"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

func TestAPackWhoseGroupsExpandPastTheLimitIsRefused(t *testing.T) {
	text := "nodes:\n  a: {type: subgraph, file: 'group:g0'}\ngroups:\n  g14: {nodes: {end: {type: perlin}}}\n"
	for i := range 14 {
		text += fmt.Sprintf("  g%d: {nodes: {a: {type: subgraph, file: 'group:g%d'}, b: {type: subgraph, file: 'group:g%[2]d'}}}\n", i, i+1)
	}
	var data bytes.Buffer
	archive, source := zip.NewWriter(&data), filepath.Join(t.TempDir(), "wide.zip")
	file, err := archive.Create("wide.yaml")
	if err == nil {
		_, err = file.Write([]byte(text))
	}
	if err != nil || archive.Close() != nil || os.WriteFile(source, data.Bytes(), 0o600) != nil {
		t.Fatal("the pack was not written")
	}
	_, err = packer.Unpack(runtime.NewEngine(nodes.Catalog(), runtime.Config{}), source, t.TempDir())
	if err == nil || !strings.Contains(err.Error(), "limit of 5000 nodes") {
		t.Errorf("got %v", err)
	}
}
