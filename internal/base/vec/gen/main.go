// Command gen writes the AVX2, AVX-512 and NEON kernels from one description of
// each. It is a module of its own so that users of Tilewright never download avo.
//
//	go generate ./internal/base/vec              writes the files
//	go run -C internal/base/vec/gen . -check     fails if any is out of date
//
// To add kernels, add a file here like slices.go. For a kernel f it declares,
// the package named in Kernels gets a function f that picks the level, and must
// itself define the plain twin fGo. Test the two with vectest.Twin.
//
// A kernel is written in Asm's methods and avo's instructions. avo is the back
// end for x86, and package neon that for arm64. If that lacks an instruction, add
// it there, write round it under Asm.NEON, or call Asm.PlainOnARM.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

// root is the main module's folder, seen from this one.
const root = "../../../.."

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if a file is out of date")
	flag.Parse()
	log.SetFlags(0)
	for _, g := range groups {
		files, err := g.render()
		if err != nil {
			log.Fatalf("%s: %v", g.stem, err)
		}
		for _, f := range files {
			if err := f.update(*check); err != nil {
				log.Fatal(err)
			}
		}
	}
}

type file struct {
	name    string
	content []byte
}

func (f file) update(check bool) error {
	path := filepath.Join(root, f.name)
	old, err := os.ReadFile(path)
	if err == nil && bytes.Equal(bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")), f.content) {
		return nil
	}
	if check {
		return fmt.Errorf("%s is out of date: run go generate ./internal/base/vec", f.name)
	}
	return os.WriteFile(path, f.content, 0o644)
}
