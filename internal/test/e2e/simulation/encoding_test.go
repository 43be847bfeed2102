package simulation

import (
	"encoding/json"
	"fmt"

	"github.com/ethereum/go-ethereum/core/types"
)

// Answers are printed, not marshalled: reflection would take most of a run's time.

func quantity(n uint64) json.RawMessage { return fmt.Appendf(nil, `"%#x"`, n) }

func array[T any](items []T, encode func(T) json.RawMessage) json.RawMessage {
	list := json.RawMessage("[")
	for i, item := range items {
		if i > 0 {
			list = append(list, ',')
		}
		list = append(list, encode(item)...)
	}
	return append(list, ']')
}

func (n *node) header(b *block) json.RawMessage {
	if b == nil {
		return null
	}
	if b.header == nil {
		var bloom types.Bloom
		for _, r := range b.receipts {
			for _, event := range r.events() {
				bloom.Add(registry[:])
				bloom.Add(event.topic().Bytes())
			}
		}
		hashes := array(b.receipts, func(r *receipt) json.RawMessage { return fmt.Appendf(nil, `"%s"`, r.Hash().Hex()) })
		b.header = fmt.Appendf(nil,
			`{"number":"%#x","hash":"%#x","parentHash":"%#x","timestamp":"%#x","gasLimit":"%#x","baseFeePerGas":"%#x","logsBloom":"%#x","transactions":%s}`,
			b.number, b.hash[:], b.parent[:], n.timestamp(b.madeAt), blockGas, b.baseFee, bloom[:], hashes)
	}
	return b.header
}

func transactionJSON(r *receipt) json.RawMessage {
	return fmt.Appendf(nil, `{"hash":"%s","from":"%s","nonce":"%#x","to":"%s","input":"0x%x"}`,
		r.Hash().Hex(), signer{index: senderOf(r.Transaction)}.Address().Hex(), r.Nonce(), r.To().Hex(), r.Data())
}

func (n *node) receiptJSON(r *receipt) json.RawMessage {
	return fmt.Appendf(nil,
		`{"transactionHash":"%#x","blockHash":"%#x","blockNumber":"%#x","gasUsed":"%#x","effectiveGasPrice":"%#x","status":"%#x","logs":%s}`,
		r.Hash().Bytes(), r.block.hash[:], r.block.number, r.gasUsed, r.price, bit(r.succeeded), array(r.events(), n.eventJSON))
}

// event is the log of an effect.
type event struct {
	effect
	receipt  *receipt
	logIndex int
}

func (r *receipt) events() (events []event) {
	for i, e := range r.effects {
		if e.lane < firstDirect {
			events = append(events, event{e, r, r.firstLog + i})
		}
	}
	return events
}

func (n *node) eventJSON(e event) json.RawMessage {
	r, b := e.receipt, e.receipt.block
	return fmt.Appendf(nil,
		`{"address":"%#x","topics":["%#x"],"data":"0x","blockNumber":"%#x","blockHash":"%#x","blockTimestamp":"%#x","transactionHash":"%#x","transactionIndex":"%#x","logIndex":"%#x"}`,
		registry[:], e.topic().Bytes(), b.number, b.hash[:], n.timestamp(b.madeAt), r.Hash().Bytes(), r.index, e.logIndex)
}
