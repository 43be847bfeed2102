package audit

import (
	"bytes"
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

func FuzzRecord(f *testing.F) {
	f.Add("019b0000-0000-7000-8000-000000000000", encodeRecord(&ope.Receipt{Policy: canon.Object{"passed": canon.Bool(true)}}))
	f.Add("urn:uuid:019B0000-0000-7000-8000-000000000000", []byte("short"))
	f.Fuzz(func(t *testing.T, traceID string, raw []byte) {
		if got := traceIDOf(traceKey(traceID)); got != traceID {
			t.Fatalf("the trace id %q comes back as %q", traceID, got)
		}
		receipt, _, err := decodeRecord(receiptKey(traceID, 3), raw)
		if err == nil && (receipt.Hop != 3 || !bytes.Equal(encodeRecord(&receipt)[:fixedSize], raw[:fixedSize])) {
			t.Fatalf("the record does not come back from %+v", receipt)
		}
	})
}
