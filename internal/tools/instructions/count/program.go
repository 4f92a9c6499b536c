package count

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

const module = "github.com/tilewright/tilewright"

//go:embed driver.go
var driver string

// kernel is a function that has a NEON version.
type kernel struct {
	folder, name string
	signature    *ast.FuncType
}

func (k kernel) title() string { return path.Base(k.folder) + "." + k.name }

// findKernels reads the generated declarations, so a new kernel needs no listing.
func findKernels() (root string, kernels []kernel, err error) {
	listed, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", module).Output()
	if err != nil {
		return "", nil, fmt.Errorf("finding the clone: %w", err)
	}
	root = strings.TrimSpace(string(listed))
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, "_arm64.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, 0)
		if err != nil {
			return err
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && strings.HasSuffix(f.Name.Name, "NEON") {
				kernels = append(kernels, kernel{path.Dir(name), strings.TrimSuffix(f.Name.Name, "NEON"), f.Type})
			}
		}
		return nil
	})
	return root, kernels, err
}

// calls writes the rest of the driver. Kernels are not exported, so it reaches them through the linker.
func calls(kernels []kernel) (string, error) {
	var imports, declarations, body strings.Builder
	for i, k := range kernels {
		names, values, err := k.arguments()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&imports, "import _ \"%s/%s\"\n", module, k.folder)
		fmt.Fprintf(&declarations, "//go:linkname kernel%d %s/%s.%s\nfunc kernel%[1]d%[5]s\n",
			i, module, k.folder, k.name, strings.TrimPrefix(types.ExprString(k.signature), "func"))
		fmt.Fprintf(&body, "compare(func() {\n%sbegin()\nkernel%d(%s)\nend()\n})\n", values, i, strings.Join(names, ", "))
	}
	return fmt.Sprintf("package main\nimport _ \"unsafe\"\n%s%sfunc main() {\n%s}\n", &imports, &declarations, &body), nil
}

// build lays the driver over a folder of the module that does not exist, from where it may import what is internal.
func build(root, folder string, kernels []kernel) (program string, err error) {
	const home = "internal/tools/instructions/driver"
	rest, err := calls(kernels)
	if err != nil {
		return "", err
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, source := range map[string]string{"driver.go": strings.TrimPrefix(driver, "//go:build ignore"), "calls.go": rest} {
		overlay.Replace[filepath.Join(root, home, name)] = filepath.Join(folder, name)
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), []byte(source), 0o600))
	}
	listing, listingErr := json.Marshal(overlay)
	program, listingFile := filepath.Join(folder, "driver"), filepath.Join(folder, "overlay.json")
	if err := errors.Join(err, listingErr, os.WriteFile(listingFile, listing, 0o600)); err != nil {
		return "", err
	}
	compile := exec.Command("go", "build", "-overlay", listingFile, "-o", program, "./"+home)
	compile.Dir, compile.Env = root, append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	if output, err := compile.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the driver: %w\n%s", err, output)
	}
	return program, nil
}
