package relayer_test

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/relayer"
)

// pings is a flow that calls ping() on a contract once for each intent, until a deadline.
type pings struct {
	contract common.Address
	deadline uint64
}

func (p pings) Prepare(_ context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	plan := relayer.Plan{}
	for _, lane := range lanes {
		in := lane[0] // The others get no decision, so they wait.
		if at.Time > p.deadline {
			plan[in.ID] = relayer.Decision{Status: intent.Rejected.Because("TOO_LATE", "the deadline has passed")}
			continue
		}
		// With no Effect, the call is sent alone and its receipt is the proof.
		call := &intent.Attempt{To: p.contract, Data: crypto.Keccak256([]byte("ping()"))[:4], ValidUntil: p.deadline}
		plan[in.ID] = relayer.Decision{Attempt: call}
	}
	return plan, nil
}

// A flow decides from the chain's state at one moment. Once it is given to
// [relayer.Relayer.Register], the relayer asks it before every send and every
// replacement. Here the example does the asking.
func ExampleFlow() {
	var flow relayer.Flow = pings{contract: common.Address{0xc0}, deadline: 1000}
	in := &intent.Intent{ID: intent.ID{1}, Draft: intent.Draft{Kind: "ping", Lane: "ping"}}

	for _, blockTime := range []uint64{990, 1002} {
		plan, err := flow.Prepare(context.Background(), relayer.Moment{Time: blockTime}, [][]*intent.Intent{{in}})
		if err != nil {
			fmt.Println(err)
			return
		}
		if decision := plan[in.ID]; decision.Sends() {
			fmt.Printf("at %d: send %#x\n", blockTime, decision.Attempt.Data)
		} else {
			fmt.Printf("at %d: %s, %s\n", blockTime, decision.Status.State, decision.Status.Reason)
		}
	}
	// Output:
	// at 990: send 0x5c36b186
	// at 1002: rejected, the deadline has passed
}
