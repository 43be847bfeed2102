// Package statement reads any bank's statement, in CSV or an Excel workbook, as
// it is downloaded or as a spreadsheet saves it again. It finds the columns by
// their headings, and checks the amounts against the running balance.
//
// A narration holds names and VPAs, so neither a result nor an error has one.
// A row that looks like a transaction is read or refused, never skipped.
package statement

import (
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"time"
)

// Statement is what a file says.
type Statement struct {
	// Period is the one stated above the header, or zero.
	Period       Period
	Transactions []Transaction
	// hasBalance is set if there is a running balance. The transactions then agree with it.
	hasBalance bool
}

// Warnings returns the signs that a statement tells less than it seems to. It is never nil.
func (s Statement) Warnings() []string {
	warnings := []string{}
	if len(s.Transactions) > 0 && !s.hasBalance {
		warnings = append(warnings, "the statement has no running balance, so its amounts and their directions could not be checked")
	}
	credits := slices.DeleteFunc(slices.Clone(s.Transactions), func(t Transaction) bool { return t.Debit })
	if len(credits) > 0 && !slices.ContainsFunc(credits, func(t Transaction) bool { return len(t.References) > 0 }) {
		warnings = append(warnings, "no credit has a UTR in its narration or its reference column")
	}
	return warnings
}

// Transaction is one credit or debit.
type Transaction struct {
	Line  int
	Date  time.Time // the day's start in India
	Paisa *big.Int
	Debit bool
	// References are all that could be the bank's reference. Of several, the payer may have written any.
	References []string
}

// Read is Parse for the file at path.
func Read(path string) (Statement, error) {
	file, err := os.Open(path) //nolint:gosec // Reading the file that the user names is the job.
	if err != nil {
		return Statement{}, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxSize+1))
	if err != nil {
		return Statement{}, err
	}
	s, err := Parse(data)
	if err != nil {
		return Statement{}, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// Parse tells the format and the layout from the content.
func Parse(data []byte) (Statement, error) {
	t, err := findTable(data)
	if err != nil {
		return Statement{}, err
	}
	entries, opening, err := t.entries()
	if err != nil {
		return Statement{}, err
	}
	if err := t.checkSides(entries, opening); err != nil {
		return Statement{}, err
	}
	if err := t.checkBalance(entries, opening); err != nil {
		return Statement{}, err
	}
	s := Statement{Period: statedPeriod(t.title), hasBalance: slices.ContainsFunc(entries, entry.hasBalance)}
	for _, e := range entries {
		if e.change.Sign() != 0 {
			s.Transactions = append(s.Transactions, Transaction{e.line, e.date, new(big.Int).Abs(e.change), e.change.Sign() < 0, e.possibleReferences()})
		}
	}
	return s, nil
}
