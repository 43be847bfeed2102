package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/keystore"
)

// validity is how many seconds the contract accepts a payload for.
const validity = 300

var oracle = bindings.NewRiskOracle()

type request struct {
	User  common.Address `json:"user"`
	Score uint16         `json:"score"`
}

// scorer works out a user's tier, signs it with the score, and has the contract verify both.
type scorer struct {
	contract common.Address
	key      keystore.Signer
}

func (s scorer) flow() daemon.Flow {
	return daemon.Flow{Name: "score", Check: check, Prepare: s.prepare, Addresses: []common.Address{s.contract}, Effect: effectOf}
}

func check(body json.RawMessage) (lane string, err error) {
	var r request
	fields := json.NewDecoder(bytes.NewReader(body))
	fields.DisallowUnknownFields() // Whoever sends "dryRun" must not have the call made.
	if fields.Decode(&r) != nil || r.User == (common.Address{}) || r.Score > 1000 {
		return "", errors.New("it needs a user's address, and a score from 0 to 1000, and nothing else")
	}
	return r.User.Hex(), nil // The contract has one nonce for each user.
}

func (s scorer) prepare(ctx context.Context, round daemon.Round) (none daemon.Call, _ error) {
	var r request
	if err := json.Unmarshal(round.Request, &r); err != nil {
		return none, err
	}
	output, err := round.Read(ctx, s.contract, oracle.PackNextNonce(r.User))
	if err != nil {
		return none, err
	}
	nonce, err := oracle.UnpackNextNonce(output)
	if err != nil {
		return none, err
	}
	payload := bindings.RiskPayload{
		User: r.User, Score: big.NewInt(int64(r.Score)), RiskTier: big.NewInt(int64(r.Score / 250)),
		Timestamp: new(big.Int).SetUint64(round.Time), Nonce: nonce,
	}
	message, err := typedDataOf(payload, round.ChainID, s.contract)
	if err != nil {
		return none, err
	}
	signature, err := s.key.SignTypedData(ctx, message)
	if err != nil {
		return none, err
	}
	return daemon.Call{
		To: s.contract, Data: oracle.PackVerifyRiskPayload(payload, signature),
		Effect: effect(r.User, nonce, payload.Score), ValidUntil: round.Time + validity,
	}, nil
}

func effectOf(log types.Log) common.Hash {
	event, err := oracle.UnpackRiskPayloadVerifiedEvent(&log)
	if err != nil { // It is another event.
		return common.Hash{}
	}
	return effect(event.User, event.Nonce, event.Score)
}

// effect is made of what both a payload and its event hold.
func effect(user common.Address, nonce, score *big.Int) common.Hash {
	return crypto.Keccak256Hash(user[:], common.BigToHash(nonce).Bytes(), common.BigToHash(score).Bytes())
}
