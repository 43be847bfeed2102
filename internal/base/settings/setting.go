package settings

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/units"
)

const maxCount = math.MaxInt32

// Setting is one value of the file. Its readers record a fault and carry on,
// so what they return counts only if the document ends with no fault.
type Setting struct {
	doc   *document
	path  string
	value any // as the TOML decoder gives it; nil if not set
}

// Fail records a fault in the setting. Only its first is kept.
func (s Setting) Fail(format string, args ...any) { s.doc.fail(s.path, fmt.Sprintf(format, args...)) }

// Absent counts empty text as not set, which is how templates leave a blank.
func (s Setting) Absent() bool {
	text, isText := s.value.(string)
	return s.value == nil || isText && strings.TrimSpace(text) == ""
}

// Path names the setting, as in "api.tokens[1].name".
func (s Setting) Path() string { return s.path }

// IsEmptyList tells [] from a setting that is absent.
func (s Setting) IsEmptyList() bool {
	list, isList := s.value.([]any)
	return isList && len(list) == 0
}

// IsSet reports whether the file has the setting, even as empty text.
func (s Setting) IsSet() bool { return s.value != nil }

// IsTable reports whether the value is a table.
func (s Setting) IsTable() bool {
	_, isTable := s.value.(map[string]any)
	return isTable
}

// Literal returns text as it is, and a whole number or a boolean as text.
func (s Setting) Literal() string {
	switch s.value.(type) {
	case string, int64, bool:
		return fmt.Sprint(s.value)
	}
	s.Fail("must be text in quotes, a whole number, true or false; write a large number's digits in quotes")
	return ""
}

// IsText reports whether the value was written in quotes.
func (s Setting) IsText() bool {
	_, isText := s.value.(string)
	return isText
}

// IsFloat reports whether the value was written as a number with a point.
func (s Setting) IsFloat() bool {
	_, isFloat := s.value.(float64)
	return isFloat
}

// Required fails if the setting is absent or an empty list.
func (s Setting) Required(example string) Setting {
	if s.Absent() || s.IsEmptyList() {
		s.Fail("is required, as in %s", example)
	}
	return s
}

// List returns the entries of a list. A lone value is a list of one.
func (s Setting) List() []Setting {
	if s.Absent() {
		return nil
	}
	values, isList := s.value.([]any)
	if !isList {
		return []Setting{s}
	}
	entries := make([]Setting, len(values))
	for i, value := range values {
		if entries[i] = (Setting{doc: s.doc, path: Indexed(s.path, i), value: value}); entries[i].Absent() {
			entries[i].Fail("is empty; remove it")
		}
	}
	return entries
}

// Text returns trimmed text.
func (s Setting) Text(fallback string) string {
	if s.Absent() {
		return fallback
	}
	text, ok := s.value.(string)
	if !ok {
		s.Fail("must be text in quotes")
	}
	return strings.TrimSpace(text)
}

// Word returns text in lower case, and nothing for a value of another type.
func (s Setting) Word() string {
	text, _ := s.value.(string)
	return strings.ToLower(strings.TrimSpace(text))
}

// Checked returns text that passes validate, whose errors must not quote it.
func (s Setting) Checked(validate func(string) error) string {
	text := s.Text("")
	if text == "" {
		return ""
	}
	if err := validate(text); err != nil {
		s.Fail("%v", err)
	}
	return text
}

// Secret returns a reference to a secret, which it does not read.
func (s Setting) Secret() secret.Ref {
	return secret.Ref(s.Checked(func(text string) error { return secret.Ref(text).Validate() }))
}

// File returns an absolute path. It takes "file:PATH" too, as secrets are written.
func (s Setting) File(dir string) string {
	path := strings.TrimPrefix(s.Text(""), "file:")
	if strings.HasPrefix(path, "env:") || strings.Contains(path, "-----BEGIN") {
		s.Fail("must be the path of a file")
	}
	return secret.Path(dir, path)
}

// Boolean is false if the setting is absent.
func (s Setting) Boolean() bool {
	value, ok := s.value.(bool)
	if !ok && !s.Absent() {
		s.Fail("must be true or false, without quotes")
	}
	return value
}

// Numeral returns a number, or text, as text. A float becomes the shortest
// decimal that reads back the same, which is what was typed.
func (s Setting) Numeral() string {
	switch value := s.value.(type) {
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return s.Word()
}

// AsInteger returns a whole number, or false, and records no fault.
func (s Setting) AsInteger() (uint64, bool) {
	// 12.000 may be twelve thousand.
	n, err := strconv.ParseUint(s.Numeral(), 10, 64)
	return n, err == nil && !s.IsFloat()
}

// Integer returns a whole number within bounds.
func (s Setting) Integer(fallback, lowest, highest uint64) uint64 {
	if s.Absent() {
		return fallback
	}
	n, ok := s.AsInteger()
	if ok && lowest <= n && n <= highest {
		return n
	}
	if highest >= maxCount && n <= highest {
		s.Fail("must be a whole number, %d or more", lowest)
	} else {
		s.Fail("must be a whole number from %d to %d", lowest, highest)
	}
	return fallback
}

// Count returns a whole number from 1 up.
func (s Setting) Count(fallback uint64) int {
	return int(s.Integer(fallback, 1, maxCount)) //nolint:gosec // At most maxCount.
}

// Duration returns a duration of at least a millisecond.
func (s Setting) Duration(fallback time.Duration) time.Duration {
	if s.Absent() {
		return fallback
	}
	text, _ := s.value.(string)
	d, err := time.ParseDuration(strings.TrimSpace(text))
	if err != nil || d < time.Millisecond {
		s.Fail(`must be a duration of at least 1ms, in quotes and with a unit (ms, s, m or h), such as "30s" or "1h30m"`)
	}
	return d
}

// Amount returns a decimal number in units of 10^-decimals; nil if there is
// neither a value nor a fallback.
func (s Setting) Amount(fallback string, decimals int) *big.Int {
	text := s.Numeral()
	if s.Absent() {
		if text = fallback; text == "" {
			return nil
		}
	}
	n, err := units.Parse(text, decimals)
	if err != nil {
		s.Fail(`must be a number with no unit, sign or separator and at most %d decimals, such as "0.5"`, decimals)
	}
	return n
}

// Address returns a checked address, or zero if the setting is absent.
func (s Setting) Address() common.Address {
	text := s.Text("")
	if text == "" {
		return common.Address{}
	}
	address := common.HexToAddress(text)
	digits := text[max(0, len(text)-2*common.AddressLength):]
	mixedCase := digits != strings.ToLower(digits) && digits != strings.ToUpper(digits)
	switch {
	case !common.IsHexAddress(text):
		s.Fail("must be an address: 0x and 40 hex digits")
	case mixedCase && digits != address.Hex()[2:]:
		s.Fail("the address fails its checksum, so it probably has a typo; copy it again")
	case address == common.Address{}:
		s.Fail("is the zero address; remove the setting if there is no such contract")
	}
	return address
}
