package bench

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

// trip is one HTTP request to the node.
type trip struct {
	from, to time.Time
	methods  []string
	answer   []byte
}

func (t trip) sends() bool { return slices.Contains(t.methods, "eth_sendRawTransaction") }

// refusals counts the errors in the answer. A revert inside a simulation is none.
func (t trip) refusals() int { return bytes.Count(t.answer, []byte(`"error":{"code":-32`)) }

// trace is in the order of the answers.
type trace []trip

func (tr trace) where(keep func(trip) bool) trace {
	return slices.DeleteFunc(slices.Clone(tr), func(t trip) bool { return !keep(t) })
}

// showing keeps the requests that tell of a block, by its hash or by its number alone.
func (tr trace) showing(number uint64, hash common.Hash) trace {
	return tr.where(func(t trip) bool {
		return bytes.Contains(t.answer, []byte(hash.Hex())) ||
			slices.Contains(t.methods, "eth_blockNumber") && bytes.Contains(t.answer, fmt.Appendf(nil, `"result":"%#x"`, number))
	})
}

// roundTrips is the length of the longest chain of requests that do not overlap, and are answered by a time.
func (tr trace) roundTrips(by time.Time) int {
	answered := tr.where(func(t trip) bool { return !t.to.After(by) })
	if len(answered) == 0 {
		return 0
	}
	return 1 + answered.roundTrips(slices.MaxFunc(answered, byStart).from)
}

func byStart(a, b trip) int { return a.from.Compare(b.from) }

func (tr trace) calls() int { return tr.sum(func(t trip) int { return len(t.methods) }) }

func (tr trace) sum(of func(trip) int) (total int) {
	for _, t := range tr {
		total += of(t)
	}
	return total
}

// logCalls lists the calls by method, with -v.
func (tr trace) logCalls(b *testing.B, title string) {
	if !testing.Verbose() {
		return
	}
	counts := map[string]int{}
	for _, t := range tr {
		for _, method := range t.methods {
			counts[method]++
		}
	}
	text := fmt.Sprintf("%s: %d calls in %d requests, %d refused", title, tr.calls(), len(tr), tr.sum(trip.refusals))
	for _, method := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }) {
		text += fmt.Sprintf("\n%6d %s", counts[method], method)
	}
	b.Log(text)
}

// logRequests lists each request, timed from zero, with -v.
func (tr trace) logRequests(b *testing.B, title string, zero time.Time) {
	if !testing.Verbose() {
		return
	}
	for _, t := range slices.SortedFunc(slices.Values(tr), byStart) {
		title += fmt.Sprintf("\n%6d → %6d ms %8d B  %s", t.from.Sub(zero).Milliseconds(), t.to.Sub(zero).Milliseconds(), len(t.answer), strings.Join(t.methods, " "))
		if refused := t.refusals(); refused > 0 {
			title += fmt.Sprintf(" (%d refused)", refused)
		}
	}
	b.Log(title)
}
