package verify

import (
	"encoding/json"
	"math"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Other packages' buckets, with as much of each record as is compared. Their names and JSON are
// the store's format, which changes only with a new number.
const (
	cursorCell   = store.Cell[cursor]("watcher.state")
	liveNonces   = store.Set("relayer.live")
	overheads    = store.Table[intent.Overhead]("intent.overheads")
	outcomes     = store.Table[intent.View]("intent.outcomes")
	recipeTexts  = store.Table[string]("action.recipes")
	trades       = store.Table[trade]("escrow.trades")
	unreadTrades = store.Set("escrow.unread")
)

// The settings of the contracts that the built-in flows call.
const (
	escrowSetting      = "escrow"
	attestationSetting = "attestation_registry"
	creditSetting      = "credit_registry"
	signalSetting      = "signal_registry"
)

type cursor struct {
	Head       chain.Block `json:"head"`
	Final      chain.Block `json:"final"`
	FirstBlock uint64      `json:"firstBlock"`
}

// books is what is read of the store before the node is asked. Intents and trades are read in pages later.
type books struct {
	cursor
	contracts map[string]common.Address
	custodies map[common.Address]intent.Custody
	recipes   map[common.Hash]string
	overheads []intent.Overhead
	// inFlight holds the nonces whose transactions the daemon still follows.
	inFlight map[intent.AccountNonce]bool
	// attestations holds the digest of each payment attestation that was signed or given to relay,
	// and prunedAttestations of those that landed an intent which retention has removed.
	attestations, prunedAttestations map[common.Hash]bool
	// earliest is the first block that an entry of the books names.
	earliest uint64
	// wholeFrom is the first block from which on no fee is missing from the books.
	wholeFrom uint64
}

// bookingSlack covers the time between the entries that share one transaction.
const bookingSlack = time.Minute

func readBooks(tx store.Tx) *books {
	id := store.IdentityIn(tx)
	b := &books{
		contracts: id.Contracts, custodies: map[common.Address]intent.Custody{}, recipes: map[common.Hash]string{}, earliest: math.MaxUint64,
		inFlight: map[intent.AccountNonce]bool{}, attestations: map[common.Hash]bool{}, prunedAttestations: map[common.Hash]bool{},
	}
	b.cursor, _ = cursorCell.Get(tx)
	for key, custody := range intent.Custodies.Scan(tx, store.Range{}) {
		b.custodies[common.Address(key)] = custody
	}
	for key, text := range recipeTexts.Scan(tx, store.Range{}) {
		b.recipes[common.Hash(key)] = text
	}
	for key := range liveNonces.Scan(tx, store.Range{}) {
		b.inFlight[intent.AccountNonce{Sender: common.Address(key), Nonce: store.LastNumber(key)}] = true
	}
	for _, outcome := range outcomes.Scan(tx, store.Range{}) {
		b.prunedAttestations[outcome.Result.Hash(attestationResult)] = true
	}
	for _, overhead := range overheads.Scan(tx, store.Range{}) {
		b.overheads, b.earliest = append(b.overheads, overhead), min(b.earliest, overhead.Block)
	}

	whole := wholeSince(tx)
	if !whole.IsZero() {
		b.wholeFrom = math.MaxUint64
	}
	for in := range intent.Matching(tx, intent.Filter{}) {
		if block, _ := in.SettledAt(); in.State.Landed() {
			b.earliest = min(b.earliest, block)
			if in.Date().After(whole) {
				b.wholeFrom = min(b.wholeFrom, block)
			}
		}
		if in.Kind == kindPayment || in.Kind == kindRelayedPayment {
			b.addAttestations(tx, in, id)
		}
	}
	return b
}

// wholeSince returns the end of the time for which fees were pruned or never kept, or zero.
func wholeSince(tx store.Tx) time.Time {
	const firstFormatWithFees = 4
	switch gaps := intent.GapsIn(tx, intent.Period{}); {
	case !store.HasFormat(tx, firstFormatWithFees):
		return time.Now()
	case gaps.PrunedUntil.After(gaps.UnbookedUntil):
		return gaps.PrunedUntil.Add(bookingSlack)
	default:
		return gaps.UnbookedUntil
	}
}

func (b *books) addAttestations(tx store.Tx, in *intent.Intent, id store.Identity) {
	for _, attempt := range in.Attempts {
		b.attestations[attempt.Digest] = true
	}
	var given struct{ Relayed, Renewed *uwu.Attestation }
	for _, record := range []json.RawMessage{in.Request, in.Notes} {
		if record == nil {
			continue
		}
		if err := json.Unmarshal(record, &given); err != nil {
			tx.Fail(err)
		}
	}
	for _, a := range []*uwu.Attestation{given.Relayed, given.Renewed} {
		if a != nil {
			b.attestations[uwu.Domain(id.ChainID, id.Contracts[escrowSetting]).Message(a.Payload()).Digest()] = true
		}
	}
}
