package main

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"path"
	"slices"
	"strings"
)

// platform is what one file of dispatchers serves.
type platform struct {
	name   string
	levels []level
	// whyPlain holds the kernels that have no version at these levels.
	whyPlain map[string]string
}

// dispatchers writes, for each kernel, the function that picks its version.
func (g group) dispatchers(p platform) ([]byte, error) {
	name, vec := path.Base(path.Dir(g.stem)), "vec."
	var text strings.Builder
	text.WriteString(header)
	if p.levels == nil {
		text.WriteString("//go:build !amd64 && !arm64\n\n")
	}
	fmt.Fprintf(&text, "package %s\n\n", name)
	if name == "vec" {
		vec = ""
	} else if p.levels != nil && len(p.whyPlain) < len(g.kernels) {
		text.WriteString("import \"github.com/tilewright/tilewright/internal/base/vec\"\n")
	}
	for _, k := range g.kernels {
		call, err := k.caller()
		if err != nil {
			return nil, err
		}
		signature := strings.TrimPrefix(k.Signature, "func")
		why, isPlain := p.whyPlain[k.Name]
		if isPlain {
			fmt.Fprintf(&text, "\n// %s stays plain: %s", k.Name, why)
		}
		if isPlain || p.levels == nil {
			fmt.Fprintf(&text, "\nfunc %s%s { %s }\n", k.Name, signature, call("Go"))
			continue
		}
		fmt.Fprintf(&text, "\nfunc %s%s {\nswitch %sActive() {\n", k.Name, signature, vec)
		for _, l := range slices.Backward(p.levels) {
			fmt.Fprintf(&text, "case %s%s:\n%s\n", vec, l, call(l))
		}
		fmt.Fprintf(&text, "default:\n%s\n}\n}\n", call("Go"))
		for _, l := range p.levels {
			fmt.Fprintf(&text, "\n//go:noescape\nfunc %s%s%s\n", k.Name, l, signature)
		}
	}
	return format.Source([]byte(text.String()))
}

// caller returns a function that spells the call of one level's version.
func (k Kernel) caller() (func(l level) string, error) {
	parsed, err := parser.ParseExpr(k.Signature)
	signature, ok := parsed.(*ast.FuncType)
	if err != nil || !ok {
		return nil, fmt.Errorf("%s: %q is not a function type", k.Name, k.Signature)
	}
	var arguments []string
	for _, field := range signature.Params.List {
		for _, name := range field.Names {
			arguments = append(arguments, name.Name)
		}
	}
	prefix := ""
	if signature.Results != nil {
		prefix = "return "
	}
	return func(l level) string {
		return fmt.Sprintf("%s%s%s(%s)", prefix, k.Name, l, strings.Join(arguments, ", "))
	}, nil
}
