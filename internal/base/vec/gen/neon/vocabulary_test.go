package neon

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
)

// A sample is the operands of one trial, and afterwards its result.
const (
	operandBytes = 32
	sampleBytes  = 4 * operandBytes
	samples      = 300
)

// forms are the operands that each word is offered: ymm, xmm, memory, general
// registers of 64 and 32 bits, and numbers. Y and G repeat the operand before.
var forms = strings.Fields(`yy yyy yyY yYy yyyy my myy ym xy yx xx xxx mx xm mxx gx xg dx xd
	iyy iyyy iyyY imyy iyx iym ixyy imxx ixxx g gg gG mg gm ig dg dd md dm`)

var numbers = []uint8{0, 1, 2, 4, 9, 10, 11, 13, 14, 0x1b, 0x20, 0x31, 0x88, 0xd8, 0xdd}

// trial is a function that loads operands, runs a few instructions, and stores the last operand.
type trial struct {
	name, form string
	number     uint8
	emit       func(c *build.Context, ops []operand.Op)
}

func (tr trial) String() string { return fmt.Sprintf("%s %s, i = %#x", tr.name, tr.form, tr.number) }

func (tr trial) build(c *build.Context, function string) {
	c.Function(function)
	c.SignatureExpr("func(sample *byte)")
	sample := operand.Mem{Base: c.Load(c.Param("sample"), c.GP64())}
	var ops []operand.Op
	store := func() {}
	for i, kind := range tr.form {
		place, v, g := sample.Offset(operandBytes*i), c.YMM(), c.GP64()
		c.VMOVUPS(place, v)
		c.MOVQ(place, g)
		switch kind {
		case 'Y', 'G':
			ops = append(ops, ops[i-1])
			continue
		case 'x', 'y':
			store = func() { c.VMOVUPS(v, sample) }
		case 'g', 'd':
			store = func() { c.MOVQ(g, sample) }
		default:
			store = func() {}
		}
		ops = append(ops, map[rune]operand.Op{'y': v, 'x': v.AsX(), 'g': g, 'd': g.As32(), 'm': place, 'i': operand.U8(tr.number)}[kind])
	}
	tr.emit(c, ops)
	store()
	c.RET()
}

// isOfUse reports whether AVX2 has the trial's instructions, and the vocabulary takes them.
func (tr trial) isOfUse() bool {
	c := build.NewContext()
	tr.build(c, "f")
	file, err := c.Result()
	if err != nil {
		return false
	}
	for _, i := range file.Functions()[0].Instructions() {
		if slices.ContainsFunc(i.ISA, func(set string) bool { return strings.HasPrefix(set, "AVX512") }) {
			return false
		}
	}
	_, err = Assembly(file.Functions()[0])
	return err == nil
}

// call emits an instruction by its name, or makes the trial fail to build.
func call(c *build.Context, name string, ops ...operand.Op) {
	method := reflect.ValueOf(c).MethodByName(name)
	if !method.IsValid() || !method.Type().IsVariadic() && method.Type().NumIn() != len(ops) {
		c.MOVQ(operand.U8(0), operand.U8(0))
		return
	}
	var arguments []reflect.Value
	for _, op := range ops {
		arguments = append(arguments, reflect.ValueOf(op))
	}
	method.Call(arguments)
}

// byKernels holds the words that x86 lacks, or that need addresses or a loop, and so are left to the kernels' own tests.
var byKernels = strings.Fields("CONSTANT ROUNDAWAY LOADFIRST STOREFIRST LEAQ JMP RET NOP PREFETCHT0 PREFETCHT1 CMPQ TESTQ")

