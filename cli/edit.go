//go:build !headless

package cli

import "github.com/tilewright/tilewright/editor"

func init() { openEditor = editor.RunAll }
