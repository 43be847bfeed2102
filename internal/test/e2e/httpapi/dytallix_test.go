package httpapi

import (
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

type transaction struct {
	Status string
	Block  uint64 `json:"block_height"`
	Score  string `json:"ai_risk_score"`
}

func TestTransactionsShowTheNodesStatusAndTheirScore(t *testing.T) {
	r := started(t, rig.On(testchain.Anvil(t, testchain.WithKeys)))
	wantTransaction := func(hash common.Hash, wanted transaction) {
		t.Helper()
		if got := rig.Decode[transaction](r.Get("/api/transactions/"+hash.Hex()), http.StatusOK); got != wanted {
			t.Errorf("the transaction is %+v; want %+v", got, wanted)
		}
	}
	user := devnet.Account(devnet.User3)
	confirmed := r.Transfer(user, user.Address(), big.NewInt(1))
	submitScore(t, r, confirmed.TxHash.Hex(), "0.50")
	wantTransaction(confirmed.TxHash, transaction{"confirmed", confirmed.BlockNumber.Uint64(), "0.50"})
	wantTransaction(rig.Deal(1).Hash(), transaction{Status: "unknown"})

	r.SetAutomine(false)
	var reverting common.Hash
	r.RPC(&reverting, "eth_sendTransaction", rig.Body{"from": user.Address(), "to": r.At.Escrow, "data": "0xdeadbeef", "gas": hexutil.Uint64(100_000)})
	wantTransaction(reverting, transaction{Status: "pending"})
	r.Mine(1)
	wantTransaction(reverting, transaction{Status: "failed", Block: r.Head().Number.Uint64()})

	r.Proxy.On(faultproxy.Any, faultproxy.Down())
	wantTransaction(confirmed.TxHash, transaction{Status: "unknown", Score: "0.50"})
}

func TestStrangersGetFewCallsOfTheNodeAndTokenHoldersAnyNumber(t *testing.T) {
	r := started(t)
	user := devnet.Account(devnet.User3)
	mined := "/api/transactions/" + r.Transfer(user, user.Address(), big.NewInt(1)).TxHash.Hex()
	if got := rig.Decode[transaction](r.Get(mined, noToken...), http.StatusOK); got.Status != "confirmed" {
		t.Errorf("a stranger sees %+v", got)
	}
	served := 0
	var refused rig.Answer
	for ; served < 500; served++ {
		if refused = r.Get("/api/transactions/"+rig.Deal(served).Hash().Hex(), noToken...); refused.Status != http.StatusOK {
			break
		}
	}
	refused.Refused(http.StatusTooManyRequests, "RATE_LIMITED")
	if !strings.Contains(string(refused.Body), `"success":false`) || refused.Header.Get("Retry-After") == "" {
		t.Errorf("the refusal is %v %s", refused.Header, refused.Body)
	}
	if asked := r.Proxy.Count("eth_getTransactionByHash"); asked != served {
		t.Errorf("%d lookups were served, and the node was asked %d times", served, asked)
	}
	for n := range 20 {
		want(t, r.Get("/api/transactions/"+rig.Deal(n).Hash().Hex()), http.StatusOK)
	}
}

func TestAScoreIsCountedBroadcastAndHoldsAPayment(t *testing.T) {
	r := started(t)
	feed, trade := followScores(t, r), r.OpenTrade(time.Hour)
	score := append([]byte(byteOrderMark), rig.Body{"tx_hash": trade.FundingTx, "score": "0.45"}.JSON()...)
	want(t, postScores(t, r, "submit", score), http.StatusOK)
	want(t, postScores(t, r, "submit", rig.Body{"tx_hash": trade.FundingTx, "score": "2"}.JSON()), http.StatusBadRequest)
	want(t, r.Post("/api/oracle/submit", rig.Body{"tx_hash": trade.FundingTx, "score": "0"}), http.StatusUnauthorized)

	must(0, feed.SetReadDeadline(time.Now().Add(5*time.Minute)))
	for _, wanted := range []string{"connection_established", trade.FundingTx.Hex()} {
		if _, frame, err := feed.ReadMessage(); err != nil || !strings.Contains(string(frame), wanted) {
			t.Errorf("the frame is %s (%v); want one with %s", frame, err, wanted)
		}
	}
	metrics := string(r.Get("/metrics", noToken...).Body)
	for _, line := range []string{`oracle_submit_total{status="ok"} 1`, `oracle_submit_total{status="error"} 2`, "oracle_latency_seconds_count 1"} {
		if !strings.Contains(metrics, line+"\n") {
			t.Errorf("the metrics lack %s", line)
		}
	}
	r.AwaitCode(r.Create("/v1/payments", trade.Payment(utr(1), lowRisk)).ID, intent.Held, "RISK_REVIEW")
	if payment := reviewsOf(r, "").Reviews[0].Payment; payment.Risk != 45 || payment.RiskScore != lowRisk {
		t.Errorf("the reviewer sees %+v", payment)
	}
}

func TestAScoreAndAKeySurviveAKill(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.LaunchBinary()
	made := r.Create("/v1/attestations", statement(1), keyHeader, "once")
	submitScore(t, r, "0xABCDEF12", "1e-05")
	r.Kill()

	r.LaunchBinary()
	if got := rig.Decode[struct{ Data struct{ Score string } }](r.Get("/api/oracle/risk/0xabcdef12"), http.StatusOK); got.Data.Score != "1e-05" {
		t.Errorf("the score is %q", got.Data.Score)
	}
	if again := r.Create("/v1/attestations", statement(1), keyHeader, "once"); again.ID != made.ID {
		t.Errorf("the key gives the intent %s; want %s", again.ID, made.ID)
	}
}
