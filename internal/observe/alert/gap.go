package alert

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Gaps returns a handler that raises an alert whenever the watcher skips blocks.
func (m *Monitor) Gaps() watcher.Handler { return gaps{m} }

type gaps struct{ *Monitor }

func (gaps) Addresses(store.Tx) []common.Address { return nil }

func (gaps) Unwind(store.Tx, uint64) error { return nil }

func (g gaps) Advance(tx store.Tx, step watcher.Step) error {
	if gap := step.Gap; gap != nil {
		g.raise(tx, Alert{Event: webhook.AlertHistoryGap, About: aboutChain, Message: fmt.Sprintf(
			"blocks %d to %d were skipped, since the node refuses them; what the flows already knew of, and intents that were not final, are checked again from state, but all that began in those blocks is missed",
			gap.From, gap.To)}, "")
	}
	return nil
}
