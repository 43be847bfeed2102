package relayer

import (
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// runsOf reads a word as a lane and a letter as an intent. S depends on
// msg.sender, and R has no event to prove it.
func runsOf(text string) (runs []laneRun) {
	for word := range strings.FieldsSeq(text) {
		var run laneRun
		for _, letter := range word {
			in := &intent.Intent{Draft: intent.Draft{Subject: string(letter)}, Attempts: []intent.Attempt{{Effect: common.Hash{1}}}}
			switch letter {
			case 'S':
				in.From = common.Address{1}
			case 'I':
				in.Isolated, in.Reverts = true, 1
			case 'R':
				in.Attempts[0].Effect = common.Hash{}
			}
			run = append(run, in)
		}
		runs = append(runs, run)
	}
	return runs
}

// spell is the reverse of runsOf, with a bar between two batches.
func spell(batches ...batch) string {
	texts := make([]string, len(batches))
	for i, b := range batches {
		for _, run := range b {
			for _, in := range run {
				texts[i] += in.Subject
			}
			texts[i] += " "
		}
	}
	return strings.TrimSpace(strings.Join(texts, "| "))
}

func TestBatchesFillUpWithWholeLanes(t *testing.T) {
	multicall := common.Address{0xca}
	for name, c := range map[string]struct {
		multicall   common.Address
		lanes, want string
	}{
		"an exact fit":                      {multicall, "ab c d", "ab c d"},
		"one too many":                      {multicall, "ab c d e", "ab c d | e"},
		"a lane is not cut to fit":          {multicall, "abc de", "abc | de"},
		"direct calls go alone and last":    {multicall, "S a R b", "a b | S | R"},
		"so do isolated ones that reverted": {multicall, "I I a", "a | I | I"},
		"what follows one waits":            {multicall, "Sa b", "b | S"},
		"one waits behind its lane":         {multicall, "aSb c", "a c"},
		"no Multicall3":                     {common.Address{}, "ab c", "a | c"},
	} {
		if got := spell(batchesOf(runsOf(c.lanes), c.multicall, 4)...); got != c.want {
			t.Errorf("%s: got %q; want %q", name, got, c.want)
		}
	}
}

func TestSplittingNeverPutsALaneInTwoTransactions(t *testing.T) {
	for lanes, want := range map[string]string{"a b c d": "a b | c d", "abc d e": "abc | d e", "abcde": "ab", "ab": "a"} {
		if got := spell(batch(runsOf(lanes)).split()...); got != want {
			t.Errorf("%q: got %q; want %q", lanes, got, want)
		}
	}
}
