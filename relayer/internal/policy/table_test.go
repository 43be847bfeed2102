package policy

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// row is one line of the manual, with the nonces that it is about.
type row struct {
	when, then string
	examples   []example
}

type example struct {
	nonce nonce
	want  string
}

// A tip of 1 gwei is bumped to 2, 3, 5, 9 and 17. An action reads "kind tip/calls".
var (
	calm      = quoteOf(3, 1)
	stuckHigh = quoteOf(3, 500)

	accepted   = nonceAt(calm, 1, 8).answered(Accepted)
	passedOver = accepted.with(func(n *nonce) { n.Blocks, n.passedOver = 2, true })
	atLimit    = passedOver.at(17, 1)
	keyless    = accepted.with(func(n *nonce) { n.Keyless = true })
)

func refused(next remedy) nonce {
	return nonceAt(calm, 1, 8).answered(Refused).with(func(n *nonce) { n.next = next })
}

var decisions = []row{
	{"Its key has left the config, and another sender could take one of its calls, or of a later nonce", "Hand over", []example{
		{keyless.with(func(n *nonce) { n.Movable = true }), "hand over"},
	}},
	{"Its key has left the config, and no call needs its nonce", "Wait", []example{
		{keyless.at(1, 0), "wait"},
	}},
	{"Its key has left the config, or the chain's clock is not known yet", "Broadcast", []example{
		{keyless, "broadcast"},
		{keyless.at(1, 0).with(func(n *nonce) { n.Blocking = true }), "broadcast"},
		{atLimit.with(func(n *nonce) { n.Timeless, n.Outdated = true, true }), "broadcast"},
	}},
	{"A person has cancelled its only call, or a reorg has left its nonce empty", "Void", []example{
		{accepted.at(1, 0).withdrawn(), "void 1.100000001"},
		{atLimit.at(500, 0).withdrawn(), "void 550.000000001"},
		{refused(bump).at(5, 0).withdrawn(), "void 1"},
		{nonce{quote: calm}.withdrawn(), "void 1"},
	}},
	{"A person has cancelled one of its calls", "Replace it, without that call", []example{
		{accepted.withdrawn(), "replace 1.100000001/8"},
	}},
	{"The node refused it, and it is not resting. If the error names no remedy, it must be the sender's lowest nonce", "The next [remedy](#remedies)", []example{
		{refused(bump), "replace 2/8"},
		{nonceAt(calm, 1, 8).answered(TooCheap).later(), "replace 2/8"},
	}},
	{"One of its calls has expired or ended, or its fee cap is below the base fee", "Replace it at the quote's tip, or void it if no call is left", []example{
		{accepted.with(func(n *nonce) { n.Outdated = true }), "replace 1.100000001/8"},
		{accepted.at(1, 0).with(func(n *nonce) { n.Outdated = true }), "void 1.100000001"},
		{accepted.quoted(quoteOf(100, 5)), "replace 5/8"},
	}},
	{"The node refused it, and the quote's tip is now over 10% above its own", "Replace it at the quote's tip", []example{
		{refused(bump).later().quoted(quoteOf(3, 2, 2)), "replace 2/8"},
	}},
	{"The node refused it, or has not had it since the daemon started, or fewer than two blocks have come since it was signed", "Broadcast", []example{
		{refused(bump).later(), "broadcast"},
		{refused(rebuild).with(func(n *nonce) { n.rest, n.triedTip = 2, gwei(17) }), "broadcast"},
		{passedOver.with(func(n *nonce) { n.State = State{} }), "broadcast"},
		{passedOver.with(func(n *nonce) { n.Blocks = 1 }), "broadcast"},
	}},
	{"The quote's tip is now over 10% above its own", "Replace it at the quote's tip", []example{
		{passedOver.later().quoted(quoteOf(3, 2, 2)), "replace 2/8"},
	}},
	{"A lower nonce of its sender is not mined yet", "Broadcast", []example{
		{passedOver.later(), "broadcast"},
	}},
	{"It is *passed over*, accepted but left out of two blocks, for the first time at this nonce", "Broadcast, to every endpoint", []example{
		{passedOver.with(func(n *nonce) { n.passedOver = false }), "broadcast"},
	}},
	{"It is passed over again, below the fee limit", "Replace it at the next fee bump. From the third of the five, keep only a quarter of the batch", []example{
		{passedOver, "replace 2/8"},
		{passedOver.at(2, 8), "replace 3/8"},
		{passedOver.at(3, 8), "replace 5/2"},
		{passedOver.at(9, 1), "replace 17/1"},
	}},
	{"It is at the fee limit, and has been broadcast only once", "Broadcast", []example{
		{atLimit.quoted(stuckHigh).with(func(n *nonce) { n.fresh = true }), "broadcast"},
	}},
	{"It is at the fee limit, the node does not say that it holds it, and no recent block shows what others pay", "Replace it at the last resort, if that is higher", []example{
		{atLimit.quoted(stuckHigh), "replace 500/1"},
	}},
	{"It is at the fee limit, and another sender that is not stuck could take one of its calls", "Hand over", []example{
		{atLimit.with(func(n *nonce) { n.Movable, n.SpareSender, n.Blocking = true, true, true }), "hand over"},
	}},
	{"It is at the fee limit, other work waits behind it, and the node does not say that it holds it, as when it drops it in silence", "Void it at the quote's tip", []example{
		{atLimit.with(func(n *nonce) { n.Blocking = true }), "void 1"},
	}},
	{"It is at the fee limit", "Broadcast, and show `FEE_LIMIT`", []example{
		{atLimit.with(func(n *nonce) { n.Movable = true }), "broadcast at the limit"},
		{atLimit.with(func(n *nonce) { n.Blocking, n.answer = true, AlreadyKnown }), "broadcast at the limit"},
		{atLimit.with(func(n *nonce) { n.SelfTransfer, n.Blocking = true, true }), "broadcast at the limit"},
		{atLimit.quoted(stuckHigh).with(func(n *nonce) { n.answer = AlreadyKnown }), "broadcast at the limit"},
		{atLimit.quoted(quoteOf(3, 500, 1)), "broadcast at the limit"},
	}},
}

