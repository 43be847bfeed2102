package relayer

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// passingObstacle is how long a sender may be held up before it counts as unable to send.
const passingObstacle = 5 * time.Second

// Problem says why no sender can send anything, and is empty if one can. A spent
// budget is no such reason, since releases go on. It must not be called in a transaction.
func (r *Relayer) Problem() (problem string) {
	now := r.opts.Ledger.Now()
	for _, s := range r.senders {
		if !s.pooled {
			continue
		}
		if problem = s.problem(now); problem == "" {
			return ""
		}
	}
	if len(r.opts.Senders) == 0 && r.anyForThePool(now) {
		problem = "keys.senders is empty"
	}
	if problem != "" {
		problem = "nothing can be sent: " + problem
	}
	return problem
}

func (s *sender) problem(now time.Time) string {
	s.report.mu.Lock()
	defer s.report.mu.Unlock()
	for stage, o := range s.report.obstacles {
		if o != nil && o.code != codeBudgetReached && now.Sub(s.report.since[stage]) >= min(passingObstacle, s.opts.ResubmitAfter) {
			return o.reason
		}
	}
	if s.report.broke {
		return fmt.Sprintf("%s holds %s, too little for gas; send it funds", s.address, s.report.account.Balance)
	}
	return ""
}

func (r *Relayer) anyForThePool(now time.Time) bool {
	found, _ := store.Read(context.Background(), r.opts.Store, func(tx store.Tx) bool {
		for _, urgent := range priorities {
			for range intent.Due(tx, common.Address{}, urgent, now) {
				return true
			}
		}
		return false
	})
	return found
}
