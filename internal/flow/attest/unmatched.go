package attest

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// unmatched holds the events of attestations by our issuer whose signature we do not have, as after a
// restore from backup. Each is kept, by subject, block and log index, while its subject has intents
// that it might fulfil. The event omits the data, so the match is made when those intents are
// prepared.
const unmatched = store.Table[unmatchedEvent]("attest.strays")

type unmatchedEvent struct {
	ID     common.Hash `json:"id"`
	Block  uint64      `json:"block"`
	Time   uint64      `json:"time"`
	TxHash common.Hash `json:"txHash"`
}

func saveUnmatched(tx store.Tx, attested ocx.Attested, log *types.Log) {
	if hasOpenIntents(tx, attested.Subject) {
		key := store.Key(attested.Subject.Bytes(), store.Number(log.BlockNumber), store.Number(uint64(log.Index)))
		unmatched.Put(tx, key, unmatchedEvent{ID: attested.ID, Block: log.BlockNumber, Time: log.BlockTimestamp, TxHash: log.TxHash})
	}
}

// unmatchedOf returns a subject's unmatched events up to a block, oldest first.
func unmatchedOf(tx store.Tx, subject ocx.Subject, upTo uint64) (list []unmatchedEvent) {
	for _, s := range unmatched.Scan(tx, store.Prefix(subject.Bytes())) {
		if s.Block <= upTo {
			list = append(list, s)
		}
	}
	return list
}

func deleteUnmatched(tx store.Tx, subject ocx.Subject, id common.Hash) {
	for key, s := range unmatched.Scan(tx, store.Prefix(subject.Bytes())) {
		if s.ID == id {
			unmatched.Delete(tx, key)
		}
	}
}

func unwindUnmatched(tx store.Tx, ancestor uint64) {
	for key, s := range unmatched.Scan(tx, store.Range{}) {
		if s.Block > ancestor {
			unmatched.Delete(tx, key)
		}
	}
}

// pruneUnmatched forgets a subject's unmatched events if it has no intent left to match: a
// later request with the same content is a new one.
func pruneUnmatched(tx store.Tx, subject ocx.Subject) {
	for key := range store.Set(unmatched).Scan(tx, store.Prefix(subject.Bytes())) {
		if hasOpenIntents(tx, subject) {
			return
		}
		unmatched.Delete(tx, key)
	}
}

func openStatements(tx store.Tx, subject ocx.Subject) (list []ocx.Statement) {
	for in := range intent.InLane(tx, laneOf(subject)) {
		list = append(list, intent.DecodeIn[request](tx, in).Statement)
	}
	return list
}

func hasOpenIntents(tx store.Tx, subject ocx.Subject) bool {
	for range intent.InLane(tx, laneOf(subject)) {
		return true
	}
	return false
}
