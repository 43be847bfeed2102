package chain

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

// The arguments and results of aggregate3, as go-ethereum's coder wants them.
type (
	abiCall struct {
		Target       common.Address
		AllowFailure bool
		CallData     []byte
	}
	abiResult struct {
		Success    bool
		ReturnData []byte
	}
)

func aggregate3(t testing.TB) abi.Method {
	contract, err := bindings.MulticallMetaData.ParseABI()
	if err != nil {
		t.Fatal(err)
	}
	return contract.Methods["aggregate3"]
}

func FuzzAggregate3MatchesTheABICoder(f *testing.F) {
	method := aggregate3(f)
	f.Add([]byte{})
	f.Add([]byte("a,,bc," + strings.Repeat("x", 32) + "," + strings.Repeat("y", 33) + ","))
	f.Fuzz(func(t *testing.T, input []byte) {
		var (
			calls    []Call3
			abiCalls []abiCall
			results  []abiResult
		)
		for i, data := range bytes.Split(input, []byte(","))[1:] {
			to, flag := common.BytesToAddress(data), i%2 == 0
			calls = append(calls, Call3{Call{To: to, Data: data}, flag})
			abiCalls, results = append(abiCalls, abiCall{to, flag, data}), append(results, abiResult{flag, data})
		}
		want, err := method.Inputs.Pack(abiCalls)
		if got := PackAggregate3(calls); err != nil || !bytes.Equal(got, append(method.ID[:4:4], want...)) {
			t.Fatalf("packed %x, want %x (%v)", got, want, err)
		}
		output, err := method.Outputs.Pack(results)
		if err != nil {
			t.Fatal(err)
		}
		outcomes, err := UnpackAggregate3(output)
		if err != nil {
			t.Fatal(err)
		}
		wantOutcomes(t, outcomes, results)
	})
}

func wantOutcomes(t *testing.T, got []Outcome, want []abiResult) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d outcomes, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i].Success != want[i].Success || !bytes.Equal(got[i].Data, want[i].ReturnData) {
			t.Fatalf("outcome %d: got %v, want %v", i, got[i], want[i])
		}
	}
}

func FuzzUnpackAggregate3(f *testing.F) {
	method := aggregate3(f)
	valid, err := method.Outputs.Pack([]abiResult{{true, []byte("one")}, {false, nil}})
	if err != nil {
		f.Fatal(err)
	}
	for i := 0; i <= len(valid); i += word {
		f.Add(valid[:i])
		f.Add(append(bytes.Clone(valid[:i]), bytes.Repeat([]byte{0xff}, len(valid)-i)...))
	}
	f.Fuzz(func(t *testing.T, output []byte) {
		outcomes, err := UnpackAggregate3(output)
		if err != nil {
			return
		}
		values, err := method.Outputs.UnpackValues(output)
		if err != nil {
			t.Fatalf("accepted what the ABI coder refuses: %v", err)
		}
		wantOutcomes(t, outcomes, *abi.ConvertType(values[0], new([]abiResult)).(*[]abiResult))
	})
}

func FuzzReadResponse(f *testing.F) {
	f.Add(200, "", `{"id":1,"result":null}`, uint8(0))
	f.Add(200, "", `[{"id":2,"result":"0x1"},{"id":"1","error":{"code":3,"data":"0x01"}},{"id":9}]`, uint8(1))
	f.Add(429, "3", "request limit reached", uint8(4))
	f.Add(503, "Wed, 21 Oct 2099 07:28:00 GMT", "", uint8(0))
	f.Fuzz(func(t *testing.T, status int, retryAfter, body string, extra uint8) {
		count := int(extra) + 1
		header := http.Header{"Retry-After": {retryAfter}}
		replies, err := readResponse(status, header, []byte(body), count)
		if err == nil && len(replies) != count {
			t.Fatalf("got %d replies to %d requests", len(replies), count)
		}
		if wait, _ := outbound.RetryAfter(header); wait < 0 || wait > outbound.MaxRetryAfter {
			t.Fatalf("waits %s", wait)
		}
	})
}

