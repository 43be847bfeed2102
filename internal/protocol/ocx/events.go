package ocx

import (
	"encoding/binary"
	"math"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

const (
	v2EventData       = "uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64)"
	attestedEventData = "address,uint64,uint64,bytes32,string)"
)

var (
	commitV1Topic    = Label("CreditProfileUpdated(address,uint256,uint256,uint256,uint256)")
	commitV2Topic    = Label("CreditProfileUpdatedV2(address," + v2EventData)
	commitByKeyTopic = Label("CreditProfileByKeyUpdatedV2(bytes32," + v2EventData)
	walletClaimTopic = Label("Attested(bytes32,address,bytes32," + attestedEventData)
	keyClaimTopic    = Label("SubjectAttested(bytes32,bytes32,bytes32," + attestedEventData)
	roleGrantedTopic = Label("RoleGranted(bytes32,address,address)")
	revokedTopic     = Label("Revoked(bytes32,address,uint256)")
)

// eventData is the ABI-encoded part of a log.
type eventData []byte

// match reports whether log is the event with that first topic, and has all
// its topics and at least that many words of data.
func match(log *types.Log, topic common.Hash, topics, words int) bool {
	return len(log.Topics) == topics && log.Topics[0] == topic && len(log.Data) >= words*common.HashLength
}

func (d eventData) word(i int) common.Hash { return common.Hash(d[i*common.HashLength:]) }

// number returns a word, or limit if it is larger. An event with an absurd
// number has still changed the chain, so it must not be dropped.
func (d eventData) number(i int, limit uint64) uint64 {
	word := d.word(i)
	if [24]byte(word[:]) != [24]byte{} {
		return limit
	}
	return min(binary.BigEndian.Uint64(word[24:]), limit)
}

// text returns the string whose offset is in word i.
func (d eventData) text(i int) (string, bool) {
	rest := d[d.number(i, uint64(len(d))):]
	if len(rest) < common.HashLength {
		return "", false
	}
	size, content := rest.number(0, math.MaxUint64), rest[common.HashLength:]
	if size > uint64(len(content)) {
		return "", false
	}
	return string(content[:size]), true
}

// CommitFromLog decodes any of CreditRegistry's three events. Like the other
// decoders, it leaves it to the caller to check who emitted the log.
func CommitFromLog(log *types.Log) (Commit, bool) {
	var c Commit
	switch {
	case match(log, commitV1Topic, 2, 4):
		c = Commit{Version: V1, Subject: walletIn(log.Topics[1])}
	case match(log, commitV2Topic, 2, 8):
		c = Commit{Version: V2, Subject: walletIn(log.Topics[1])}
	case match(log, commitByKeyTopic, 2, 8):
		c = Commit{Version: V2, Subject: Key(log.Topics[1])}
	default:
		return Commit{}, false
	}
	data, timeAt := eventData(log.Data), 2
	c.Score = uint16(data.number(0, math.MaxUint16))
	c.RiskTier = uint8(data.number(1, math.MaxUint8))
	if c.Version == V2 {
		c.ConfidenceBps = uint16(data.number(2, math.MaxUint16))
		c.ModelID, c.ReasonsHash, c.EvidenceHash = data.word(3), data.word(4), data.word(5)
		timeAt = 6
	}
	c.Timestamp, c.Nonce = data.number(timeAt, math.MaxUint64), data.number(timeAt+1, math.MaxUint64)
	return c, true
}

func walletIn(topic common.Hash) Subject { return Wallet(common.BytesToAddress(topic[:])) }

// Attested is an attestation as its event tells it, without data or nonce.
type Attested struct {
	ID        common.Hash    `json:"id"`
	Subject   Subject        `json:"subject"`
	Type      common.Hash    `json:"type"`
	DataHash  common.Hash    `json:"dataHash"`
	URI       string         `json:"uri"`
	Issuer    common.Address `json:"issuer"`
	IssuedAt  uint64         `json:"issuedAt"`
	ExpiresAt uint64         `json:"expiresAt"`
}

// AttestedFromLog decodes an attestation of either lane.
func AttestedFromLog(log *types.Log) (Attested, bool) {
	var subject Subject
	switch {
	case match(log, walletClaimTopic, 4, 5):
		subject = walletIn(log.Topics[2])
	case match(log, keyClaimTopic, 4, 5):
		subject = Key(log.Topics[2])
	default:
		return Attested{}, false
	}
	data := eventData(log.Data)
	uri, ok := data.text(4)
	if !ok {
		return Attested{}, false
	}
	return Attested{
		ID:        log.Topics[1],
		Subject:   subject,
		Type:      log.Topics[3],
		Issuer:    common.BytesToAddress(data.word(0).Bytes()),
		IssuedAt:  data.number(1, math.MaxUint64),
		ExpiresAt: data.number(2, math.MaxUint64),
		DataHash:  data.word(3),
		URI:       uri,
	}, true
}

// RevokedFromLog returns the id of a revoked attestation. The event does not
// name its subject.
func RevokedFromLog(log *types.Log) (id common.Hash, ok bool) {
	if !match(log, revokedTopic, 3, 1) {
		return common.Hash{}, false
	}
	return log.Topics[1], true
}

// GrantsAdmin reports whether a log gives somebody a registry's admin role, as its constructor does.
func GrantsAdmin(log *types.Log) bool {
	return match(log, roleGrantedTopic, 4, 0) && log.Topics[1] == common.Hash{}
}
