// Package deflate compresses and unpacks the pixel data of PNG, TIFF and EXR
// files. General-purpose coders are either slow or loose on such data: it is
// mostly literals, and its repeats start on pixels.
package deflate

import "sync"

// ZlibHeader starts a zlib stream.
const ZlibHeader = "\x78\x5e"

// Layout says where pixels start: in each line, after its lead.
type Layout struct{ Line, Lead, Pixel int }

// Zlib compresses src as a whole zlib stream. Its pixels take so many bytes.
func Zlib(src []byte, pixel int) []byte {
	layout := Layout{Line: len(src) + 1, Pixel: pixel}
	return Sum(src).Append(Append([]byte(ZlibHeader), src, layout, true))
}

const (
	// trialBytes is enough of a sample to judge a way of compressing.
	trialBytes = 12 << 10
	// blockBytes is about how much output shares one code.
	blockBytes = 32 << 10
)

var matchers = sync.Pool{New: func() any { return new(matcher) }}

// Append adds src to a deflate stream, and ends on a whole byte. It refers to
// nothing before src, so pieces made apart can be joined.
func Append(dst, src []byte, layout Layout, last bool) []byte {
	w := &bitWriter{out: dst, at: len(dst)}
	m := matchers.Get().(*matcher)
	defer matchers.Put(m)
	bitsPerByte, useMatches := m.try(src, layout)
	blocks := max(1, int(bitsPerByte*float64(len(src)))/(8*blockBytes))
	for i := range blocks {
		from, to := len(src)*i/blocks, len(src)*(i+1)/blocks
		var matches []match
		if useMatches {
			matches = m.find(from, to)
		}
		code, size := countBlock(src[from:to], matches).fit()
		if final := last && to == len(src); size/8+64 >= to-from {
			w.putStored(src[from:to], final)
		} else {
			w.putBlock(src[from:to], matches, code, final)
		}
		if useMatches {
			m.price(code, rareMatchCost)
		}
	}
	if !last {
		w.putStored(nil, false)
	}
	w.align()
	m.src = nil
	return w.out[:w.at]
}

// Guesses at the bits of a length or distance symbol: before any was counted,
// and for one that has not turned up.
const (
	firstMatchCost = 4
	rareMatchCost  = 9
)

// try compresses a sample from the middle with and without matches, and reports
// whether they are worth their time. It leaves the matcher ready for src.
func (m *matcher) try(src []byte, layout Layout) (bitsPerByte float64, useMatches bool) {
	if len(src) <= reach {
		return 8, false
	}
	length := min(len(src), max(trialBytes, min(layout.Line, window)))
	from := (len(src) - length) / 2
	sample := src[from : from+length]
	plain, plainSize := countBlock(sample, nil).fit()
	bitsPerByte = float64(plainSize) / float64(length)
	m.start(src, layout, bitsPerByte)
	m.noteWindow(from)
	m.price(plain, firstMatchCost)
	matched, size := countBlock(sample, m.find(from, from+length)).fit()
	if size >= plainSize-plainSize/64 {
		return bitsPerByte, false
	}
	m.start(src, layout, bitsPerByte)
	m.price(matched, rareMatchCost)
	return float64(size) / float64(length), true
}
