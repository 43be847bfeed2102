package daemon

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Flow turns JSON requests into contract calls. A request that it accepts is stored as an
// intent, which is prepared again until one of its calls is on the chain.
type Flow struct {
	// Name is up to 32 of a-z, 0-9 and "-". The flow's route is POST /v1/custom/NAME. Its
	// scope, and the kind of its intents, is "custom:NAME".
	Name string
	// Check refuses a request, a JSON object, with an error that the requester is shown. Or it
	// names the request's lane: requests that share a contract nonce need the same. A lane's
	// intents go in order, one at a time. No two flows share a lane.
	Check func(request json.RawMessage) (lane string, err error)
	// Prepare returns the call to send for the first intent of a lane. It is called right
	// before sending, and again when a transaction is replaced or ends without the effect.
	//
	// An error that wraps [ErrReject] ends the intent. Any other is shown on the intent, which
	// is tried again after a wait. After five seconds ctx ends, and the answer is no longer awaited.
	Prepare func(ctx context.Context, round Round) (Call, error)

	// Addresses are the contracts whose events prove the calls, if any do. Keep each
	// for as long as a call to it could land.
	Addresses []common.Address
	// Effect is given each of their logs as soon as it is in a block, whoever caused it. It
	// returns the [Call.Effect] that the log proves, or zero. It may be given a log twice.
	// A panic counts as a missed log.
	Effect func(log types.Log) common.Hash
}

// ErrReject is how [Flow.Prepare] gives up, as in fmt.Errorf("%w: the vault is closed", ErrReject).
// A reorg undoes that until the head of the time is final. If an earlier attempt lands, the intent is mined all the same.
var ErrReject = errors.New("rejected by its flow")

// Round is one intent, and the state of the chain for which it is prepared.
type Round struct {
	// ID is the intent's id in the API.
	ID      string
	Request json.RawMessage
	// Attempts are the intent's earlier calls, oldest first, less some that have expired.
	// None has had its effect so far, but anybody may have seen them and may submit them.
	Attempts []Call
	// Revert is the error with which the last attempt has just failed in simulation, if it has.
	Revert string

	ChainID uint64
	// Time is when the next block is expected, in Unix seconds. Use it, never the wall clock.
	Time uint64
	// Read calls a view function, and returns its output. It sees the block up to which
	// [Flow.Effect] has been given the logs.
	Read func(ctx context.Context, to common.Address, data []byte) ([]byte, error)
}

// Call is one attempt to fulfil an intent. It sends no ether, and must not depend on msg.sender.
type Call struct {
	To   common.Address
	Data []byte
	// Effect identifies the event that proves the call: a hash of the event's fields, with the
	// contract nonce and all that the call moves. Such a call may be in several transactions at once, so the contract must
	// accept only one of an intent's calls, and only once.
	//
	// Leave it zero if the contract has no nonce. The call is then sent alone, its receipt
	// is the proof, and a transaction that replaces it makes the same call.
	Effect common.Hash
	// ValidUntil is the last block time at which the call can succeed; 0 is for ever.
	ValidUntil uint64
}