func trialsOf(name string) (trials []trial) {
	switch {
	case strings.Contains(name, "GATHER"):
		return []trial{{name, "mmyy", 0, func(c *build.Context, ops []operand.Op) { gatherFrom(c, name, ops) }}}
	case name == "VTESTPS":
		return []trial{{name, "yygg", 0, func(c *build.Context, ops []operand.Op) {
			c.VTESTPS(ops[0], ops[1])
			c.CMOVQNE(ops[2], ops[3])
		}}}
	case name[0] == 'J' || strings.HasPrefix(name, "CMOV"):
		for _, test := range []string{"CMPQ", "SUBQ", "TESTQ", "ANDQ"} {
			trials = append(trials, trial{test + " and " + name, "gggg", 0, func(c *build.Context, ops []operand.Op) {
				if call(c, test, ops[0], ops[1]); name[0] != 'J' {
					call(c, name, ops[2], ops[3])
					return
				}
				call(c, name, operand.LabelRef("taken"))
				c.MOVQ(ops[2], ops[3])
				c.Label("taken")
			}})
		}
		return trials
	}
	for _, form := range forms {
		for i, number := range numbers {
			if i == 0 || form[0] == 'i' && (number < 64 || !strings.HasSuffix(form, "g")) {
				trials = append(trials, trial{name, form, number, func(c *build.Context, ops []operand.Op) { call(c, name, ops...) }})
			}
		}
	}
	return append(trials, limitTrials(name)...)
}

func gatherFrom(c *build.Context, name string, ops []operand.Op) {
	table, all, indices := ops[0].(operand.Mem), c.YMM(), ops[2].(reg.VecVirtual)
	c.VPSRLD(operand.U8(29), indices, indices)
	c.VPCMPEQD(all, all, all)
	if strings.HasSuffix(name, "PD") || strings.HasSuffix(name, "Q") {
		call(c, name, all, table.Idx(indices.AsX(), 8), ops[3])
	} else {
		call(c, name, all, table.Idx(indices, 4), ops[3])
	}
}

// limitTrials reach the short way of a minimum or maximum: a sum, against a known limit.
func limitTrials(name string) []trial {
	if !strings.HasPrefix(name, "VMINP") && !strings.HasPrefix(name, "VMAXP") {
		return nil
	}
	return []trial{{name + " of a sum and zero", "yyy", 0, func(c *build.Context, ops []operand.Op) {
		c.VXORPS(ops[0], ops[0], ops[0])
		call(c, "VADD"+name[4:], ops[1], ops[2], ops[2])
		call(c, name, ops[0], ops[2], ops[2])
	}}}
}

// awkwardSamples mixes random bits with the floats at which processors are apt to differ.
func awkwardSamples() (data []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	awkward := []float64{0, math.Copysign(0, -1), 1, -1, 0.5, 1.5, -2.5, 1e-40, 1e-310, 3e9, math.Inf(1), math.Inf(-1), math.NaN()}
	for sample := range samples {
		for len(data) < (sample+1)*sampleBytes {
			value := awkward[random.IntN(len(awkward))]
			if random.IntN(3) == 0 {
				value = 100 * random.NormFloat64()
			}
			switch sample % 4 {
			case 0:
				data = binary.LittleEndian.AppendUint64(data, random.Uint64())
			case 1:
				data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
			case 2:
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(value)))
			default:
				// Signalling NaNs of both sizes, and equal integers.
				data = binary.LittleEndian.AppendUint32(data, []uint32{0, 0, 1, 0x7f800001, 0x7ff00000}[random.IntN(5)])
			}
		}
	}
	return data
}

