// Package statement reads a bank statement of HDFC, ICICI, SBI or Axis, in CSV
// or an .xlsx workbook, as it is downloaded or as a spreadsheet saves it again.
//
// A narration holds names and VPAs, so neither a result nor an error has one.
// A row that looks like a transaction is read or refused, never skipped.
package statement

import (
	"fmt"
	"math/big"
	"os"
	"time"
)

// Statement is what a file says.
type Statement struct {
	Bank string
	// Period is the one stated above the header, or zero.
	Period       Period
	Transactions []Transaction
}

// Transaction is one credit or debit.
type Transaction struct {
	Line  int
	Date  time.Time // the day's start in India
	Paisa *big.Int
	Debit bool
	// UTR is empty if the bank gives none, or if the payer's text could pass for it.
	UTR string
}

// Read is Parse for the file at path.
func Read(path string) (Statement, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Statement{}, err
	}
	s, err := Parse(data)
	if err != nil {
		return Statement{}, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// Parse tells the format and the bank from the content.
func Parse(data []byte) (Statement, error) {
	t, err := findTable(data)
	if err != nil {
		return Statement{}, err
	}
	transactions, err := t.transactions()
	if err != nil {
		return Statement{}, err
	}
	return Statement{Bank: t.bank.name, Period: statedPeriod(t.title), Transactions: transactions}, nil
}
