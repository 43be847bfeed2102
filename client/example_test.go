package client_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/sigrelay/sigrelay/client"
)

const wallet = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8"

// cannedDaemon stands in for a daemon, so that the examples run with no chain.
func cannedDaemon() *httptest.Server {
	mux := http.NewServeMux()
	answer := func(route string, status int, body string) {
		mux.HandleFunc(route, func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			fmt.Fprint(w, body)
		})
	}
	answer("POST /v1/attestations", 202, `{"id": "a1", "kind": "attestation", "state": "queued"}`)
	answer("GET /v1/intents/a1", 200, `{"id": "a1", "kind": "attestation", "state": "mined", "block": 42}`)
	answer("POST /v1/payments", 400, `{"error": "utr is required", "code": "INVALID_FIELD", "field": "utr"}`)
	answer("GET /v1/intents", 200, `{"intents": [{"id": "p1", "state": "held", "code": "RISK_REVIEW", "reason": "the risk is 45"}]}`)
	answer("POST /v1/intents/p1/approve", 200, `{"id": "p1", "kind": "payment", "state": "queued"}`)
	return httptest.NewServer(mux)
}

func connect(url string) *client.Client {
	daemon, err := client.New(client.Options{URL: url, Token: "an API token"})
	if err != nil {
		log.Fatal(err)
	}
	return daemon
}

func Example() {
	server := cannedDaemon()
	defer server.Close()
	ctx := context.Background()

	daemon, err := client.New(client.Options{URL: server.URL, Token: "an API token"})
	if err != nil {
		log.Panic(err)
	}
	accepted, err := daemon.Attest(ctx, client.AttestRequest{Subject: wallet, Type: "KYB_PASS"}, nil)
	if err != nil {
		log.Panic(err)
	}
	intent, err := daemon.Wait(ctx, accepted.Intent, nil)
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(intent.Kind, intent.State, "in block", intent.Block)
	// Output: attestation mined in block 42
}

func ExampleError() {
	server := cannedDaemon()
	defer server.Close()

	_, err := connect(server.URL).Pay(context.Background(), client.PayRequest{
		TradeID:   "0x1f0c5a3e9b7d24c68e01a5f3b9d7c2e4a6081f3d5b7c9e2a4c6e8f0b1d3f5a7c",
		INRAmount: "830000", PayerVPA: "buyer@examplebank", PayeeVPA: "seller@examplebank", Rail: "UPI", RiskScore: new(10),
	}, &client.SubmitOptions{IdempotencyKey: "order-7731"})
	if refusal, ok := errors.AsType[*client.Error](err); ok {
		fmt.Println(refusal.Status, refusal.Code, refusal.Field)
	}
	// Output: 400 INVALID_FIELD utr
}

func ExampleClient_Decide() {
	server := cannedDaemon()
	defer server.Close()
	ctx, daemon := context.Background(), connect(server.URL)

	page, err := daemon.Intents(ctx, client.IntentFilter{State: client.Held, Reference: "order-7731"}, client.Paging{})
	if err != nil {
		log.Panic(err)
	}
	for _, held := range page.Intents {
		// With Seen, the approval is refused if the payment is by now held for something else.
		intent, err := daemon.Decide(ctx, held.ID, client.Decision{Action: client.Approve, Reason: "the bank confirms it", Seen: held.Reason})
		if err != nil {
			log.Panic(err)
		}
		fmt.Println(held.Code, "->", intent.State)
	}
	// Output: RISK_REVIEW -> queued
}
