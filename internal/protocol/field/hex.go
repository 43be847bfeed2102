package field

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// CutHexPrefix returns text without its 0x or 0X, and whether it had one.
func CutHexPrefix(text string) (digits string, found bool) {
	if len(text) >= 2 && strings.EqualFold(text[:2], "0x") {
		return text[2:], true
	}
	return text, false
}

// HexDigits returns the digits of trimmed text, with or without a prefix.
//
// Errors about hex never repeat it: a private key is hex too.
func HexDigits(text string) (string, error) {
	text = Trim(text)
	digits, _ := CutHexPrefix(text)
	rest := strings.TrimLeft(digits, "0123456789abcdefABCDEF")
	switch {
	case rest == "":
		return digits, nil
	case scientific.MatchString(text):
		return "", Refuse(text, "is a rounded number, not hex: format the spreadsheet's column as text and enter it again")
	default:
		return "", fmt.Errorf("is not hex at character %d: write 0x and then only 0-9 and a-f", len(text)-len(rest)+1)
	}
}

// ParseBytes reads hex of any whole number of bytes.
func ParseBytes(text string) ([]byte, error) {
	digits, err := HexDigits(text)
	if err != nil {
		return nil, err
	}
	if len(digits)%2 != 0 {
		return nil, fmt.Errorf("has %d hex digits, an odd number: copy the whole value", len(digits))
	}
	return hex.DecodeString(digits)
}

// exactHex never pads: short hex could belong at either end, or be cut off.
func exactHex(text string, size int) (string, error) {
	digits, err := HexDigits(text)
	if err == nil && len(digits) != 2*size {
		err = fmt.Errorf("has %d hex digits: write all %d (%d bytes)", len(digits), 2*size, size)
	}
	return digits, err
}

// ParseHash reads exactly 32 bytes of hex.
func ParseHash(text string) (common.Hash, error) {
	digits, err := exactHex(text, common.HashLength)
	if err != nil {
		return common.Hash{}, err
	}
	return common.HexToHash(digits), nil
}

// ParseAddress reads exactly 20 bytes of hex. Mixed case is an EIP-55
// checksum, and must hold. The error does not offer the corrected spelling,
// which would only bless a mistyped address.
func ParseAddress(text string) (common.Address, error) {
	digits, err := exactHex(text, common.AddressLength)
	if err != nil {
		return common.Address{}, err
	}
	address := common.HexToAddress(digits)
	mixedCase := digits != strings.ToLower(digits) && digits != strings.ToUpper(digits)
	if mixedCase && "0x"+digits != address.Hex() {
		return common.Address{}, errors.New("has a bad address checksum, so a character is probably wrong: copy the address again from its source")
	}
	return address, nil
}
