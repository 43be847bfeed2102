package verify

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// Kind is what a finding is about.
type Kind string

// The kinds of thing that are checked.
const (
	Intent      Kind = "intent"
	Transaction Kind = "transaction"
	Release     Kind = "release"
	Trade       Kind = "trade"
	Block       Kind = "block"
)

// Report is the outcome for the blocks FromBlock to ToBlock.
type Report struct {
	ChainID uint64 `json:"chainId"`
	// Checked counts what was compared in full, whether it agrees or not.
	Checked   Counts    `json:"checked"`
	Findings  []Finding `json:"findings"`
	Unchecked []Skipped `json:"unchecked"`
	FromBlock uint64    `json:"fromBlock"`
	ToBlock   uint64    `json:"toBlock"`
	// Others are the reports of the config's further chains.
	Others []Report `json:"others,omitempty"`
}

// Add takes in another chain's report. Its findings are repeated here, so that a script which reads only those misses none.
func (r *Report) Add(other Report) {
	r.Others = append(r.Others, other)
	for _, f := range other.Findings {
		f.About += fmt.Sprintf(" on chain %d", other.ChainID)
		r.Findings = append(r.Findings, f)
	}
}

// Counts has a number for each kind of record.
type Counts struct {
	Intents      int `json:"intents"`
	Transactions int `json:"transactions"`
	Releases     int `json:"releases"`
	Trades       int `json:"trades"`
}

// Finding is a difference between the books and the chain.
type Finding struct {
	Kind Kind `json:"kind"`
	// About is an intent's id, a trade's id, a hash, or an account and its nonces.
	About   string `json:"about"`
	Message string `json:"message"`
}

// Skipped is all of one kind that could not be checked in full for one reason.
type Skipped struct {
	Kind   Kind   `json:"kind"`
	Reason Reason `json:"reason"`
	Count  uint64 `json:"count"`
	// Examples names the first few.
	Examples []string `json:"examples"`
}

const maxExamples = 10

// Reason says why something could not be checked.
type Reason string

const (
	whyPruned    Reason = "the node does not serve that history or state"
	whyLater     Reason = "the node is behind the daemon, or the daemon has yet to follow a reorg"
	whyFinality  Reason = "the node does not say that the block is final"
	whyNoHash    Reason = "an earlier release landed it and kept no block hash; the rest agrees"
	whyByState   Reason = "an earlier release landed it by the contract's state, which agrees"
	whyReplaced  Reason = "its contract has been replaced, and the books no longer have that address"
	whyCustom    Reason = "only the program that added this kind knows what its log means; the rest agrees"
	whyWrapped   Reason = "another contract or function passed the signature on, so the call cannot be read"
	whyNoTrace   Reason = "only a trace could show that the call did not fail or answer false"
	whyInFlight  Reason = "the daemon has yet to book it"
	whyNoFee     Reason = "the daemon signed it but got no receipt, so the books have its fee as unknown"
	whyNoKey     Reason = "the key's address could not be read; see `sigrelay keys list`"
	whyNoPrice   Reason = "the node's receipt has no gas price"
	whyOlder     Reason = "it may be older than the books or the period"
	whyWallet    Reason = "the daemon only signs an action's messages with this key, and its owner may send with it"
	whyRetention Reason = "retention has removed its records"
	whySetup     Reason = "the daemon did not send it, and it is of a kind that deploy, roles and keys send"
	whyMoved     Reason = "the node has only newer state than the daemon, which has yet to read the change"
)

// verdict is the outcome of one comparison. The zero verdict agrees.
type verdict struct {
	difference string
	unchecked  Reason
}

func differs(format string, args ...any) verdict {
	return verdict{difference: fmt.Sprintf(format, args...)}
}

func unchecked(why Reason) verdict { return verdict{unchecked: why} }

func newReport(chainID uint64) Report {
	return Report{ChainID: chainID, Findings: []Finding{}, Unchecked: []Skipped{}}
}

func (r *Report) add(kind Kind, about string, v verdict) { r.addMany(kind, about, 1, v) }

func (r *Report) differs(kind Kind, about, format string, args ...any) {
	r.add(kind, about, differs(format, args...))
}

func (r *Report) skip(kind Kind, about string, why Reason) { r.add(kind, about, unchecked(why)) }

// addMany records one verdict on count things.
func (r *Report) addMany(kind Kind, about string, count uint64, v verdict) {
	if v.unchecked != "" {
		i := slices.IndexFunc(r.Unchecked, func(s Skipped) bool { return s.Kind == kind && s.Reason == v.unchecked })
		if i < 0 {
			i, r.Unchecked = len(r.Unchecked), append(r.Unchecked, Skipped{Kind: kind, Reason: v.unchecked})
		}
		skipped := &r.Unchecked[i]
		skipped.Count += count
		if len(skipped.Examples) < maxExamples {
			skipped.Examples = append(skipped.Examples, about)
		}
		return
	}
	if v.difference != "" {
		r.Findings = append(r.Findings, Finding{kind, about, v.difference})
	}
	switch kind {
	case Intent:
		r.Checked.Intents += int(count)
	case Transaction:
		r.Checked.Transactions += int(count)
	case Release:
		r.Checked.Releases += int(count)
	case Trade:
		r.Checked.Trades += int(count)
	}
}

func (c Counts) String() string {
	return fmt.Sprintf("intents: %d, transactions: %d, releases: %d, trades: %d", c.Intents, c.Transactions, c.Releases, c.Trades)
}

// Show lays a report out for people.
func Show(p *show.Page, r Report) {
	for _, chain := range append([]Report{r}, r.Others...) {
		if r.Others != nil {
			p.Linef("Chain %d:", chain.ChainID)
		}
		p.Linef("Checked blocks %d to %d (%s).", chain.FromBlock, chain.ToBlock, chain.Checked)
		for _, s := range chain.Unchecked {
			p.Linef("Not checked (%s: %d, such as %s): %s.", s.Kind, s.Count, s.Examples[0], s.Reason)
		}
	}
	for _, f := range r.Findings {
		p.Linef("Difference in %s %s: %s.", f.Kind, f.About, f.Message)
	}
	if len(r.Findings) == 0 {
		p.Linef("Found no difference.")
	}
}
