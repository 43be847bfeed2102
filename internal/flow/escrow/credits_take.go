package escrow

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A request is one store transaction, which every other writer waits for.
const maxRows, maxRowReferences = 200, 64

const codeForbidden intent.Code = "FORBIDDEN"

// bankEntry is a credit, or its reversal.
type bankEntry struct {
	credit
	reversed bool
}

func (f *Flow) creditRoute(ctx context.Context, r flow.Request) (client.BankRecorded, error) {
	body := field.From(r.Body)
	utr, err := uwu.ParseUTR(body.String("utr"))
	if err != nil {
		body.Fail("utr", "%v", err)
	}
	e := bankEntry{reversed: body.Has("reversed") && body.Bool("reversed"), credit: credit{
		References: []common.Hash{utr.Hash}, Last4: utr.Last4, INRAmount: readPaisa(body), PaidAt: body.Time("paidAt"), Source: fromRoute,
		Payee: field.Read(body, "payeeVpa", uwu.ParseVPA), PayeeAsGiven: uwu.HashVPAAsGiven(body.Verbatim("payeeVpa")),
	}}
	if body.Has("payerVpa") {
		e.Payer = field.Read(body, "payerVpa", uwu.ParseVPA)
	}
	if err := f.checkBankRequest(r, body, e.Payee); err != nil {
		return client.BankRecorded{}, err
	}
	return store.Write(ctx, f.Store, func(tx store.Tx) (client.BankRecorded, error) {
		learnAliases(tx, utr)
		return f.takeFromBank(tx, []bankEntry{e}), nil
	})
}

func (f *Flow) statementRoute(ctx context.Context, r flow.Request) (client.BankRecorded, error) {
	body := field.From(r.Body)
	payee, rows := body.Hash("payeeHash"), body.Objects("rows", maxRows)
	entries := make([]bankEntry, len(rows))
	for i, row := range rows {
		entries[i] = bankEntry{reversed: row.Has("reversed") && row.Bool("reversed"), credit: credit{
			References: readReferences(row), INRAmount: readPaisa(row), PaidAt: field.Read(row, "date", parseIndianDay),
			Source: fromStatement, Payee: payee, PayeeAsGiven: payee,
		}}
		if entries[i].reversed && len(entries[i].References) == 0 {
			row.Fail("utrHashes", "is empty: a reversal must name what it takes back")
		}
	}
	if err := f.checkBankRequest(r, body, payee); err != nil {
		return client.BankRecorded{}, err
	}
	return store.Write(ctx, f.Store, func(tx store.Tx) (client.BankRecorded, error) { return f.takeFromBank(tx, entries), nil })
}

func (f *Flow) checkBankRequest(r flow.Request, body *field.Object, payee common.Hash) error {
	if err := body.Err(); err != nil {
		return err
	}
	if !f.allowsPayee(r.Token, payee) {
		return flow.Refuse(flow.Forbidden, codeForbidden, "the payee is not among this token's payees")
	}
	return nil
}

func readPaisa(o *field.Object) *big.Int {
	paisa := o.Uint256("inrAmount")
	if paisa.Sign() == 0 {
		o.Fail("inrAmount", "is zero: write the amount, in paisa")
	}
	return paisa
}

func readReferences(row *field.Object) (hashes []common.Hash) {
	for _, text := range row.Strings("utrHashes") {
		hash, err := field.ParseHash(text)
		if err != nil {
			row.Fail("utrHashes", "has an item that %v", err)
		}
		hashes = append(hashes, hash)
	}
	if len(hashes) > maxRowReferences {
		row.Fail("utrHashes", "has more than %d items", maxRowReferences)
	}
	slices.SortFunc(hashes, common.Hash.Cmp)
	return slices.Compact(hashes)
}

func parseIndianDay(text string) (uint64, error) {
	day, err := time.ParseInLocation(time.DateOnly, text, india)
	if err != nil || day.Unix() < 0 {
		return 0, field.Refuse(text, "is not a day such as 2027-04-01")
	}
	return uint64(day.Unix()), nil
}

// takeFromBank stores all the entries before it judges the payments that they bear on, so that
// nothing is queued on a credit whose reversal comes with it.
func (f *Flow) takeFromBank(tx store.Tx, entries []bankEntry) (counts client.BankRecorded) {
	var affected []common.Hash
	for _, e := range entries {
		record, count := f.recordCredit, &counts.Credits
		if e.reversed {
			record, count = f.recordReversal, &counts.Reversals
		}
		news := record(tx, e.credit)
		if !news {
			counts.Repeats++
			continue
		}
		*count++
		if stored, _ := credits.Get(tx, e.id().Bytes()); !e.reversed && !stored.Confirms {
			counts.Unconfirming++
		}
		for _, reference := range e.References {
			affected = append(affected, tradesClaiming(tx, reference)...)
		}
	}
	slices.SortFunc(affected, common.Hash.Cmp)
	for _, id := range slices.Compact(affected) {
		f.reconsider(tx, id)
	}
	return counts
}
