package fontfile

import (
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	// MostBytes bounds a font's file, and its tables once they are unpacked.
	MostBytes = 256 << 20
	// These are far above what real files have.
	mostFonts  = 256
	mostTables = 256
	mostAxes   = 256
)

var errLarge = fmt.Errorf("a font may take %d MB, and this takes more", MostBytes>>20)

// Identify returns the extension that suits a font file. It finds tables that lie
// past the file's end, which the library would take for empty ones.
func Identify(data []byte) (extension string, err error) {
	if len(data) > MostBytes {
		return "", errLarge
	}
	switch string(data[:min(len(data), 4)]) {
	case "\x00\x01\x00\x00", "true":
		return ".ttf", plain.check(data, 0)
	case "OTTO":
		return ".otf", plain.check(data, 0)
	case "wOFF":
		return ".woff", woff.check(data, 0)
	case "ttcf":
		return ".ttc", checkCollection(data)
	case "wOF2":
		return "", errors.New("a WOFF2 font cannot be read; convert it first, as with `woff2_decompress font.woff2`")
	}
	return "", errors.New("it is not a font in a known format: TTF, OTF, TTC or WOFF")
}

func number(data []byte, at int64) int64 { return int64(binary.BigEndian.Uint32(data[at:])) }

func cutShort(data []byte, what string, end int64) error {
	if end <= int64(len(data)) {
		return nil
	}
	return damaged(fmt.Errorf("%s runs to byte %d, but the file ends at byte %d", what, end, len(data)))
}

func checkCollection(data []byte) error {
	const header = 12
	if err := cutShort(data, "its header", header); err != nil {
		return err
	}
	count := number(data, 8)
	if count == 0 || count > mostFonts {
		return damaged(fmt.Errorf("at byte 8 it claims %d fonts, and may have 1 to %d", count, mostFonts))
	}
	if err := cutShort(data, "its list of fonts", header+4*count); err != nil {
		return err
	}
	for i := range count {
		if err := plain.check(data, number(data, header+4*i)); err != nil {
			return err
		}
	}
	return nil
}

// directory says where a format keeps its list of tables: two sizes, and places within the header and an entry.
type directory struct{ header, entry, count, offset, stored, unpacked int64 }

var (
	plain = directory{header: 12, entry: 16, count: 4, offset: 8, stored: 12, unpacked: 12}
	woff  = directory{header: 44, entry: 20, count: 12, offset: 4, stored: 8, unpacked: 12}
)

func (d directory) check(data []byte, start int64) error {
	if err := cutShort(data, "its header", start+d.header); err != nil {
		return err
	}
	count, total := number(data, start+d.count)>>16, int64(0)
	if count > mostTables || d == plain && string(data[start:start+4]) == "wOFF" {
		return damaged(fmt.Errorf("what starts at byte %d is no list of tables", start))
	}
	if err := cutShort(data, "its list of tables", start+d.header+count*d.entry); err != nil {
		return err
	}
	for i := range count {
		entry := data[start+d.header+i*d.entry:]
		if err := cutShort(data, fmt.Sprintf("its table %q", entry[:4]), number(entry, d.offset)+number(entry, d.stored)); err != nil {
			return err
		}
		if total += number(entry, d.unpacked); total > MostBytes {
			return errLarge
		}
	}
	return nil
}