const driver = `package main

import "os"

func main() {
	samples, _ := os.ReadFile("samples")
	for _, trial := range trials {
		results := append([]byte(nil), samples...)
		for at := 0; at < len(results); at += %d {
			trial(&results[at])
		}
		os.Stdout.Write(results)
	}
}
`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// writeProgram writes a module that runs every trial on every sample, and returns its folder.
func writeProgram(t *testing.T, trials []trial) string {
	t.Helper()
	c, folder := build.NewContext(), t.TempDir()
	var names []string
	for i, tr := range trials {
		names = append(names, fmt.Sprint("trial", i))
		tr.build(c, names[i])
	}
	file, err := c.Result()
	must(t, err)
	source, arm := fmt.Sprintf(driver, sampleBytes), "#include \"textflag.h\"\n"
	for _, f := range file.Functions() {
		text, err := Assembly(f)
		must(t, err)
		source, arm = source+f.Stub()+"\n", arm+text
	}
	must(t, pass.Compile.Execute(file))
	x86, err := printer.NewGoAsm(printer.Config{}).Print(file)
	must(t, err)
	for name, content := range map[string]string{
		"go.mod": "module trials\n", "samples": string(awkwardSamples()), "trials_amd64.s": string(x86), "trials_arm64.s": arm,
		"main.go": source + "var trials = []func(*byte){" + strings.Join(names, ", ") + "}\n",
	} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

func results(t *testing.T, folder, architecture string, flags ...string) []byte {
	t.Helper()
	var messages strings.Builder
	run := exec.Command("go", slices.Concat([]string{"run"}, flags, []string{"."})...)
	run.Dir, run.Env, run.Stderr = folder, append(os.Environ(), "GOARCH="+architecture), &messages
	output, err := run.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", architecture, err, &messages)
	}
	return output
}

// excused reports whether two results of 64 bits differ only as the package's comment allows, in the lower or upper 32.
func excused(name string, x86, arm uint64, shift int) bool {
	a, b := uint32(x86>>shift), uint32(arm>>shift)
	x, y := float64(math.Float32frombits(a)), float64(math.Float32frombits(b))
	switch word, _, _ := strings.Cut(name, " "); {
	case strings.Contains(word, "2DQ"):
		return a == 1<<31 && (b == 0 || b == 1<<31-1)
	case word == "VRSQRTPS":
		// x86 takes a subnormal for zero.
		return math.Abs(x/y-1) < 1.0/2048 || math.IsNaN(x) && math.IsNaN(y) || math.IsInf(x, 0) && !(math.Abs(y) < 9e18)
	case !slices.ContainsFunc(strings.Fields("VADD VSUB VMUL VDIV VSQRT VF VROUND VCVT"), func(p string) bool { return strings.HasPrefix(word, p) }):
		return false
	case strings.HasSuffix(word, "PD"):
		return math.IsNaN(math.Float64frombits(x86)) && math.IsNaN(math.Float64frombits(arm))
	}
	return math.IsNaN(x) && math.IsNaN(y)
}

func TestEachWordDoesWhatTheProcessorDoes(t *testing.T) {
	if _, err := exec.LookPath("qemu-aarch64"); (err != nil || runtime.GOARCH != "amd64") && os.Getenv("CI") != "true" {
		t.Skip("needs qemu-aarch64, on a processor with AVX2")
	}
	var trials []trial
	for _, name := range slices.Sorted(maps.Keys(vocabulary)) {
		if slices.Contains(byKernels, name) {
			continue
		}
		found := slices.DeleteFunc(trialsOf(name), func(tr trial) bool { return !tr.isOfUse() })
		if trials = append(trials, found...); len(found) == 0 {
			t.Errorf("no trial has %s: add its operands to forms", name)
		}
	}
	folder := writeProgram(t, trials)
	x86, arm := results(t, folder, "amd64"), results(t, folder, "arm64", "-exec", "qemu-aarch64")
	const trialBytes = samples * sampleBytes
	if len(x86) != len(trials)*trialBytes || len(arm) != len(x86) {
		t.Fatalf("%d trials gave %d and %d bytes", len(trials), len(x86), len(arm))
	}
	for i, tr := range trials {
		for at := i * trialBytes; at < (i+1)*trialBytes; at += 4 {
			want, got, shift := binary.LittleEndian.Uint64(x86[at&^7:]), binary.LittleEndian.Uint64(arm[at&^7:]), 8*(at&7)
			if uint32((want^got)>>shift) != 0 && !excused(tr.name, want, got, shift) {
				t.Errorf("%v: sample %d, byte %d: NEON gives %#016x, and AVX2 %#016x", tr, at/sampleBytes%samples, at%sampleBytes&^7, got, want)
				break
			}
		}
	}
	t.Logf("%d trials of %d words", len(trials), len(vocabulary)-len(byKernels))
}
