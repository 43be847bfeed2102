package uwu

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestABadNoticeNamesItsField(t *testing.T) {
	w := newWorld(t)
	good := w.trade().Payment(w.utr(), low)
	for name, values := range map[string][]any{
		"tradeId":   {nil, "0x12", "0x" + strings.Repeat("0", 64), 7},
		"inrAmount": {nil, 0, -1, 8300.5, "8300.00", "₹8,300", "1" + strings.Repeat("0", 78), true},
		"payerVpa":  {nil, "", "9876543210", "a b@examplebank", []string{rig.PayerVPA}},
		"payeeVpa":  {nil, "s\u0435ller@examplebank", "seller@", "a@b@c"},
		"rail":      {nil, "SWIFT", 1},
		"utr":       {nil, 412345678901, "41234567890", strings.Repeat("1", 23), "4123 4567 890", "4.12346E+11"},
		"paidAt":    {"yesterday", 1790000000000, "2026-12-21T09:30:00", -1},
		"riskScore": {nil, 101, -1, 0.5, "low"},
		"note":      {"unknown"},
	} {
		for _, value := range values {
			problem := w.Post("/v1/payments", with(good, rig.Body{name: value})).Refused(http.StatusBadRequest, "INVALID_FIELD")
			if problem.Field != name || !strings.HasPrefix(problem.Error, name+" ") {
				t.Errorf("%s = %v: %+v", name, value, problem)
			}
		}
	}
	for _, body := range []string{"[]", `{"utr":`, "utr=412345678901"} {
		w.postRaw(body).Refused(http.StatusBadRequest, "INVALID_BODY")
	}
	if stored := w.Intents(""); len(stored) > 0 {
		t.Errorf("bad notices left %+v", stored)
	}
}

func (w *world) postRaw(body string) rig.Answer {
	w.t.Helper()
	answer, err := w.Request(http.MethodPost, "/v1/payments", []byte(body))
	if err != nil {
		w.t.Fatal(err)
	}
	return answer
}

func TestNoVPAIsKeptOrShown(t *testing.T) {
	w := newWorld(t)
	// Every VPA here is at this bank.
	const bank, stranger = "examplebank", "Stranger@ExampleBank"
	clean := func(where string, content []byte) {
		t.Helper()
		if len(content) == 0 {
			t.Errorf("%s is empty", where)
		}
		if i := bytes.Index(bytes.ToLower(content), []byte(bank)); i >= 0 {
			t.Errorf("%s holds a VPA: %q", where, bytes.ToLower(content)[max(0, i-80):i+len(bank)])
		}
	}
	refused := func(answer rig.Answer) {
		t.Helper()
		if problem := rig.Decode[api.Problem](answer, answer.Status); answer.Status/100 != 4 {
			t.Errorf("want 4xx; got %d %+v", answer.Status, problem)
		}
		clean("an error", answer.Body)
	}

	notice := w.trade().Payment(w.utr(), low)
	released := w.releases(w.Create("/v1/payments", notice, "Idempotency-Key", "from-"+rig.PayerVPA))
	mismatch := w.report(with(w.trade().Payment(w.utr(), low), rig.Body{"payeeVpa": stranger}))
	rig.Decode[intent.View](w.ask(mismatch, intent.Reject, rig.Body{"reason": "it went to " + stranger + "."}), http.StatusOK)
	w.says(w.Intent(mismatch.ID), "it went to (address withheld).")

	refused(w.Post("/v1/payments", with(notice, rig.Body{"payerVpa": stranger})))
	refused(w.Post("/v1/payments", with(notice, rig.Body{"tradeId": mismatch.ObjectID})))
	for _, name := range []string{"tradeId", "inrAmount", "payerVpa", "payeeVpa", "rail", "utr", "paidAt", "riskScore", stranger} {
		refused(w.Post("/v1/payments", with(notice, rig.Body{name: "to " + stranger})))
	}
	for _, body := range []string{stranger, `{"payeeVpa": ` + stranger + `}`, `{"` + stranger + `": 1, "` + stranger + `": 2}`} {
		refused(w.postRaw(body))
	}
	refused(w.Get("/v1/trades/" + stranger))
	refused(w.Get("/v1/intents?subject=" + stranger))

	paths := []string{"/metrics", "/v1/status", "/v1/intents", "/v1/reviews"}
	for _, payment := range []intent.View{released, mismatch} {
		paths = append(paths, "/v1/trades/"+payment.ObjectID.Hex(), "/v1/receipts/export/"+payment.TraceID)
	}
	for _, path := range paths {
		answer := w.Get(path)
		if answer.Status != http.StatusOK {
			t.Errorf("%s: %d %s", path, answer.Status, answer.Body)
		}
		clean(path, answer.Body)
	}
	w.Stop()
	clean("the log", []byte(w.Log()))
	file, err := os.ReadFile(filepath.Join(w.DataDir(), store.FileName))
	if err != nil {
		t.Fatal(err)
	}
	clean("the store", file)
}
