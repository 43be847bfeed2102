package scores

import (
	"context"
	"crypto/ed25519"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/store"
)

func TestAScoreComesBackAsWritten(t *testing.T) {
	s := serve(t, Options{}, "DLX_ORACLE_MODEL_ID=house-2", "NODE_ENV=staging")
	s.post(submitPath, scoreBody(shortHash, "0.50")).want(200,
		`{"success":true,"message":"Oracle risk submitted successfully","data":{"tx_hash":"`+shortHash+`","processed":1}}`)
	s.get("/api/oracle/risk/"+strings.ToLower(shortHash)).want(200,
		`{"success":true,"data":{"tx_hash":"`+shortHash+`","score":"0.50","model_id":"house-2","ingested_at":1640995200,"source":"unknown"}}`)

	s.post(submitPath, `{"txHash":"`+shortHash+`","risk_score":"1e-05","modelId":"m_1"}`, "X-Oracle-Source", "oracle-1").want(200)
	s.get("/api/oracle/risk/"+shortHash).want(200, `"score":"1e-05","model_id":"m_1"`, `"source":"oracle-1"`)
	s.get("/api/oracle/health").want(200, `{"status":"healthy","timestamp":"2022-01-01T00:00:00.000Z",`+
		`"websocket":{"connected_clients":0,"total_events":2},"config":{"auth_enabled":true,"model_id":"house-2","environment":"staging"}}`)
}

func TestErrorCodes(t *testing.T) {
	s, good := serve(t, Options{}), scoreBody(shortHash, "0.5")
	const header = "X-Oracle-Signature"
	for _, c := range []struct {
		got    reply
		status int
		code   string
	}{
		{serve(t, Options{}, "DLX_ORACLE_INGEST_SECRET=").post(submitPath, good), 500, "AUTH_CONFIG_MISSING"},
		{serve(t, Options{}, "DLX_ORACLE_INGEST_SECRET=", "NODE_ENV=development").post(batchPath, good), 401, "AUTH_REQUIRED"},
		{s.do(http.MethodPost, submitPath, good), 401, "MISSING_SIGNATURE"},
		{s.do(http.MethodPost, batchPath, batchBody(good)), 401, "MISSING_SIGNATURE"},
		{s.post(submitPath, good, header, sign(good)[2:]), 401, "INVALID_SIGNATURE_FORMAT"},
		{s.post(submitPath, good+" ", header, sign(good)), 401, "SIGNATURE_MISMATCH"},
		{s.post(submitPath, ""), 400, "NO_RAW_BODY"},
		{s.post(submitPath, good+strings.Repeat(" ", httpjson.MaxBody)), 400, "NO_RAW_BODY"},
		{s.post(submitPath, `{"score":"0.5"}`), 400, "MISSING_FIELDS"},
		{s.post(submitPath, `{"score":`), 400, "MISSING_FIELDS"},
		{s.post(submitPath, scoreBody("0x123", "0.5")), 400, "SUBMISSION_FAILED"},
		{s.post(submitPath, strings.Replace(good, `"0.5"`, `0.5`, 1)), 400, "SUBMISSION_FAILED"},
		{s.post(submitPath, strings.Replace(good, `{`, `{"model_id":"a b",`, 1)), 400, "SUBMISSION_FAILED"},
		{s.post(submitPath, strings.Replace(good, `{`, `{"risk_score":"0.9",`, 1)), 400, "SUBMISSION_FAILED"},
		{s.post(submitPath, good, "X-Oracle-Source", strings.Repeat("x", 129)), 400, "SUBMISSION_FAILED"},
		{s.post(batchPath, good), 400, "INVALID_BATCH"},
		{s.post(batchPath, batchBody()), 400, "INVALID_BATCH"},
		{s.post(batchPath, `{"submissions":[`+good+`],"records":[]}`), 400, "INVALID_BATCH"},
		{s.post(batchPath, batchBody(slices.Repeat([]string{good}, 101)...)), 400, "BATCH_TOO_LARGE"},
		{s.get("/api/oracle/risk/1234567890"), 400, "INVALID_TX_HASH"},
		{s.get("/api/transactions/" + fundingTx.Hex() + "0"), 400, "INVALID_TX_HASH"},
		{s.get("/api/oracle/risk/" + shortHash), 404, "RISK_NOT_FOUND"}, // So none of the above was stored.
	} {
		c.got.want(c.status, `{"success":false,"error":"`, `"code":"`+c.code+`"`)
	}
	s.post(submitPath, scoreBody(shortHash, "1.5")).want(400,
		`{"success":false,"error":"Submission failed","code":"SUBMISSION_FAILED","details":["Score must be between 0.0 and 1.0"]}`)
}

func TestABatchKeepsItsValidScores(t *testing.T) {
	s, good := serve(t, Options{}), scoreBody(shortHash, "0.25")
	s.post(batchPath, batchBody(slices.Repeat([]string{good}, 100)...)).want(200,
		`{"success":true,"message":"Batch processed: 100 succeeded, 0 failed","data":{"processed":100,"failed":0,"total":100,"errors":[]}}`)
	s.post(batchPath, `{"records":[`+scoreBody(shortHash, "2")+`,`+scoreBody(fundingTx.Hex(), "0.3")+`,7]}`).want(200,
		`{"success":false,"message":"Batch processed: 1 succeeded, 2 failed"`,
		`"errors":["Submission 0: Score must be between 0.0 and 1.0","Submission 2: Missing required fields`)
	s.get("/api/oracle/risk/"+fundingTx.Hex()).want(200, `"score":"0.3"`)
	s.get("/api/oracle/risk/"+shortHash).want(200, `"score":"0.25"`)
	s.do(http.MethodPost, submitPath, good).want(401)
	s.get("/metrics").want(200, `oracle_submit_total{status="ok"} 101`, `oracle_submit_total{status="error"} 3`,
		`oracle_latency_seconds_bucket{le="0.05"} 101`, `oracle_latency_seconds_bucket{le="5"} 101`)
}

