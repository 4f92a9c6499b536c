// Command instructions counts, under qemu-aarch64, the instructions that each
// NEON kernel and its plain twin run on the same input, and prints a Markdown table.
//
//	go run ./internal/tools/instructions
//
// It is a count and not a time.
package main

import (
	"fmt"
	"os"

	"github.com/tilewright/tilewright/internal/tools/instructions/count"
)

func main() {
	if err := count.Print(os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "instructions:", err)
		os.Exit(1)
	}
}
