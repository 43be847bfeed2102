package anycontract

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// judge holds all that the daemon says against the chain. It lets the history go on, so that one run shows every fault.
func (w *cheatWorld) judge() {
	w.t.Helper()
	views := map[intent.ID]intent.View{}
	for _, view := range w.Intents("") {
		views[view.ID] = view
	}
	var released int64
	for _, e := range w.effects {
		times, landed, ended := e.times(), 0, 0
		for _, o := range e.orders {
			view, known := views[o.id]
			if !known && !o.lost {
				w.blame(e, "the daemon has forgotten it")
			}
			w.note(o, view.Status)
			landed, ended = landed+count(view.State.Landed()), ended+count(o.ended.State != "")
		}
		switch asked := len(e.orders); {
		case times > asked:
			w.blame(e, "it was asked for %d times, and done %d times", asked, times)
		case landed > times:
			w.blame(e, "it is called done %d times, and was done %d times", landed, times)
		case times > asked-ended:
			w.blame(e, "it was done, though it had been rejected or cancelled")
		}
		for _, o := range e.orders {
			if views[o.id].State.Landed() {
				w.judgeEvidence(e, views[o.id])
			}
		}
		if e.contract == w.At.Escrow {
			released += int64(times)
		}
	}
	if got := w.Tokens(devnet.Account(rig.Buyer).Address()).Int64(); got != released*100_000_000 {
		w.t.Errorf("seed %d, round %d: the buyer holds %d after %d releases", w.seed, w.round.number, got, released)
	}
}

func (w *cheatWorld) note(o *order, status intent.Status) {
	if o.ended.State == "" && (status.State == intent.Rejected || status.State == intent.Cancelled) {
		o.ended = status
	}
	becameFinal := o.last.State == intent.Mined && status.State == intent.Final
	if !o.lost && !becameFinal && (status.State != o.last.State || status.Code != o.last.Code) {
		w.tell("%s is %s", o.name, strings.TrimSpace(string(status.State)+" "+string(status.Code)))
	}
	o.last = status
}

// judgeEvidence wants the transaction that an intent names to be on the chain where it says, and to have the effect.
func (w *cheatWorld) judgeEvidence(e *effect, view intent.View) {
	w.t.Helper()
	receipt, err := w.Eth.TransactionReceipt(w.t.Context(), view.TxHash)
	switch {
	case err != nil:
		w.blame(e, "its transaction %s is not on the chain: %v", view.TxHash, err)
	case !slices.ContainsFunc(receipt.Logs, func(log *types.Log) bool { return log.Address == e.contract && slices.Contains(log.Topics, e.mark) }):
		w.blame(e, "its transaction %s does not have the effect", view.TxHash)
	case view.Block != receipt.BlockNumber.Uint64() || view.BlockHash != w.BlockHash(view.Block):
		w.blame(e, "it names block %d with the hash %s; its transaction is in %d, %s", view.Block, view.BlockHash, receipt.BlockNumber, receipt.BlockHash)
	case view.LogIndex != nil && !slices.ContainsFunc(receipt.Logs, func(log *types.Log) bool { return log.Index == *view.LogIndex }):
		w.blame(e, "log %d is not of its transaction %s", *view.LogIndex, view.TxHash)
	}
}

// judgeAtRest adds what keeps a daemon from passing by doing nothing.
func (w *cheatWorld) judgeAtRest() {
	w.t.Helper()
	w.judge()
	for _, e := range w.effects {
		for _, o := range e.orders {
			switch {
			case o.lost, o.last.State.Landed():
			case !o.touched:
				w.blame(e, "nothing stood in its way, and it is not mined")
			case !slices.Contains([]intent.State{intent.Rejected, intent.Cancelled, intent.Held}, o.last.State):
				w.blame(e, "it has come to rest, and is neither mined, rejected nor held")
			}
		}
	}
}

func (w *cheatWorld) blame(e *effect, format string, args ...any) {
	w.t.Helper()
	if slices.Contains(e.broken, format) {
		return
	}
	e.broken = append(e.broken, format)
	text := fmt.Sprintf("seed %d, round %d (%s): ", w.seed, w.round.number, w.round.fault.name) + fmt.Sprintf(format, args...)
	for _, o := range e.orders {
		text += fmt.Sprintf("\n%s is %+v", o.name, o.last)
	}
	w.t.Error(text)
}