func FuzzDecodeResults(f *testing.F) {
	hash := `"` + common.Hash{1}.Hex() + `"`
	f.Add("null")
	f.Add(`{"number":"0x7","timestamp":"0x1","hash":` + hash + `,"parentHash":` + hash + `,"gasLimit":"0x1","transactions":[{}]}`)
	f.Add(`[{"transactionHash":` + hash + `,"blockHash":` + hash + `,"blockNumber":"0x1","gasUsed":"0x2","status":"0x1","l1Fee":"0x3","logs":[]}]`)
	f.Add(`[{"calls":[{"status":"0x0","returnData":"0x","error":{"data":{"data":"Reverted 0x01"}}}]}]`)
	f.Fuzz(func(t *testing.T, text string) {
		raw := json.RawMessage(text)
		if header, err := decodeHeader(raw, Number(7)); err == nil && header.Number != 7 {
			t.Errorf("took block %d for block 7", header.Number)
		}
		receipts, _ := decodeReceipts(raw)
		for _, receipt := range receipts {
			if receipt != nil && (receipt.Cost != nil && receipt.Cost.Sign() < 0 || receipt.BlockHash == common.Hash{}) {
				t.Errorf("accepted %+v", receipt)
			}
		}
		if call, err := decodeSimulation(raw); err == nil && (call.revert(1) == nil) != (*call.Status == 1) {
			t.Errorf("misjudged %+v", call)
		}
	})
}

func FuzzRevert(f *testing.F) {
	f.Add(append(errorSelector[:], make([]byte, 2*word)...))
	f.Add(append(panicSelector[:], make([]byte, word)...))
	custom, err := parseCustomErrors(bindings.ABIs())
	if err != nil {
		f.Fatal(err)
	}
	client := &Client{customErrors: custom}
	for id := range custom {
		f.Add(append(id[:], make([]byte, 3*word)...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text := client.NewRevert(data).Error()
		if len(text) > 2*maxRevertText || !utf8.ValidString(text) || strings.ContainsAny(text, "\r\n") {
			t.Errorf("unfit for a log: %q", text)
		}
	})
}

func TestRevertDataInEveryShape(t *testing.T) {
	for _, data := range []string{`"0x0102"`, `"Reverted 0x0102"`, `{"data":"0x0102"}`} {
		revert := revertIn(&wireError{Code: -32015, Message: "VM execution error", Data: json.RawMessage(data)})
		if revert == nil || !bytes.Equal(revert.Data, []byte{1, 2}) {
			t.Errorf("%s: got %v", data, revert)
		}
	}
}

func FuzzRedactor(f *testing.F) {
	f.Add("0123456789abcdef", "bad key ", "\n")
	f.Add("k", strings.Repeat("x", maxMessage-2), "")
	f.Fuzz(func(t *testing.T, key, before, after string) {
		if key == "" || strings.Trim(key, "0123456789abcdefghijklmnopqrstuvwxyz") != "" {
			t.Skip("not a key")
		}
		for _, u := range []*url.URL{{Path: "/" + key}, {RawQuery: "=" + key}, {User: url.UserPassword("", key)}} {
			cleaned := newRedactor(u).clean(before + " " + strings.ToUpper(key) + " " + after)
			if strings.Contains(strings.ToLower(cleaned), " "+key+" ") {
				t.Errorf("%q shows in %q", key, cleaned)
			}
		}
	})
}

func TestRedactorKeepsOrdinaryWords(t *testing.T) {
	got := newRedactor(&url.URL{Path: "/eth/v2"}).clean("method not found at /eth/v2")
	if want := "method not found at /***/***"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkAggregate3(b *testing.B) {
	calls, results := make([]Call3, maxChunkSize), make([]abiResult, maxChunkSize)
	for i := range calls {
		calls[i].Data, results[i].ReturnData = make([]byte, selectorSize+word), make([]byte, 7*word)
	}
	output, err := aggregate3(b).Outputs.Pack(results)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("pack", func(b *testing.B) {
		for b.Loop() {
			PackAggregate3(calls)
		}
	})
	b.Run("unpack", func(b *testing.B) {
		for b.Loop() {
			if _, err := UnpackAggregate3(output); err != nil {
				b.Fatal(err)
			}
		}
	})
}
