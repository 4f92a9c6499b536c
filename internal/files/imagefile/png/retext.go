package png

import (
	"bytes"
	"encoding/binary"
)

// ReplaceText returns in pieces the file that Encode would have written with
// another text. data may be only the file's start, if that holds all of the old
// text. Anything but a file of Encode's with this keyword is returned as it is,
// and text is then not called.
func ReplaceText(data []byte, keyword string, text func() string) [][]byte {
	end := TextEnd(data, keyword)
	if end == 0 || end > len(data) {
		return [][]byte{data}
	}
	return [][]byte{data[:textStart], Text{keyword, text()}.appendTo(nil), data[end:]}
}

// A chunk has its length and name before its body, and a checksum after it.
const (
	chunkFrame = 12
	// textStart is where Encode puts its text: after the 13 bytes of the header.
	textStart = len(Signature) + chunkFrame + 13
)

// TextEnd says where Encode's text ends, by a file's first hundred bytes. It is zero if there is none.
func TextEnd(start []byte, keyword string) int {
	if len(start) < textStart+chunkFrame || !bytes.HasPrefix(start, []byte(Signature)) || !bytes.HasPrefix(start[textStart+4:], []byte("iTXt"+keyword+"\x00")) {
		return 0
	}
	return textStart + chunkFrame + int(binary.BigEndian.Uint32(start[textStart:])&(1<<31-1))
}
