package uwu

import (
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

func TestACancelledSignalEndsOnlyWhenNobodyCanSubmitIt(t *testing.T) {
	for _, stranger := range []bool{false, true} {
		t.Run(map[bool]string{false: "a newer one is final", true: "a stranger submits it"}[stranger], func(t *testing.T) {
			w := newWorld(t)
			asOf := w.Head().Time - 100
			w.SetAutomine(false)
			signal := w.publish(asOf)
			w.eventually("a pooled signal", func() bool { return len(w.Pending()) == 1 })
			seen := w.Pending()[0].Data()
			w.review(signal, intent.Cancel)
			w.eventually("a self-transfer", func() bool { pool := w.Pending(); return len(pool) == 1 && len(pool[0].Data()) == 0 })
			w.SetAutomine(true)
			w.Mine(25)
			w.eventually("the reason to name the signature", func() bool { return strings.Contains(w.Intent(signal.ID).Reason, "anyone who saw its signature") })

			if stranger {
				w.Send(owner, w.At.SignalRegistry, seen)
				w.AwaitCode(signal.ID, intent.Held, intent.CodeOutcomeUnknown)
				return
			}
			if published := w.latestSignal(brics.DefaultPortfolioID).AsOf; published != 0 {
				t.Fatalf("the registry has a signal as of %d", published)
			}
			w.Await(w.publish(asOf+1).ID, intent.Mined)
			w.AwaitCode(signal.ID, intent.Queued, intent.CodeCancelling)
			w.eventually("the signal to be cancelled", func() bool {
				w.Mine(10)
				w.CatchUp()
				return w.Intent(signal.ID).State == intent.Cancelled
			})
		})
	}
}