func TestAPublicKeyMakesSignaturesRequired(t *testing.T) {
	key, encode := ed25519.NewKeyFromSeed(make([]byte, 32)), base64.StdEncoding.EncodeToString
	s := serve(t, Options{}, "AI_ORACLE_PUBKEY="+encode(key[32:]))
	signed := func(message string) string {
		return fmt.Sprintf(`{"tx_hash":%q,"score":"0.50","signature":%q}`, shortHash, encode(ed25519.Sign(key, []byte(message))))
	}
	s.post(submitPath, scoreBody(shortHash, "0.50")).want(400, "Signature is required")
	s.post(submitPath, signed(shortHash+":0.5:risk-v1")).want(400, "Signature does not match")
	s.post(batchPath, batchBody(signed(shortHash+":0.50:other"))).want(200, `"processed":0`)
	s.post(submitPath, signed(shortHash+":0.50:risk-v1")).want(200)
}

func TestRiskOnlyRises(t *testing.T) {
	heard := make(chan uint8, 9)
	s := serve(t, Options{OnRisk: func(tx store.Tx, txHash common.Hash, risk uint8) error {
		if txHash != fundingTx || RiskIn(tx, txHash) != risk {
			t.Errorf("heard of risk %d for %s, which has %d", risk, txHash, RiskIn(tx, txHash))
		}
		heard <- risk
		return nil
	}})
	for _, score := range []string{"0.07", "0.691", "0.1", "0.7"} {
		s.post(submitPath, scoreBody(strings.ToUpper(fundingTx.Hex()), score)).want(200)
	}
	s.post(submitPath, scoreBody("0x00abcdef", "1")).want(200) // Padded, it would be fundingTx.
	s.post(submitPath, scoreBody(fundingTx.Hex(), "0")).want(200)
	if len(heard) != 2 || <-heard != 7 || <-heard != 70 || s.riskOf(fundingTx) != 70 || s.riskOf(common.Hash{1}) != 0 {
		t.Errorf("the risk is %d; want to hear of 7 and 70 only", s.riskOf(fundingTx))
	}
	s.get("/api/oracle/risk/"+fundingTx.Hex()).want(200, `"score":"0"`)
}

func TestHashesThatDifferOnlyInLengthKeepTheirOwnScores(t *testing.T) {
	s, hashes := serve(t, Options{}), []string{"0xabcdef01", "0x0abcdef01", "0x00abcdef01", "0xabcdef010", "0xabcdef0108"}
	for i, hash := range hashes {
		s.post(submitPath, scoreBody(hash, fmt.Sprint("0.", i))).want(200)
	}
	for i, hash := range hashes {
		s.get("/api/oracle/risk/"+strings.ToUpper(hash)).want(200, fmt.Sprintf(`"score":"0.%d"`, i))
	}
}

func TestWhatIsNotStoredIsNotAcknowledged(t *testing.T) {
	s := serve(t, Options{OnRisk: func(store.Tx, common.Hash, uint8) error { return errors.New("private cause") }})
	s.post(batchPath, batchBody(scoreBody(shortHash, "0.5"), scoreBody(fundingTx.Hex(), "0.5"))).want(500,
		`{"success":false,"error":"Internal server error","code":"INTERNAL_ERROR"}`)
	s.get("/api/oracle/risk/" + shortHash).want(404)
	s.get("/api/oracle/health").want(200, `"total_events":0`)
}

func TestTransactionsShowTheNodesStateAndTheScore(t *testing.T) {
	known := map[common.Hash]TxStatus{fundingTx: {TxConfirmed, 12345}, {1}: {TxFailed, 7}, {2}: {State: TxPending}}
	s := serve(t, Options{TxStatus: func(_ context.Context, hash common.Hash) (TxStatus, error) {
		if status, found := known[hash]; found {
			return status, nil
		}
		return TxStatus{}, errors.New("the node is down")
	}})
	s.post(batchPath, batchBody(scoreBody(fundingTx.Hex(), "0.75"), scoreBody(common.Hash{3}.Hex(), "0.1"))).want(200)
	for hash, want := range map[string]string{
		fundingTx.Hex():      `"confirmed","block_height":12345,"ai_risk_score":"0.75","model_id":"risk-v1","ai_risk_ingested_at":1640995200}`,
		common.Hash{1}.Hex(): `"failed","block_height":7,"ai_risk_score":null,"model_id":null,"ai_risk_ingested_at":null}`,
		common.Hash{2}.Hex(): `"pending","block_height":null`,
		common.Hash{3}.Hex(): `"unknown","block_height":null,"ai_risk_score":"0.1"`,
		"0x00abcdef":         `"unknown","block_height":null`,
	} {
		s.get("/api/transactions/"+hash).want(200, `{"hash":"`+hash+`","status":`+want)
	}
}
