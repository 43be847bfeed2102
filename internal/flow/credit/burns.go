package credit

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	codeNonceBurnt intent.Code    = "NONCE_BURNT"
	alertBurnt     flow.AlertName = "nonce_burnt"
	// The wait doubles with each burn in a row. One burn is harmless, so the second alerts.
	firstBurnWait, longestBurnWait = 500 * time.Millisecond, 10 * time.Minute
	burnsToAlert                   = 2
)

// burnt reports whether an intent's nonce was spent with no commit to show for it.
// Anybody can do that with a payload from the mempool, and we pay for the revert.
func (l *lane) burnt(in *intent.Intent) bool {
	signedAt := in.LastAttempt().Nonce
	return l.isTracked && in.Signed() && l.record.NextNonce <= signedAt && signedAt < l.nonce
}

func backsOff(in *intent.Intent) bool { return in.State == intent.Queued && in.Code == codeNonceBurnt }

// afterBurn counts a burnt nonce towards the subject's rate limit, and backs off the intent. score is
// what the intent would commit.
func (p *preparation) afterBurn(l *lane, in *intent.Intent, score uint16) relayer.Decision {
	burns := l.record.Burns + 1
	status := intent.Queued.Because(codeNonceBurnt, "somebody spent nonce %d of %s in RiskOracle without committing it; burnt in a row: %d",
		in.LastAttempt().Nonce, l.subject, burns)
	return relayer.Decision{
		Status: status, RetryAt: p.Ledger.Now().Add(min(firstBurnWait<<min(burns-1, 20), longestBurnWait)),
		Save: func(tx store.Tx, in *intent.Intent) {
			record := trackedIn(tx, l.subject)
			if record == nil {
				return
			}
			if burns == 1 || score < record.BurntScore {
				record.BurntScore = score
			}
			record.Burns, record.NextNonce = burns, max(record.NextNonce, l.nonce)
			record.countCommit(p.at.Time)
			record.save(tx)
			if burns == burnsToAlert {
				p.Alert(tx, flow.Alert{Name: alertBurnt, Message: status.Reason, Intent: in})
			}
		},
	}
}
