// Package scores takes in Dytallix risk scores for transactions, and serves
// them over HTTP and a WebSocket.
//
// A score is on disk before it is acknowledged or broadcast, and comes back
// exactly as it was written. Lookups give a transaction's last score; [RiskIn]
// gives its highest. A submission has no nonce, so whoever saw one can send it
// again: that can change the last score, but never lowers the highest.
package scores

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/store"
)

// TxState is what the node knows of a transaction.
type TxState string

// The states of a transaction.
const (
	TxConfirmed TxState = "confirmed"
	TxFailed    TxState = "failed"
	TxPending   TxState = "pending"
	TxUnknown   TxState = "unknown"
)

// TxStatus is a transaction's state and, if it is confirmed or failed, its block.
type TxStatus struct {
	State TxState
	Block uint64
}

// Options configure a Service.
type Options struct {
	Store    store.Store
	Settings Settings
	Metrics  prometheus.Registerer
	// TxStatus asks the node. After an error other than lookup.ErrSpent, the
	// transaction is shown as unknown, with its score.
	TxStatus func(context.Context, common.Hash) (TxStatus, error)
	// OnRisk, if set, is called whenever a transaction's RiskIn rises, in the
	// store transaction that raises it. An error undoes the whole submission.
	OnRisk func(tx store.Tx, txHash common.Hash, risk uint8) error
	// Now defaults to time.Now, and Log to slog.Default.
	Now func() time.Time
	Log *slog.Logger
}

// Service holds the handlers.
type Service struct {
	options           Options
	hub               *hub
	accepted, refused prometheus.Counter
	latency           prometheus.Histogram
}

// New registers the metrics and returns the service.
func New(options Options) (*Service, error) {
	if options.Now == nil {
		options.Now = time.Now
	}
	options.Log = cmp.Or(options.Log, slog.Default())
	submissions := prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: "oracle_submit_total",
		Help: "Total oracle submissions",
	}, []string{"status"})
	latency := prometheus.NewHistogram(prometheus.HistogramOpts{
		Name:    "oracle_latency_seconds",
		Help:    "Oracle ingest to persistence latency in seconds",
		Buckets: []float64{0.05, 0.1, 0.25, 0.5, 1, 2, 5},
	})
	if err := errors.Join(options.Metrics.Register(submissions), options.Metrics.Register(latency)); err != nil {
		return nil, fmt.Errorf("register the metrics of scores: %w", err)
	}
	return &Service{
		options:  options,
		hub:      newHub(options.Now, options.Log),
		accepted: submissions.WithLabelValues("ok"),
		refused:  submissions.WithLabelValues("error"),
		latency:  latency,
	}, nil
}

// Register adds the routes to mux. For /ws, any middleware around mux must
// keep the ResponseWriter an http.Hijacker.
func (s *Service) Register(mux *http.ServeMux) {
	mux.Handle("POST /api/oracle/submit", httpjson.Dialect{Serve: s.authenticated(s.submitOne), Refuse: s.refuseSubmission})
	mux.Handle("POST /api/oracle/submit_batch", httpjson.Dialect{Serve: s.authenticated(s.submitBatch), Refuse: s.refuseSubmission})
	mux.HandleFunc("GET /api/oracle/risk/{txHash}", s.risk)
	mux.HandleFunc("GET /api/transactions/{hash}", s.transaction)
	mux.HandleFunc("GET /api/oracle/health", s.health)
	mux.Handle("GET /ws", s.hub)
}

// Close ends the WebSocket connections, which http.Server.Shutdown does not.
func (s *Service) Close() { s.hub.close() }
