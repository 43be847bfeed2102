package verify

import (
	"bytes"
	"encoding/json"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const (
	kindPayment        intent.Kind = "payment"
	kindRelayedPayment intent.Kind = "payment.relay"
	kindAction         intent.Kind = "action"

	attestationResult = "attestationHash"
)

var (
	escrowABI   = bindings.NewUwuEscrow()
	registryABI = bindings.NewAttestationRegistry()
)

// kinds has, for each built-in kind but actions, its contract's setting and what proves it.
var kinds = map[intent.Kind]struct {
	contract string
	describe func(*claim) error
}{
	kindPayment:          {escrowSetting, asking(release)},
	kindRelayedPayment:   {escrowSetting, asking(release)},
	"dispute":            {escrowSetting, asking(dispute)},
	"refund":             {escrowSetting, asking(refund)},
	"attestation":        {attestationSetting, asking(attestation)},
	"attestation.relay":  {attestationSetting, asking(attestation)},
	"attestation.revoke": {attestationSetting, asking(revocation)},
	"profile":            {creditSetting, asking(signedProfile)},
	"profile.set":        {creditSetting, asking(givenProfile)},
	"profile.relay":      {creditSetting, asking(givenProfile)},
	"top_up":             {"", asking(coin)},
	"signal":             {signalSetting, asking(signal)},
}

// asking decodes an intent's request for a function that describes its proof.
func asking[R any](describe func(*claim, R)) func(*claim) error {
	return func(c *claim) error {
		var request R
		err := json.Unmarshal(c.Request, &request)
		if err == nil {
			describe(c, request)
		}
		return err
	}
}

func (r *run) claimOf(in *intent.Intent) (c claim, err error) {
	c.Intent = in
	switch kind, builtin := kinds[in.Kind]; {
	case builtin:
		if !in.Retired {
			c.contract = r.contracts[kind.contract]
		}
		err = kind.describe(&c)
	case in.Kind == kindAction:
		err = r.describeAction(&c)
	default:
		custom(&c)
	}
	return c, err
}

func release(c *claim, notice uwu.Notice) {
	digest := c.Result.Hash(attestationResult)
	// Another oracle, or a store from before a restore, may have spelt the reference differently.
	signedHere := c.Kind == kindPayment && slices.ContainsFunc(c.Attempts, func(a intent.Attempt) bool { return a.Digest == digest })
	// Parts are attested by their joint hash, which the digest covers.
	var notes struct{ SignedUntil uint64 }
	asPart := json.Unmarshal(c.Notes, &notes) == nil && notes.SignedUntil != 0
	c.event = func(log *types.Log) bool {
		e, err := escrowABI.UnpackReleasedEvent(log)
		return err == nil && e.TradeId == notice.TradeID && e.AttestationHash == digest && (!signedHere || asPart || e.EvidenceHash == notice.EvidenceHash)
	}
	c.state = func(reads *chain.Reads) *chain.Result[bool] {
		return chain.Read(reads, c.contract, escrowABI.PackUsedAttestations(digest), escrowABI.UnpackUsedAttestations)
	}
}

func dispute(c *claim, request struct{ TradeID common.Hash }) {
	c.event = func(log *types.Log) bool {
		e, err := escrowABI.UnpackDisputedEvent(log)
		return err == nil && e.TradeId == request.TradeID
	}
}

func refund(c *claim, request struct{ TradeID common.Hash }) {
	c.event = func(log *types.Log) bool {
		e, err := escrowABI.UnpackRefundedEvent(log)
		return err == nil && e.TradeId == request.TradeID
	}
}

func attestation(c *claim, asked ocx.Statement) {
	c.event = func(log *types.Log) bool {
		e, ok := ocx.AttestedFromLog(log)
		// The event shows the data only through its id, which takes the nonce that was signed.
		for _, a := range c.Attempts {
			if a.Effect == e.ID && (ocx.Claim{Statement: asked, IssuedAt: e.IssuedAt, Nonce: a.Nonce}).ID(e.Issuer) != e.ID {
				return false
			}
		}
		return ok && e.Subject == asked.Subject && e.Type == asked.Type && e.DataHash == asked.DataHash && e.URI == asked.URI && e.ExpiresAt == asked.ExpiresAt
	}
	c.state = func(reads *chain.Reads) *chain.Result[bool] {
		return chain.Read(reads, c.contract, registryABI.PackKindOf(c.Result.Hash("attestationId")), func(data []byte) (bool, error) {
			kind, err := registryABI.UnpackKindOf(data)
			return kind != 0, err
		})
	}
}

func revocation(c *claim, request struct{ AttestationID common.Hash }) {
	c.event = func(log *types.Log) bool {
		id, ok := ocx.RevokedFromLog(log)
		return ok && id == request.AttestationID
	}
}

// signedProfile is for a request that names only the subject. The values are those that were signed.
func signedProfile(c *claim, asked struct{ Subject ocx.Subject }) {
	c.event = func(log *types.Log) bool {
		e, ok := ocx.CommitFromLog(log)
		return ok && e.Subject == asked.Subject && (c.Retired || slices.ContainsFunc(c.Attempts, func(a intent.Attempt) bool {
			if e.Timestamp = 0; a.Data == nil { // A final intent keeps only the hash of its values.
				return a.Effect == e.Payload().Hash()
			}
			e.Timestamp = a.SignedAt // The event's time need not be the payload's.
			return isSigned(a.Data, e.Calldata(nil))
		}))
	}
}

func givenProfile(c *claim, asked ocx.Commit) {
	c.event = func(log *types.Log) bool {
		e, ok := ocx.CommitFromLog(log)
		return ok && e.Subject == asked.Subject && (e.Profile == asked.Profile || e.Version == ocx.V1 && e.Rating() == asked.Rating())
	}
}

func signal(c *claim, asked brics.Signal) {
	c.rest = func(tx *mined, _ []types.Log) verdict {
		if !tx.calls(c.contract) || !isSigned(tx.Input, asked.Calldata(nil)) {
			return differs("transaction %s did not give this signal to contract %s", tx.Hash, c.contract)
		}
		return verdict{}
	}
}

// payment is one of the chain's coin.
type payment struct {
	To     common.Address
	Amount *big.Int
}

func coin(c *claim, asked payment) {
	c.repeatable = true
	c.rest = func(tx *mined, _ []types.Log) verdict {
		if !tx.calls(asked.To) || tx.From != c.From || tx.Value == nil || tx.Value.ToInt().Cmp(asked.Amount) != 0 {
			return differs("transaction %s did not pay %s wei from %s to %s", tx.Hash, asked.Amount, c.From, asked.To)
		}
		return verdict{}
	}
}

// isSigned reports whether calldata is a call of (struct, signature) with its signature filled in.
// The call with none ends in that signature's length.
func isSigned(calldata, unsigned []byte) bool {
	return bytes.HasPrefix(calldata, unsigned[:len(unsigned)-common.HashLength])
}

// custom is for an embedding program's kinds, of which the books have only the calls.
func custom(c *claim) {
	if c.LogIndex != nil || c.LastAttempt().Effect != (common.Hash{}) {
		c.rest = func(*mined, []types.Log) verdict { return unchecked(whyCustom) }
		return
	}
	c.rest = func(tx *mined, _ []types.Log) verdict {
		if !slices.ContainsFunc(c.Attempts, func(a intent.Attempt) bool { return tx.calls(a.To) && bytes.Equal(tx.Input, a.Data) }) {
			return differs("transaction %s did not make its call", tx.Hash)
		}
		return verdict{}
	}
}
