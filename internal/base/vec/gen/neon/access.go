package neon

import (
	"fmt"
	"slices"
)

// transfer is a way to move data between registers and memory.
type transfer int

const (
	loading transfer = iota
	loadingSigned
	// spreading loads one value into every lane.
	spreading
	storing
)

// access is a load or store of one register, or of two from neighbouring places.
type access struct {
	transfer
	size
	data   []register
	base   register
	offset int
	// step is added to base afterwards. It needs an offset of zero.
	step int
}

// scaled reports whether n is a multiple of the size, from least to most times.
func (a access) scaled(n, least, most int) bool {
	return n%a.bytes() == 0 && n >= least*a.bytes() && n <= most*a.bytes()
}

// fits reports whether one instruction can do it.
func (a access) fits() bool {
	n := a.offset + a.step
	switch {
	case a.offset != 0 && a.step != 0:
		return false
	case a.transfer == spreading:
		return a.offset == 0 && (a.step == 0 || a.step == a.bytes())
	case len(a.data) == 2:
		return a.scaled(n, -64, 63)
	}
	return n >= -256 && n < 256 || a.step == 0 && a.scaled(n, 0, 4095)
}

// spelling gives the parts of the name around its r, ur or p, and the name of a data register.
func (a access) spelling() (prefix, suffix, data string) {
	prefix = "ld"
	if a.transfer == storing {
		prefix = "st"
	}
	switch {
	case a.data[0].bank() == vector:
		return prefix, "", a.letter() + "%d"
	case a.transfer == loadingSigned:
		return prefix, "s" + "bhw"[a.size:a.size+1], "x%d"
	case a.size == doubles:
		return prefix, "", "x%d"
	case a.size == singles:
		return prefix, "", "w%d"
	}
	return prefix, a.letter(), "w%d"
}

// singleBits is what all the ways to address one register share.
func (a access) singleBits() uint32 {
	operation := map[transfer]uint32{storing: 0, loading: 1, loadingSigned: 2}[a.transfer] | uint32(a.size&quads)>>1
	return 0x38000000 | uint32(a.size&3)<<30 | uint32(a.data[0].bank())<<26 | operation<<22
}

func (a access) pairBits() uint32 {
	bits := 0x28000000 | uint32(a.size-singles)<<30 | uint32(a.data[0].bank())<<26
	if a.transfer == loadingSigned {
		bits |= 1 << 30
	}
	if a.transfer != storing {
		bits |= 1 << 22
	}
	if a.step != 0 {
		return bits | 1<<23
	}
	return bits | 1<<24
}

func (a access) slots() (slots []slot) {
	for i, r := range a.data {
		slots = append(slots, slot{r, i * fieldT2, a.transfer == storing, a.transfer != storing})
	}
	return append(slots, slot{a.base, fieldN, true, a.step != 0})
}

func (a access) instruction() instruction {
	place, n := "[x%d]", a.offset+a.step
	if a.step != 0 {
		place = fmt.Sprintf("[x%%d], #%d", n)
	} else if n != 0 {
		place = fmt.Sprintf("[x%%d, #%d]", n)
	}
	prefix, suffix, data := a.spelling()
	name, bits := prefix+"r", a.singleBits()
	switch {
	case a.transfer == spreading:
		name, data, bits = "ld1r", "{"+a.whole()+"}", 0x4d40c000|uint32(a.size)<<10
		if a.step != 0 {
			bits |= 0x009f0000
		}
	case len(a.data) == 2:
		name, data, bits = prefix+"p", data+", "+data, a.pairBits()|uint32(n/a.bytes())&0x7f<<15
	case a.step != 0:
		bits |= uint32(n)&0x1ff<<12 | 1<<10
	case a.scaled(n, 0, 4095):
		bits |= 1<<24 | uint32(n/a.bytes())<<10
	default:
		name, bits = prefix+"ur", bits|uint32(n)&0x1ff<<12
	}
	return instruction{text: name + suffix + " " + data + ", " + place, bits: bits, slots: a.slots(), needed: a.transfer == storing, access: &a}
}

// indexed addresses one register by base and an index, which counts bytes or whole elements.
func (a access) indexed(index register, scale int) instruction {
	prefix, suffix, data := a.spelling()
	place, bits := "[x%d, x%d]", a.singleBits()|0x00206800
	if scale > 1 {
		place, bits = fmt.Sprintf("[x%%d, x%%d, lsl #%d]", a.size), bits|1<<12
	}
	return instruction{text: prefix + "r" + suffix + " " + data + ", " + place, bits: bits, slots: append(a.slots(), in(index, fieldM)), needed: a.transfer == storing}
}

// foldSteps lets a load or store move its own pointer on, in place of an addition after it.
func foldSteps(code []instruction) (folded []instruction) {
	for _, i := range code {
		if i.step == 0 || !foldStep(folded, i.slots[0].register, i.step) {
			folded = append(folded, i)
		}
	}
	return folded
}

// foldStep gives the step to the last access at the pointer itself. Those after it then count back.
func foldStep(code []instruction, pointer register, step int) bool {
	changed := map[int]access{}
	for at, i := range slices.Backward(code) {
		if i.label != "" || i.target != "" {
			break
		}
		if !slices.ContainsFunc(i.slots, func(s slot) bool { return s.register == pointer }) {
			continue
		}
		if i.access == nil || i.access.step != 0 || slices.Contains(i.access.data, pointer) {
			break
		}
		a := *i.access
		if a.offset == 0 {
			a.step = step
		} else {
			a.offset -= step
		}
		if changed[at] = a; !a.fits() {
			break
		}
		if a.step != 0 {
			for at, a := range changed {
				code[at] = a.instruction()
			}
			return true
		}
	}
	return false
}
