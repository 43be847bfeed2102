package escrow

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// payment is an intent to release a trade, decoded.
type payment struct {
	*intent.Intent
	request
	notes notes
}

// request is what was asked. An attestation from another oracle is also put in
// the form of a notice, so that one policy serves both.
type request struct {
	uwu.Notice
	Relayed *signed `json:"relayed,omitempty"`
}

// relayedOracle returns who signed a relayed attestation, and zero for a notice.
func (r request) relayedOracle() common.Address {
	if r.Relayed == nil {
		return common.Address{}
	}
	return r.Relayed.OracleID
}

type signed struct {
	uwu.Attestation
	Signature []byte `json:"signature"`
}

// notes are what the policy remembers about a payment.
type notes struct {
	// Flags are concerns that arose once and stay until a person waives them.
	Flags []intent.Code `json:"flags,omitempty"`
	// Waived are the concerns that a person has approved, and ApprovedRisk the risk they saw.
	Waived       []intent.Code `json:"waived,omitempty"`
	ApprovedRisk uint8         `json:"approvedRisk,omitempty"`
	// ApprovedCredit is set if an approval was given with the bank's credit in view.
	ApprovedCredit bool `json:"approvedCredit,omitempty"`
	// Approvers are the tokens that have approved it since a concern last arose.
	Approvers []string `json:"approvers,omitempty"`
	// Resign is set if a reviewer has allowed one more attestation.
	Resign bool `json:"resign,omitempty"`
	// Parts are the payments with which it was last joined, itself among them, the lead first.
	// SignedUntil is the last time at which an attestation that covers it as a part can land.
	Parts       []intent.ID `json:"parts,omitempty"`
	SignedUntil uint64      `json:"signedUntil,omitempty"`
	// Renewed is a later attestation of the same payment by the other oracle.
	Renewed *signed `json:"renewed,omitempty"`
	// SawTrade tells a trade that was reorged away from one that never was.
	SawTrade bool `json:"sawTrade,omitempty"`
	// Conflict is set if another trade had the payment first, and Unverified until
	// its oracle is known to be authorised. Either way it has no claim, and its Risk
	// counts only for itself.
	Conflict   bool  `json:"conflict,omitempty"`
	Unverified bool  `json:"unverified,omitempty"`
	Risk       uint8 `json:"risk,omitempty"`
}

func (p *payment) hasClaim() bool { return !p.notes.Conflict && !p.notes.Unverified }

// tradeKey files something about the payment under its trade.
func (p *payment) tradeKey() []byte { return store.Key(p.TradeID[:], p.ID[:]) }

func isPayment(in *intent.Intent) bool { return in.Kind == KindPayment || in.Kind == KindRelay }

func paymentOf(tx store.Tx, in *intent.Intent) *payment {
	p := &payment{Intent: in, request: intent.DecodeIn[request](tx, in)}
	if in.Notes != nil {
		if err := json.Unmarshal(in.Notes, &p.notes); err != nil {
			tx.Fail(fmt.Errorf("intent %s: damaged notes: %w", in.ID, err))
		}
	}
	return p
}

// keepNotes puts the notes in the intent, for its next save.
func (p *payment) keepNotes(tx store.Tx) { p.Notes = intent.Encode(tx, p.notes) }

// saveNotes stores the notes, if they have changed.
func (f *Flow) saveNotes(tx store.Tx, p *payment) {
	before := p.Notes
	if p.keepNotes(tx); !bytes.Equal(before, p.Notes) {
		f.Ledger.Save(tx, p.Intent)
	}
}

// paymentsOf yields a trade's payments on the present escrow, in any state, oldest first.
func paymentsOf(tx store.Tx, tradeID common.Hash) iter.Seq[*payment] {
	return func(yield func(*payment) bool) {
		for in := range intent.About(tx, tradeID.Hex(), intent.ID{}) {
			if isPayment(in) && !in.Retired && !yield(paymentOf(tx, in)) {
				return
			}
		}
	}
}

// relayedAttestation returns the other oracle's attestation that is in force, or nil for a notice.
func (p *payment) relayedAttestation() *signed {
	if p.notes.Renewed != nil {
		return p.notes.Renewed
	}
	return p.Relayed
}

// validUntil returns the last block time at which the payment's attestation can
// land, or 0 if it has none.
func (p *payment) validUntil() uint64 {
	if relayed := p.relayedAttestation(); relayed != nil {
		return max(relayed.ExpiresAt, 2) - 1
	}
	return max(p.LastAttempt().ValidUntil, p.notes.SignedUntil)
}

// attemptValidUntil is validUntil for the last attestation that may have left the process, or 0.
func (p *payment) attemptValidUntil() uint64 { return p.LastAttempt().ValidUntil }

func (p *payment) matches(terms uwu.Terms) bool {
	return p.INRAmount.Cmp(terms.INRAmount) == 0 && p.paysPayee(terms) &&
		(p.relayedAttestation() == nil || p.relayedAttestation().USDAmount.Cmp(terms.USDAmount) == 0)
}

func (p *payment) paysPayee(terms uwu.Terms) bool {
	return p.PayeeHash == terms.PayeeHash || p.PayeeHashAsGiven == terms.PayeeHash
}

// signatureFits reports whether the escrow could take the payment's attestation, if it has one.
func (p *payment) signatureFits(t *trade) bool {
	return t == nil || p.matches(t.Terms) || p.notes.SignedUntil != 0
}
