package httpapi

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// recorder keeps the last answer as it came. Requests are held against /openapi.json on their way.
type recorder struct {
	t    *testing.T
	last []byte
}

func (r *recorder) RoundTrip(request *http.Request) (*http.Response, error) {
	answer, err := described.RoundTrip(request)
	if err == nil {
		r.last = must(io.ReadAll(answer.Body))
		answer.Body = io.NopCloser(bytes.NewReader(r.last))
	}
	return answer, err
}

// same fails unless a decoded answer encodes to what the daemon sent, in the same order.
func (r *recorder) same(answer any, err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
	if got, sent := must(json.Marshal(answer)), must(json.Marshal(json.RawMessage(r.last))); !bytes.Equal(got, sent) {
		r.t.Errorf("a %T makes\n%s\nof\n%s", answer, got, sent)
	}
}

func TestEveryAnswerSurvivesTheClientsTypes(t *testing.T) {
	r, ctx, wire := started(t), t.Context(), &recorder{t: t}
	c := must(client.New(client.Options{URL: r.API, Token: rig.Token, Transport: wire, Patience: time.Nanosecond}))
	reaches := func(state client.State) func(client.Accepted, error) client.Intent {
		return func(accepted client.Accepted, err error) client.Intent {
			t.Helper()
			wire.same(accepted, err)
			intent, err := c.Wait(ctx, client.Intent{ID: accepted.ID}, nil)
			if wire.same(intent, err); intent.State != state && (state != client.Mined || intent.State != client.Final) {
				t.Fatalf("got %+v; want it %s", intent, state)
			}
			return intent
		}
	}
	lands, held := reaches(client.Mined), reaches(client.Held)
	refused := func(_ client.Accepted, err error) *client.Error {
		t.Helper()
		refusal, ok := errors.AsType[*client.Error](err)
		if !ok {
			t.Fatalf("got %v; want a refusal", err)
		}
		wire.same(refusal, nil)
		return refusal
	}

	wallet, someHash := rig.Wallet(1).String(), client.Hash(rig.Deal(9).String())
	lowRatio := client.AttestRequest{
		Subject: wallet, Type: "DSCR_BPS", Data: "135", DataHash: someHash, URI: "ipfs://a?b&c", ExpiresAt: time.Now().AddDate(1, 0, 0),
	}
	key := &client.SubmitOptions{IdempotencyKey: "ratio"}
	attested := lands(c.Attest(ctx, lowRatio, key))
	if again := must(c.Attest(ctx, lowRatio, key)); again.ID != attested.ID || !again.Replayed || len(again.Warnings) != 1 {
		t.Errorf("a repeat gives %+v; want the same intent and a warning", again)
	}
	r.AwaitInSync(rig.Wallet(1))
	wire.same(c.Profile(ctx, wallet))
	lands(c.Revoke(ctx, client.Hash(attested.Result["attestationId"]), nil))
	pinned := rig.Wallet(2).String()
	lands(c.SetProfile(ctx, client.SetProfileRequest{
		Subject: pinned, Version: client.PayloadV2, Score: new(700), RiskTier: new(0), ConfidenceBps: 9000,
		ModelID: "MANUAL", Reasons: []string{"MANUAL_REVIEW"}, Evidence: []client.Hash{someHash},
	}, nil))
	wire.same(c.Profile(ctx, pinned))
	wire.same(c.ProfileHistory(ctx, wallet, client.Paging{}))
	wire.same(c.Attestations(ctx, client.AttestationFilter{Subject: wallet}, client.Paging{}))
	wire.same(c.NameLabels(ctx, []string{"SITE_VISIT"}))
	wire.same(c.Profiles(ctx, client.Paging{Limit: 1}))
	lands(c.Refresh(ctx, pinned, nil))
	wire.same(c.Untrack(ctx, pinned))
	for _, request := range []client.SignProfileRequest{
		{Subject: rig.Wallet(3).String(), Version: client.PayloadV1}, {Subject: rig.Wallet(4).String()}, {Subject: rig.Deal(5).String()},
	} {
		signed, err := c.SignProfile(ctx, request)
		wire.same(signed, err)
		lands(c.Relay(ctx, signed, nil))
	}
	var claim client.Signed
	must(0, json.Unmarshal(signedClaim(r, 6).JSON(), &claim))
	lands(c.Relay(ctx, claim, nil))
	lands(c.Call(ctx, client.CallRequest{Action: "permit", Message: rig.Body{"spender": wallet, "value": "1"}.JSON()}, nil))
	lands(c.Publish(ctx, client.PublishRequest{
		ObligorID: "ACME-LLC", TenorDays: 365, AsOf: time.Unix(int64(r.Head().Time)-60, 0), Notional: "1000000",
		Features: map[string]json.Number{"size": "1.0"}, ModelID: "model", PortfolioID: someHash,
	}, nil))

	trade := client.Hash(r.OpenTrade(time.Hour).ID.Hex())
	wire.same(c.SetPayer(ctx, client.SetPayerRequest{TradeID: trade, PayerVPA: rig.PayerVPA}))
	notice := client.PayRequest{
		TradeID: trade, INRAmount: "830000", PayerVPA: rig.PayerVPA, PayeeVPA: rig.PayeeVPA, Rail: "UPI", UTR: utr(1),
		PaidAt: time.Unix(int64(r.Head().Time), 0), Reference: "order-1",
	}
	if got := refused(c.Pay(ctx, notice, nil)); got.Status != http.StatusBadRequest || got.Field != "riskScore" {
		t.Errorf("a payment with no risk score gives %+v", got)
	}
	notice.RiskScore = new(reviewRisk)
	payment := held(c.Pay(ctx, notice, nil))
	wire.same(c.ReviewQueue(ctx))
	wire.same(c.Choices(ctx, payment.ID))
	wire.same(c.Trade(ctx, trade))
	wire.same(c.Reload(ctx))
	wire.same(c.Pause(ctx, "a drill"))
	wire.same(c.Status(ctx))
	wire.same(c.Resume(ctx, "it is over"))
	wire.same(c.Pauses(ctx))
	wire.same(c.Decide(ctx, payment.ID, client.Decision{Action: client.Cancel, Reason: "a slip"}))
	wire.same(c.Decide(ctx, payment.ID, client.Decision{Action: client.Reopen, Reason: "it was right"}))
	wire.same(c.Decide(ctx, payment.ID, client.Decision{Action: client.Reject, Reason: "in doubt"}))
	wire.same(c.Decide(ctx, payment.ID, client.Decision{Action: client.Reopen, Reason: "no longer"}))
	wire.same(c.Decide(ctx, payment.ID, client.Decision{Action: client.Escalate, Reason: "ask the arbiter"}))
	approved, err := c.Decide(ctx, payment.ID, client.Decision{Action: client.Approve, Reason: "checked", Seen: must(c.Intent(ctx, payment.ID)).Reason})
	lands(client.Accepted{Intent: approved}, err)
	notice.TradeID = client.Hash(r.OpenTrade(time.Hour).ID.Hex())
	if got := refused(c.Pay(ctx, notice, nil)); got.Code != "EVIDENCE_REUSED" || got.IntentID == "" {
		t.Errorf("the same payment for another trade gives %+v", got)
	}
	wire.same(c.Trades(ctx, client.TradeFilter{Status: client.TradeReleased}, client.Paging{}))
	page, err := c.Intents(ctx, client.IntentFilter{Kind: "payment", Subject: string(trade)}, client.Paging{Order: client.NewestFirst})
	if wire.same(page, err); len(page.Intents) != 1 || page.Intents[0].ID != payment.ID {
		t.Errorf("the trade's payments are %+v", page.Intents)
	}

	wire.same(c.RecordBankCredit(ctx, client.BankCreditRequest{UTR: utr(1), INRAmount: "830000", PayeeVPA: rig.PayeeVPA, PayerVPA: rig.PayerVPA, PaidAt: notice.PaidAt}))
	wire.same(c.ImportStatement(ctx, must(c.Trade(ctx, trade)).PayeeHash, []client.StatementRow{{INRAmount: "830000", Date: "2026-04-01"}}))
	wire.same(c.BankCredits(ctx, "", client.Paging{}))
	wire.same(c.Search(ctx, utr(1)))
	wire.same(c.Throughput(ctx, "hour"))
	for page, err := range c.Export(ctx, client.ExportFilter{From: "2020-01-01"}) {
		wire.same(page, err)
	}
	for page, err := range c.Sales(ctx, client.SaleFilter{}) {
		wire.same(page, err)
	}
	var reports []client.PaymentReport
	for report, err := range c.PaymentReports(ctx, must(c.Trade(ctx, trade)).PayeeHash) {
		reports = append(reports, must(report, err))
	}
	if len(reports) != 2 {
		t.Errorf("a payment that two trades claim is reported as %+v", reports)
	}

	events, err := c.Events(ctx, "tokens", client.Paging{Limit: 2})
	if wire.same(events, err); len(events.Events) != 2 || events.Next == "" {
		t.Errorf("the token's first events are %+v", events)
	}

	beginRotation(r)
	wire.same(c.CheckRotation(ctx, "oracle"))
	wire.same(c.Chains(ctx))
	wire.same(c.Actions(ctx))
	wire.same(c.CheckCall(ctx, client.CallRequest{Action: "permit", Message: rig.Body{"spender": wallet, "value": "1"}.JSON()}))
	wire.same(c.Triggers(ctx))
	wire.same(c.HashPayers(ctx, rig.PayerVPA))
	wire.same(c.Acknowledge(ctx, lossAlert(r), "repaid"))
	wire.same(c.Alerts(ctx, client.AlertFilter{}, client.Paging{}))
	wire.same(c.ExportReceipts(ctx, payment.TraceID))
	wire.same(c.JWKS(ctx))
	wire.same(c.RotateReceiptKey(ctx))
	wire.same(c.Check(ctx))
	wire.same(c.Rewind(ctx, r.Head().Number.Uint64()))
	var backup bytes.Buffer
	if err := c.Backup(ctx, &backup); err != nil || backup.Len() == 0 || !bytes.Equal(backup.Bytes(), wire.last) {
		t.Errorf("the backup has %d of %d bytes: %v", backup.Len(), len(wire.last), err)
	}

	// The other protocols' routes have clients of their own.
	foreign := []string{"/v1/score", "/v1/price", "/v1/odin/", "/v1/receipts/", "/v1/health"}
	for _, route := range described.untried(r.API) {
		if strings.Contains(route, " /v1/") && !slices.ContainsFunc(foreign, func(path string) bool { return strings.Contains(route, path) }) {
			t.Errorf("the client has not called %s", route)
		}
	}
}
