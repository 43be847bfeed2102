package uwu

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// bank is the second witness of a history. It has dice of its own, so that it changes no other roll.
type bank struct {
	dice     *rand.Rand
	required bool
	// transfers are by what identifies a payment to the bank, and behind by the notice that names one.
	transfers map[string]*transfer
	behind    map[intent.ID]*transfer
	recent    []*transfer
	// waits counts the times that a payment was seen waiting for its credit.
	waits int
}

// transfer is a payment that a notice named, and what the bank has said of it.
type transfer struct {
	credit             rig.Body
	credited, reversed bool
	// landed holds the releases that had been mined when it was reversed.
	landed map[intent.ID]bool
}

func newBank(seed uint64) *bank {
	return &bank{dice: rand.New(rand.NewPCG(seed, 1)), required: seed%2 == 1, transfers: map[string]*transfer{}, behind: map[intent.ID]*transfer{}}
}

// bankOf requires credits in every other history. No payment waits long enough for a person to stand in for the bank.
func bankOf(seed uint64) rig.Option {
	return func(r *rig.Rig) {
		r.Set("escrow.require_bank_credit", strconv.FormatBool(newBank(seed).required))
		r.Set("escrow.bank_wait", `"24h"`)
	}
}

// bankSees notes the transfer behind a new notice. Most are credited at once.
func (h *history) bankSees(id intent.ID, notice rig.Body) {
	b, key := h.bank, fmt.Sprint(bare(h.t, notice["utr"].(string)), notice["inrAmount"])
	if b.transfers[key] == nil {
		b.transfers[key] = &transfer{credit: rig.Body{"utr": notice["utr"], "inrAmount": notice["inrAmount"], "payeeVpa": notice["payeeVpa"]}}
	}
	b.behind[id], b.recent = b.transfers[key], append(b.recent, b.transfers[key])
	// A credit of the wrong amount would hold the others with its UTR for a person, who could then waive the bank.
	if b.required && (h.reports[id].fits || h.reports[id].half) && b.dice.IntN(4) > 0 {
		h.bankSays(b.transfers[key], false)
	}
}

// bankStep now and then brings a late credit, a repeated one, or a reversal.
func (h *history) bankStep() {
	b := h.bank
	roll := b.dice.IntN(100)
	if len(b.recent) == 0 || roll >= 10 {
		return
	}
	t := b.recent[len(b.recent)-1-b.dice.IntN(min(3, len(b.recent)))]
	if t.credit["inrAmount"] == 1 {
		return
	}
	// Reversals come late, since one that is too late holds every later payment of the only buyer.
	reversed := roll < 5 && len(b.recent) > 30
	if reversed && !t.reversed {
		h.settle()
		t.landed = map[intent.ID]bool{}
		for _, payment := range h.views {
			t.landed[payment.ID] = payment.State.Landed()
		}
	}
	h.bankSays(t, reversed)
}

func (h *history) bankSays(t *transfer, reversed bool) {
	h.credit(with(t.credit, rig.Body{"paidAt": h.Head().Time, "reversed": reversed}))
	t.credited, t.reversed = t.credited || !reversed, t.reversed || reversed
}

// checkBank checks that nothing is released without its credit or after its reversal, and that no
// reversal of a release goes untold.
func (h *history) checkBank() {
	for _, payment := range h.views {
		switch t := h.bank.behind[payment.ID]; {
		case payment.Code == "BANK_CREDIT_AWAITED":
			if h.bank.waits++; !h.bank.required || t.credited {
				h.t.Fatalf("%+v waits for a credit that has come, or is not required", payment)
			}
		case !payment.State.Landed():
		case h.bank.required && !t.credited:
			h.t.Fatalf("%+v was released with no credit", payment)
		case t.reversed && !t.landed[payment.ID]:
			h.t.Fatalf("%+v was released after its reversal", payment)
		case t.reversed:
			h.eventually("alert.reversed", func() bool { return h.alerts("reversed", payment.ObjectID.Hex()) > 0 })
		}
	}
}
