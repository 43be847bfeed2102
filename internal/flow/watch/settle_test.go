package watch

import (
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/watcher"
)

// bench is a service of one watch, of E(string text), inside one transaction.
type bench struct {
	*service
	t    *testing.T
	tx   store.Tx
	sent []string
}

func onBench(t *testing.T, test func(*bench)) {
	t.Helper()
	b := &bench{t: t}
	b.service = &service{Parts: flow.Parts{
		Ledger:  intent.NewLedger(time.Now),
		Publish: func(_ store.Tx, event string, _ json.RawMessage) { b.sent = append(b.sent, event) },
	}}
	b.configure("from_block = 0")
	err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
		b.tx = tx
		b.adopt(tx, 0)
		test(b)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func (b *bench) configure(more string) {
	b.watches = watches{mustParse(b.t, entry("E(string text)", more))}
}

// standAt puts the watcher's cursor on a block that is final.
func (b *bench) standAt(number uint64, caughtUp bool) watcher.Position {
	block := chain.Block{Number: number}
	at := watcher.Position{Head: block, Confirmed: number, Final: block, CaughtUp: caughtUp}
	store.Cell[watcher.Position]("watcher.state").Put(b.tx, at)
	return at
}

func (b *bench) advance(head uint64, logs ...types.Log) {
	if err := b.Advance(b.tx, watcher.Step{Position: b.standAt(head, true), Seen: logs}); err != nil {
		b.t.Error(err)
	}
}

// textLogs returns logs of block 5.
func textLogs(count int, text string) (logs []types.Log) {
	log := logOf("E(string)", nil, "20")
	log.BlockNumber, log.Data = 5, slices.Concat(log.Data, common.BigToHash(big.NewInt(int64(len(text)))).Bytes(), []byte(text))
	for log.Index = range uint(count) {
		logs = append(logs, *log)
	}
	return logs
}

func TestABacklogWaitsOutAHalt(t *testing.T) {
	onBench(t, func(b *bench) {
		b.advance(5, textLogs(settleBatch, "")...)
		b.sent = nil
		b.standAt(5, false)
		if more := b.workOff(b.tx, "w"); more || len(b.sent) > 0 {
			t.Errorf("in a halt, %d notices were sent; more: %t", len(b.sent), more)
		}
		b.standAt(5, true)
		if b.workOff(b.tx, "w"); !slices.Equal(b.sent, slices.Repeat([]string{"event.final"}, settleBatch)) {
			t.Errorf("after the halt: %v", b.sent)
		}
	})
}

func TestRaisingFromBlockTakesNoEventBack(t *testing.T) {
	onBench(t, func(b *bench) {
		logs := textLogs(settleBatch+1, "")
		b.advance(5, logs...)
		for b.workOff(b.tx, "w") {
		}
		if err := b.Unwind(b.tx, 4); err != nil {
			t.Error(err)
		}
		b.advance(5, logs...) // This leaves the last event in doubt.
		b.sent = nil
		b.configure("from_block = 6")
		b.advance(6)
		if p, _ := progresses.Get(b.tx, []byte("w")); len(b.sent) > 0 || p.Next != 5 {
			t.Errorf("sent %v, and reads from block %d; want nothing, and block 5", b.sent, p.Next)
		}
	})
}

func TestLargeEventsAreSpreadOverTransactions(t *testing.T) {
	const count, size = 4, maxArgs - 100
	onBench(t, func(b *bench) {
		b.advance(5, textLogs(count, strings.Repeat("a", size))...)
		if len(b.sent)*size > settleBatch*eventBytes {
			t.Errorf("one transaction sent %d notices of %d bytes", len(b.sent), size)
		}
		for range count {
			b.workOff(b.tx, "w")
		}
		if len(b.sent) != 2*count {
			t.Errorf("in the end: %v", b.sent)
		}
	})
}

func TestArgumentsThatAreTooLargeGiveWayToAMarker(t *testing.T) {
	w := mustParse(t, entry("E(string text)", ""))
	for character, omitted := range map[string]bool{"a": false, "\x01": true, "<": true} { // The last two are stored as six bytes.
		event, is := decoder{}.match(w, &textLogs(1, strings.Repeat(character, 200_000))[0])
		if is != wanted || (string(event.Args) == `{"(omitted)":"200064"}`) != omitted {
			t.Errorf("%q: verdict %d, with %d bytes of args: %.40s", character, is, len(event.Args), event.Args)
		}
	}
}

func TestAnEventInAGapIsSettledOnlyByEvidence(t *testing.T) {
	log := textLogs(1, "")[0]
	minedAgain := log
	minedAgain.BlockNumber, minedAgain.BlockHash = 30, common.Hash{30}
	rewind := func(b *bench) { _ = b.Unwind(b.tx, 4) }
	for name, c := range map[string]struct {
		then func(*bench)
		want string
	}{
		"time passes":        {func(b *bench) { b.advance(99) }, ""},
		"a rewind finds it":  {func(b *bench) { rewind(b); b.advance(20, log) }, "event.final"},
		"a rewind misses it": {func(b *bench) { rewind(b); b.advance(20) }, "event.removed"},
		"a rewind skips it":  {func(b *bench) { b.skipTo(20); b.advance(99) }, ""},
		"it is mined again":  {func(b *bench) { b.advance(30, minedAgain) }, "event.removed event.confirmed event.final"},
	} {
		t.Run(name, func(t *testing.T) {
			onBench(t, func(b *bench) {
				alerts := 0
				b.Alert = func(store.Tx, flow.Alert) { alerts++ }
				at := watcher.Position{Head: chain.Block{Number: 5}, Confirmed: 5, Final: chain.Block{Number: 4}}
				store.Cell[watcher.Position]("watcher.state").Put(b.tx, at)
				_ = b.Advance(b.tx, watcher.Step{Position: at, Seen: []types.Log{log}})
				b.skipTo(20)
				c.then(b)
				if got := strings.Join(b.sent, " "); got != strings.TrimSpace("event.confirmed "+c.want) || alerts != 1 {
					t.Errorf("sent %q, with %d alerts", got, alerts)
				}
				if held := len(failures(b.tx, 9)) > 0; held != (c.want == "") || len(checkStore(b.tx)) > 0 {
					t.Errorf("held: %t; faults: %v", held, checkStore(b.tx))
				}
			})
		})
	}
}

// skipTo unwinds to block 4, and skips the blocks from there to head.
func (b *bench) skipTo(head uint64) {
	step := watcher.Step{Position: b.standAt(head, true), Gap: &watcher.Gap{From: 5, To: head}}
	if err := errors.Join(b.Unwind(b.tx, 4), b.Advance(b.tx, step)); err != nil {
		b.t.Error(err)
	}
}
