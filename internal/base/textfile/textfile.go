// Package textfile reads text files as editors, shells and spreadsheets save them.
//
// UTF-8 and UTF-16 are accepted, with or without a byte-order mark, and every
// kind of line ending becomes "\n". A legacy code page is refused rather than
// guessed. Errors never quote the content, which may be a secret.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	byteOrderMark = "\uFEFF"
	// sampleSize is how much of an unmarked file decides whether it is UTF-16.
	sampleSize = 1024
)

var lineEndings = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Read returns the decoded content of the file at path. Every error is an
// [*os.PathError].
func Read(path string) (string, error) {
	data, err := os.ReadFile(path) //nolint:gosec // Reading the file that the user names is the job.
	if err != nil {
		return "", err
	}
	text, err := Decode(data)
	if err != nil {
		return "", &os.PathError{Op: "read", Path: path, Err: err}
	}
	return text, nil
}

// Decode returns data as UTF-8, with "\n" line endings and no byte-order mark.
func Decode(data []byte) (string, error) {
	text := string(data)
	if order := utf16Order(data); order != nil {
		var err error
		if text, err = decodeUTF16(data, order); err != nil {
			return "", err
		}
	}
	text = lineEndings.Replace(strings.TrimLeft(text, byteOrderMark))

	number := 0
	for line := range strings.Lines(text) {
		number++
		if !utf8.ValidString(line) || strings.ContainsRune(line, 0) {
			return "", fmt.Errorf("line %d is neither UTF-8 nor UTF-16 text; save the file as UTF-8", number)
		}
	}
	return text, nil
}

// utf16Order returns the byte order of UTF-16 text, and nil for anything else.
// Without a mark it goes by zero bytes: UTF-8 text has none, while UTF-16 has
// one in every digit, space and line ending, always on the same side.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return binary.BigEndian
	}
	sample := data[:min(len(data), sampleSize)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// A stray zero in a UTF-8 file must not turn all of it into nonsense.
	quarter := len(sample) / 2 / 4
	switch {
	case zeros[1]-zeros[0] > quarter:
		return binary.LittleEndian
	case zeros[0]-zeros[1] > quarter:
		return binary.BigEndian
	}
	return nil
}

// decodeUTF16 refuses damaged text, where the usual decoders would put in a
// replacement character and so change a value silently.
func decodeUTF16(data []byte, order binary.ByteOrder) (string, error) {
	damaged := errors.New("the UTF-16 text is cut short or damaged; save the file again, as UTF-8")
	if len(data)%2 != 0 {
		return "", damaged
	}
	text := make([]byte, 0, len(data)/2)
	for i := 0; i < len(data); i += 2 {
		r := rune(order.Uint16(data[i:]))
		if utf16.IsSurrogate(r) {
			if i += 2; i == len(data) {
				return "", damaged
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[i:]))); r == utf8.RuneError {
				return "", damaged
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return string(text), nil
}
