package statement

import (
	"cmp"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// side is the way that money went, as a file marks it.
type side int

const (
	unmarked side = iota
	moneyIn
	moneyOut
)

var (
	sides = map[string]side{
		"cr": moneyIn, "c": moneyIn, "credit": moneyIn, "deposit": moneyIn, "+": moneyIn,
		"dr": moneyOut, "d": moneyOut, "db": moneyOut, "debit": moneyOut, "withdrawal": moneyOut,
	}

	noAmount = regexp.MustCompile(`(?i)^([-–—]*|nil|n/?a)$`)
	// amountParts are a sign, which may follow the currency, the number, and a side.
	amountParts = regexp.MustCompile(`(?i)^(?:(?:₹|rs\.?|inr)\pZ*)?([-−+(]?)\pZ*(.*?)\)?\pZ*(\(?[cd]r\.?\)?)?$`)
	// floatNoise is what some programs put after the paisa: zeros, or a float's error.
	floatNoise = regexp.MustCompile(`^\d+\.\d\d(0+|0{5}\d+|9{5}\d*)$`)
)

func sideOf(cell string) side { return sides[strings.ToLower(strings.Trim(cell, "(). "))] }

// amount is a cell that holds rupees. An empty one is zero.
type amount struct {
	paisa *big.Int
	// sign is from a plus, a minus or brackets, and mark from a Dr or Cr.
	sign, mark side
}

func parseAmount(cell string) (amount, bool) {
	if noAmount.MatchString(cell) {
		return amount{paisa: new(big.Int)}, true
	}
	parts := amountParts.FindStringSubmatch(cell)
	if parts == nil {
		return amount{}, false
	}
	a, number := amount{mark: sideOf(parts[3])}, parts[2]
	if parts[1] != "" {
		a.sign = cmp.Or(sides[parts[1]], moneyOut)
	}
	if strings.HasPrefix(number, ".") {
		number = "0" + number
	}
	if plain := strings.ReplaceAll(number, ",", ""); floatNoise.MatchString(plain) {
		rupees, _ := strconv.ParseFloat(plain, 64) // The pattern admits only numbers.
		number = strconv.FormatFloat(rupees, 'f', 2, 64)
	}
	var err error
	a.paisa, err = uwu.ParseRupees(number)
	return a, err == nil
}

// signed is negative if the cell, or the side given for it, says that money went out. Whether
// a minus marks a debit or a reversal, nobody has paid that money in.
func (a amount) signed(given side) *big.Int {
	if a.sign == moneyOut || a.mark == moneyOut || given == moneyOut {
		return new(big.Int).Neg(a.paisa)
	}
	return a.paisa
}

func isAmount(cell string) bool {
	_, ok := parseAmount(cell)
	return ok && !noAmount.MatchString(cell)
}
