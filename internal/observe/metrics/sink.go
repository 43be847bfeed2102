package metrics

import (
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
)

// sink takes the samples of one scrape.
type sink struct {
	metrics chan<- prometheus.Metric
	labels  prometheus.Labels
}

func (s sink) with(label, value string) sink { return sink{s.metrics, prometheus.Labels{label: value}} }

func (s sink) put(kind prometheus.ValueType, name, help string, value float64) {
	s.metrics <- prometheus.MustNewConstMetric(prometheus.NewDesc("sigrelay_"+name, help, nil, s.labels), kind, value)
}

func (s sink) gauge(name, help string, value float64) {
	s.put(prometheus.GaugeValue, name, help, value)
}

func (s sink) counter(name, help string, value uint64) {
	s.put(prometheus.CounterValue, name, help, float64(value))
}

func (s sink) flag(name, help string, set bool) {
	value := 0.0
	if set {
		value = 1
	}
	s.gauge(name, help, value)
}

// amount leaves out one that is unknown or not set, since 0 would mean something.
func (s sink) amount(name, help, decimal string) {
	if value, err := strconv.ParseFloat(decimal, 64); err == nil {
		s.gauge(name, help, value)
	}
}
