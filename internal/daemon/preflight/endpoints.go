package preflight

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// probePatience bounds all the probes of one endpoint.
const probePatience = 2 * time.Minute

// need is something that at least one endpoint must serve. It completes "does not serve".
type need string

const (
	needState      need = "nonces and balances"
	needCalls      need = "true answers to calls"
	needSimulation need = "simulations"
	needFees       need = "gas prices"
	needReceipts   need = "receipts"
	needLogs       need = "logs"
	needHistory    need = "history"
)

// TryEndpoints tries what the daemon will do on each endpoint, short of sending, in
// at most a few hundred calls. Each client has one endpoint, in the config's order.
// A fault is fatal only if no other endpoint makes up for it; missing history also
// needs a new database, since an older one may have scanned those blocks already.
func TryEndpoints(ctx context.Context, cfg *config.Config, clients []*chain.Client, newDatabase bool) (findings []check.Finding) {
	ctx, cancel := context.WithTimeout(ctx, probePatience)
	defer cancel()
	var running sync.WaitGroup
	probes := make([]*probe, len(clients))
	for i, client := range clients {
		probes[i] = &probe{
			config: cfg.Chain, contract: anyContract(cfg), client: client, unmet: map[need]int{}, alone: len(clients) == 1,
			topic: fmt.Sprintf("chain.rpc[%d]", i+1), host: client.Endpoints()[0].URL,
		}
		running.Go(func() { probes[i].run(ctx) })
	}
	running.Wait()
	for _, p := range probes {
		for unmet, at := range p.unmet {
			if !slices.ContainsFunc(probes, func(other *probe) bool { return other.mayServe(unmet) }) && (unmet != needHistory || newDatabase) {
				p.findings[at].Level = check.Fatal
			}
		}
		findings = append(findings, p.findings...)
	}
	return findings
}

// probe is the trial of one endpoint.
type probe struct {
	config config.Chain
	// contract is one that should have code, or else nobody.
	contract    common.Address
	client      *chain.Client
	topic, host string
	alone       bool

	// recent is a little behind the head, which not every node behind a balancer has yet.
	recent   chain.Header
	findings []check.Finding
	unmet    map[need]int // the place of its finding
	reached  bool
	cutShort bool
}

func (p *probe) run(ctx context.Context) {
	head, err := p.client.Header(ctx, chain.Latest)
	if err == nil {
		p.recent, err = p.client.HeaderAt(ctx, head.Number-min(head.Number, 2))
	}
	if err != nil {
		p.warn("correct or remove "+p.topic+", or start its node", "cannot be used: %s", p.reason(err))
		return
	}
	p.reached = true
	p.pass("%s is at block %d", p.host, head.Number)
	// Logs come last, since a wide range may time out, and the client then rests the endpoint.
	for _, try := range []func(context.Context){
		p.tryState, p.tryCalls, p.trySimulation, p.tryFees, p.tryReceipts, p.tryFinality, p.tryPending, p.tryBatch, p.tryLogs,
	} {
		if try(ctx); p.cutShort {
			break
		}
	}
}

func (p *probe) mayServe(wanted need) bool {
	_, unmet := p.unmet[wanted]
	return p.reached && !unmet
}

func (p *probe) status() chain.EndpointStatus { return p.client.Endpoints()[0] }

func (p *probe) lacks(feature string) bool { return slices.Contains(p.status().Lacks, feature) }

func (p *probe) pass(format string, args ...any) {
	p.findings = append(p.findings, check.Finding{Level: check.OK, Topic: p.topic, Message: fmt.Sprintf(format, args...)})
}

func (p *probe) warn(fix, format string, args ...any) {
	p.findings = append(p.findings, check.Finding{Level: check.Warning, Topic: p.topic, Message: p.host + " " + fmt.Sprintf(format, args...), Fix: fix})
}

// reason leaves out that no endpoint is available, which is true only of this probe's client.
func (p *probe) reason(err error) string {
	if down := p.status().Error; down != "" {
		return down
	}
	return err.Error()
}

// isOutage reports whether err says nothing of what was asked.
func isOutage(err error) bool {
	return errors.Is(err, chain.ErrUnavailable) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

// answered reports whether the endpoint gave an answer of any kind, and ends the probe if not.
func (p *probe) answered(err error) bool {
	if isOutage(err) {
		p.giveUp(err)
	}
	return !p.cutShort
}

func (p *probe) giveUp(err error) {
	p.cutShort = true
	p.warn("check again; if it recurs, raise chain.timeout or set chain.max_calls_per_second", "stopped answering, so not everything was tried: %s", p.reason(err))
}

// served reports whether a call that the daemon cannot do without has passed.
func (p *probe) served(wanted need, err error) bool {
	if err != nil && p.answered(err) {
		p.unmet[wanted] = len(p.findings)
		p.warn("enable that on the node, or name another in chain.rpc", "does not serve %s: %v", wanted, err)
	}
	return err == nil
}
