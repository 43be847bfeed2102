// Package metrics describes the daemon to Prometheus.
//
// A scrape reads the store and what the parts already know, and never asks the
// node. It needs no token, so endpoints and webhooks are labelled by their place
// in the config: even a host's name can be a credential.
package metrics

import (
	"log/slog"
	"net/http"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	dto "github.com/prometheus/client_model/go"
	"golang.org/x/sync/singleflight"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

// RegisterDaemon adds the metrics that belong to no chain.
func RegisterDaemon(registry prometheus.Registerer, db store.Store, outbox *webhook.Outbox, version string, log *slog.Logger) {
	registry.MustRegister(collector{db, log, func(out sink, tx store.Tx) {
		out.with("version", version).gauge("build_info", "Always 1.", 1)
		collectWebhooks(out, outbox.Status(tx))
	}})
	registerProcess(registry, 1)
}

// RegisterChain adds one chain's metrics. Call it before the ledger is used.
func RegisterChain(registry prometheus.Registerer, parts flow.Parts) {
	changes := prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: "sigrelay_intent_changes_total", Help: "Intents that entered a state.",
	}, []string{"kind", "state"})
	latency := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "sigrelay_intent_latency_seconds", Help: "Time from an intent's creation until it is mined.",
		Buckets: []float64{0.1, 0.25, 0.5, 1, 2.5, 5, 15, 30, 60, 300, 900, 3600},
	}, []string{"kind"})
	parts.Ledger.Observe(func(tx store.Tx, change intent.Change) {
		if change.State == change.Before.State {
			return
		}
		kind, state, age := string(change.Kind), change.State, max(change.UpdatedAt.Sub(change.CreatedAt), 0)
		tx.OnCommit(func() {
			changes.WithLabelValues(kind, string(state)).Inc()
			if state == intent.Mined {
				latency.WithLabelValues(kind).Observe(age.Seconds())
			}
		})
	})
	registry.MustRegister(changes, latency, collector{parts.Store, parts.Log, chainState{parts}.collect})
}

// Standby returns the few metrics of an instance that does not lead.
func Standby() prometheus.Gatherer {
	registry := prometheus.NewRegistry()
	registerProcess(registry, 0)
	return registry
}

func registerProcess(registry prometheus.Registerer, leading float64) {
	leader := prometheus.NewGauge(prometheus.GaugeOpts{Name: "sigrelay_leader", Help: "1 if this instance does the work, 0 if it stands by."})
	leader.Set(leading)
	registry.MustRegister(leader, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
}

// Mount returns what adds GET /metrics to a mux. If the store cannot be read the scrape
// fails, so that Prometheus counts the daemon as down.
func Mount(registry prometheus.Gatherer, log *slog.Logger) func(*http.ServeMux) {
	handler := promhttp.HandlerFor(&sharedGatherer{Gatherer: registry}, promhttp.HandlerOpts{ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn)})
	return func(mux *http.ServeMux) { mux.Handle("GET /metrics", handler) }
}

// sharedGatherer bounds the work that callers without a token can cause: scrapes that come together
// share one reading. A limit on scrapes under way would let a few slow readers keep out the rest.
type sharedGatherer struct {
	prometheus.Gatherer
	scrapes singleflight.Group
}

func (g *sharedGatherer) Gather() ([]*dto.MetricFamily, error) {
	families, err, _ := g.scrapes.Do("", func() (any, error) { return g.Gatherer.Gather() })
	return families.([]*dto.MetricFamily), err
}
