package escrow

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// A reviewer is shown so many rival claims, and so many of a trade's other payments.
const maxRivals, maxOthers = 5, 20

func evidenceOf(tx store.Tx, p *payment, bank bankFacts) *client.PaymentEvidence {
	e := &client.PaymentEvidence{Claim: p.claim(tx), Rivals: []client.Claim{}, Others: []client.Claim{}}
	if c := cmp.Or(bank.credit, bank.otherAmount); c != nil {
		e.Credit = new(c.view(tx, nil))
	}
	for _, u := range usesOf(tx, p.EvidenceHash) {
		listed := func(c client.Claim) bool { return c.TradeID == wire.Hash(u.tradeID()) }
		if u.TradeID != p.TradeID && len(e.Rivals) < maxRivals && (u.foreign != nil || !slices.ContainsFunc(e.Rivals, listed)) {
			e.Rivals = append(e.Rivals, u.claim(tx, bank.credit))
		}
	}
	others := slices.DeleteFunc(slices.Collect(paymentsOf(tx, p.TradeID)), func(other *payment) bool { return other.ID == p.ID })
	for _, other := range others[max(0, len(others)-maxOthers):] {
		e.Others = append(e.Others, other.claim(tx))
	}
	return e
}

func (p *payment) claim(tx store.Tx) client.Claim {
	own, recorded := evidence.Get(tx, p.useKey())
	c := client.Claim{
		ChainID: store.ChainID(tx), TradeID: wire.Hash(p.TradeID), IntentID: p.ID.String(), State: client.State(p.State),
		HoldsPayment: recorded && own.claims(watcher.PositionIn(tx).Head.Time), INRAmount: p.INRAmount.String(), UTRLast4: p.Given[detailLast4],
		PayerHash: wire.Optional(p.PayerHash, wire.Hash), Reference: p.Intent.Reference, PaidAt: p.PaidAt, ReportedAt: p.CreatedAt,
	}
	if t := tradeOf(tx, p.Intent, p.TradeID); t != nil {
		c.Buyer, c.OpenedAt = wire.Address(t.Buyer), t.Time
	}
	if credit, found := credits.Get(tx, paymentID(p.EvidenceHash, p.PayeeHash, p.INRAmount).Bytes()); found {
		c.Credited, c.NamesBanksPayer = !isReversed(tx, p.Notice), credit.isFrom(p.PayerHash)
	}
	for _, r := range p.Reviews {
		c.Reviews = append(c.Reviews, client.Review{Action: client.ReviewAction(r.Action), By: r.By, Reason: r.Reason, Resign: r.Resign, Total: r.Total, At: r.At})
	}
	return c
}

// claim says little of another chain's use, since the reader's token may be for this chain alone.
func (u use) claim(tx store.Tx, bank *credit) client.Claim {
	if in := intent.Get(tx, u.Intent); in != nil && u.foreign == nil {
		return paymentOf(tx, in).claim(tx)
	}
	home, own := u.atHome(tx)
	return client.Claim{
		ChainID: store.ChainID(home), TradeID: wire.Hash(own.tradeID()), IntentID: wire.Optional(u.Intent, intent.ID.String),
		HoldsPayment: u.claims(watcher.PositionIn(tx).Head.Time), NamesBanksPayer: bank.isFrom(u.Payer),
	}
}

// isFrom returns nil if either payer is unknown.
func (c *credit) isFrom(payer common.Hash) *bool {
	if c == nil || c.Payer == (common.Hash{}) || payer == (common.Hash{}) {
		return nil
	}
	return new(c.Payer == payer)
}

// payersIn returns the hash of each VPA that a statement's line may name. A narration joins its fields with
// hyphens, which a VPA may have too, so it tries the name from each hyphen on. A VPA alone is taken whole.
func payersIn(line string) (hashes []client.Hash) {
	for _, handle := range field.Handle.FindAllString(line, maxRivals) {
		name, bank, _ := strings.Cut(handle, "@")
		bank, _, _ = strings.Cut(bank, "-")
		for more := true; more; _, name, more = strings.Cut(name, "-") {
			if hash, err := uwu.ParseVPA(name + "@" + bank); err == nil {
				hashes = append(hashes, wire.Hash(hash))
			}
			if name+"@"+bank == field.Trim(line) {
				return hashes
			}
		}
	}
	return hashes
}

// payerHashesRoute stores nothing.
func payerHashesRoute(_ context.Context, r flow.Request) (client.PayerHashes, error) {
	body := field.From(r.Body)
	found := client.PayerHashes{Hashes: payersIn(body.String("text"))}
	if body.Err() == nil && len(found.Hashes) == 0 {
		body.Fail("text", "has no payment address: paste the payer's, or the statement's whole line")
	}
	return found, body.Err()
}
