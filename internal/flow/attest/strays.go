package attest

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// strays holds attestations by our issuer whose signature we do not have, as
// after a restore from backup. Each is kept, by subject and place in the chain,
// while its subject has intents that it might fulfil. The event omits the data,
// so the match is made when those intents are prepared.
const strays = store.Table[stray]("attest.strays")

type stray struct {
	ID     common.Hash `json:"id"`
	Block  uint64      `json:"block"`
	Time   uint64      `json:"time"`
	TxHash common.Hash `json:"txHash"`
}

func noteStray(tx store.Tx, attested ocx.Attested, log *types.Log) {
	if hasOpenIntents(tx, attested.Subject) {
		key := store.Key(attested.Subject.Bytes(), store.Number(log.BlockNumber), store.Number(uint64(log.Index)))
		strays.Put(tx, key, stray{ID: attested.ID, Block: log.BlockNumber, Time: log.BlockTimestamp, TxHash: log.TxHash})
	}
}

// straysOf returns a subject's strays up to a block, oldest first.
func straysOf(tx store.Tx, subject ocx.Subject, upTo uint64) (list []stray) {
	for _, s := range strays.Scan(tx, store.Prefix(subject.Bytes())) {
		if s.Block <= upTo {
			list = append(list, s)
		}
	}
	return list
}

func forgetStray(tx store.Tx, subject ocx.Subject, id common.Hash) {
	for key, s := range strays.Scan(tx, store.Prefix(subject.Bytes())) {
		if s.ID == id {
			strays.Delete(tx, key)
		}
	}
}

func unwindStrays(tx store.Tx, ancestor uint64) {
	for key, s := range strays.Scan(tx, store.Range{}) {
		if s.Block > ancestor {
			strays.Delete(tx, key)
		}
	}
}

// dropStrays forgets a subject's strays if it has no intent left to match: a
// later request with the same content is a new one.
func dropStrays(tx store.Tx, subject ocx.Subject) {
	for key := range store.Set(strays).Scan(tx, store.Prefix(subject.Bytes())) {
		if hasOpenIntents(tx, subject) {
			return
		}
		strays.Delete(tx, key)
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