var remedies = []row{
	resend: {"None of its calls has expired or ended, and its fee cap covers the base fee", "Broadcast", []example{
		{refused(resend), "broadcast"},
	}},
	shrink: {"The batch is larger than any mined since one last had to be halved. With none mined: blocks show that its tip is enough", "Replace it with half the batch, again and again, down to that size", []example{
		{refused(shrink).with(func(n *nonce) { n.ProvenCalls = 3 }), "replace 1/4"},
		{refused(shrink).quoted(quoteOf(3, 1, 1)), "replace 1/4"},
	}},
	rebuild: {"Always", "Replace it at the quote's tip", []example{
		{refused(rebuild), "replace 1/8"},
		{refused(shrink), "replace 1/8"},
		{refused(resend).with(func(n *nonce) { n.Outdated = true }), "replace 1/8"},
	}},
	bump: {"It is below the fee limit. An error that says \"underpriced\" starts here", "Replace it at the next fee bump, again and again", []example{
		{nonceAt(calm, 1, 8).answered(TooCheap), "replace 2/8"},
	}},
	halve: {"It has more than one call. An error that says \"too much gas\" starts here", "Replace it with half the batch at the quote's tip, again and again", []example{
		{nonceAt(calm, 1, 8).answered(TooLarge), "replace 1/4"},
		{refused(bump).at(17, 4), "replace 1/2"},
		{refused(bump).at(2, 4).with(func(n *nonce) { n.quote.Ceiling = gwei(2); n.quote.BaseFee = gwei(1) }), "replace 1/2"},
	}},
	bumpHalved: {"It is below the fee limit", "Replace it at the next fee bump, again and again", []example{
		{refused(halve).at(1, 1), "replace 2/1"},
	}},
	recheck: {"The node suggests more than the fee limit", "Replace it at the quote's tip, in case the refusals have ended", []example{
		{refused(bump).at(17, 1).quoted(stuckHigh), "replace 1/1"},
	}},
	lastResort: {"The node suggests more than the fee limit, and did answer", "Replace it at the last resort", []example{
		{refused(lastResort).at(1, 1).quoted(stuckHigh), "replace 500/1"},
	}},
	void: {"It has a call", "Void it at the quote's tip, and then at the fee limit", []example{
		{refused(bump).at(17, 1), "void 1"},
		{refused(recheck).at(17, 1).quoted(stuckHigh).with(func(n *nonce) { n.answer = NoReply }), "void 1"},
		{refused(void).at(1, 1).with(func(n *nonce) { n.SelfTransfer = true }), "void 17"},
	}},
	handOver: {"Another sender could take a call. An error that says \"insufficient funds\" starts here", "Hand over", []example{
		{nonceAt(calm, 1, 8).answered(NoFunds).with(func(n *nonce) { n.Movable = true }), "hand over"},
	}},
	rest: {"Always", "Replace it at the quote's tip, with the calls that a void had put aside. Rest for `relayer.resubmit_after`, or until the node suggests more, and start again at 3", []example{
		{refused(handOver).at(17, 1).with(func(n *nonce) { n.SelfTransfer = true }), "replace 1/1"},
		{refused(handOver).at(17, 0), "void 1"},
	}},
}

func TestTheManualShowsThePolicy(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range [][]row{decisions, remedies} {
		var text strings.Builder
		for i, r := range table {
			fmt.Fprintf(&text, "| %d | %s | %s |\n", i+1, r.when, r.then)
			for j, e := range r.examples {
				if _, action := Decide(e.nonce.State, e.nonce.Tx, e.nonce.quote); e.nonce.describe(action) != e.want {
					t.Errorf("%q, example %d: got %s; want %s", r.when, j+1, e.nonce.describe(action), e.want)
				}
			}
			if kind, _, _ := strings.Cut(r.examples[0].want, " "); !strings.HasPrefix(strings.ToLower(r.then), kind) && !strings.Contains(r.then, "remedy") {
				t.Errorf("%q: the manual says %q, and the example %q", r.when, r.then, r.examples[0].want)
			}
		}
		if !strings.Contains(string(manual), "|---|---|---|\n"+text.String()+"\n") {
			t.Errorf("docs/architecture.md lacks this table:\n%s", &text)
		}
	}
}

func (n nonce) with(change func(*nonce)) nonce {
	change(&n)
	return n
}

func (n nonce) quoted(q gas.Quote) nonce { return n.with(func(n *nonce) { n.quote = q }) }

func (n nonce) later() nonce { return n.with(func(n *nonce) { n.Next = false }) }

func (n nonce) withdrawn() nonce {
	return n.with(func(n *nonce) { n.Withdrawn, n.Outdated = true, true })
}

// at gives the newest version another tip and size.
func (n nonce) at(tip int64, calls int) nonce {
	n.Price, n.Calls = calm.PriceAt(gwei(tip)), calls
	if n.Accepted() {
		n.LastAcceptedPrice = new(n.Price)
	}
	return n
}
