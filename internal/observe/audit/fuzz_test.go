package audit

import (
	"bytes"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

func FuzzRecord(f *testing.F) {
	before := &ope.Receipt{Policy: canon.Object{"code": canon.String("A")}}
	for hop := range uint64(2) {
		policy := canon.Object{"passed": canon.Bool(true), "digest": canon.String(common.Hash{1}.Hex())}
		f.Add("019b0000-0000-7000-8000-000000000000", encodeRecord(&ope.Receipt{Hop: hop, Policy: policy}, before))
	}
	f.Add("urn:uuid:019B0000-0000-7000-8000-000000000000", []byte("short"))
	f.Fuzz(func(t *testing.T, traceID string, raw []byte) {
		if got := traceIDOf(traceKey(traceID)); got != traceID {
			t.Fatalf("the trace id %q comes back as %q", traceID, got)
		}
		key := receiptKey(traceID, wholeEvery)
		receipt, err := decodeRecord(key, raw, before)
		if err != nil {
			return
		}
		whole := encodeRecord(&receipt, before)
		fixed := whole[:len(whole)-len(canon.UTF8.Encode(receipt.Policy))]
		if receipt.Hop != wholeEvery || !isDelta(raw) && !bytes.HasPrefix(raw, fixed) {
			t.Fatalf("the record does not come back from %+v", receipt)
		}
	})
}
