package config

import (
	"crypto/ed25519"
	"encoding/base64"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const zeroAddress = "0x0000000000000000000000000000000000000000"

// setting is one value of the file. Its readers record a fault and carry on,
// so what they return counts only if the document ends with no fault.
type setting struct {
	doc   *document
	path  string
	value any // as the TOML decoder gives it; nil if not set
}

func (s setting) fail(format string, args ...any) { s.doc.fail(s.path, fmt.Sprintf(format, args...)) }

// absent counts empty text as not set, which is how templates leave a blank.
func (s setting) absent() bool {
	text, isText := s.value.(string)
	return s.value == nil || isText && strings.TrimSpace(text) == ""
}

func (s setting) required(example string) setting {
	if list, isList := s.value.([]any); s.absent() || isList && len(list) == 0 {
		s.fail("is required, as in %s", example)
	}
	return s
}

// list returns the entries of a list. A lone value is a list of one.
func (s setting) list() []setting {
	if s.absent() {
		return nil
	}
	values, isList := s.value.([]any)
	if !isList {
		return []setting{s}
	}
	entries := make([]setting, len(values))
	for i, value := range values {
		if entries[i] = (setting{doc: s.doc, path: indexed(s.path, i), value: value}); entries[i].absent() {
			entries[i].fail("is empty; remove it")
		}
	}
	return entries
}

func (s setting) text(fallback string) string {
	if s.absent() {
		return fallback
	}
	text, ok := s.value.(string)
	if !ok {
		s.fail("must be text in quotes")
	}
	return strings.TrimSpace(text)
}

// word returns text in lower case, and nothing for a value of another type.
func (s setting) word() string {
	text, _ := s.value.(string)
	return strings.ToLower(strings.TrimSpace(text))
}

// checked returns text that passes validate, whose errors must not quote it.
func (s setting) checked(validate func(string) error) string {
	text := s.text("")
	if text == "" {
		return ""
	}
	if err := validate(text); err != nil {
		s.fail("%v", err)
	}
	return text
}

func (s setting) secret() secret.Ref {
	return secret.Ref(s.checked(func(text string) error { return secret.Ref(text).Validate() }))
}

// file returns an absolute path. It takes "file:PATH" too, as secrets are written.
func (s setting) file(dir string) string {
	path := strings.TrimPrefix(s.text(""), "file:")
	if strings.HasPrefix(path, "env:") || strings.Contains(path, "-----BEGIN") {
		s.fail("must be the path of a file")
	}
	return secret.Path(dir, path)
}

func (s setting) boolean() bool {
	value, ok := s.value.(bool)
	if !ok && !s.absent() {
		s.fail("must be true or false, without quotes")
	}
	return value
}

// numeral returns a number, or text, as text. A float becomes the shortest
// decimal that reads back the same, which is what was typed.
func (s setting) numeral() string {
	switch value := s.value.(type) {
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return s.word()
}

func (s setting) asInteger() (uint64, bool) {
	// 12.000 may be twelve thousand.
	_, isFloat := s.value.(float64)
	n, err := strconv.ParseUint(s.numeral(), 10, 64)
	return n, err == nil && !isFloat
}

func (s setting) integer(fallback, lowest, highest uint64) uint64 {
	if s.absent() {
		return fallback
	}
	n, ok := s.asInteger()
	if ok && lowest <= n && n <= highest {
		return n
	}
	if highest >= maxCount && n <= highest {
		s.fail("must be a whole number, %d or more", lowest)
	} else {
		s.fail("must be a whole number from %d to %d", lowest, highest)
	}
	return fallback
}

func (s setting) count(fallback uint64) int {
	return int(s.integer(fallback, 1, maxCount)) //nolint:gosec // At most maxCount.
}

func (s setting) duration(fallback time.Duration) time.Duration {
	if s.absent() {
		return fallback
	}
	text, _ := s.value.(string)
	d, err := time.ParseDuration(strings.TrimSpace(text))
	if err != nil || d < time.Millisecond {
		s.fail(`must be a duration of at least 1ms, in quotes and with a unit (ms, s, m or h), such as "30s" or "1h30m"`)
	}
	return d
}

// amount returns a decimal number in units of 10^-decimals; nil if there is
// neither a value nor a fallback.
func (s setting) amount(fallback string, decimals int) *big.Int {
	text := s.numeral()
	if s.absent() {
		if text = fallback; text == "" {
			return nil
		}
	}
	n, err := units.Parse(text, decimals)
	if err != nil {
		s.fail(`must be a number with no unit, sign or separator and at most %d decimals, such as "0.5"`, decimals)
	}
	return n
}

// rupees returns paisa, or nil if the setting is absent.
func (s setting) rupees() *big.Int {
	if s.absent() {
		return nil
	}
	paisa, err := uwu.ParseRupees(s.numeral())
	// 50.000 may be fifty thousand.
	if _, isFloat := s.value.(float64); err != nil || isFloat && !strings.Contains(s.numeral(), ".") {
		s.fail(`must be rupees with at most two decimals, such as "50000" or "₹1,00,000.50"`)
	}
	return paisa
}

func (s setting) address() common.Address {
	text := s.text("")
	if text == "" {
		return common.Address{}
	}
	address := common.HexToAddress(text)
	digits := text[max(0, len(text)-2*common.AddressLength):]
	mixedCase := digits != strings.ToLower(digits) && digits != strings.ToUpper(digits)
	switch {
	case !common.IsHexAddress(text):
		s.fail("must be an address: 0x and 40 hex digits")
	case mixedCase && digits != address.Hex()[2:]:
		s.fail("the address fails its checksum, so it probably has a typo; copy it again")
	case address == common.Address{}:
		s.fail("is the zero address; remove the setting if there is no such contract")
	}
	return address
}

func (s setting) publicKey() ed25519.PublicKey {
	text := strings.NewReplacer("+", "-", "/", "_").Replace(strings.TrimRight(s.text(""), "="))
	key, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil || len(key) != ed25519.PublicKeySize {
		s.fail(`must be an Ed25519 public key in base64url: the 43 characters of a JWK's "x"`)
		return nil
	}
	return key
}
