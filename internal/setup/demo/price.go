package demo

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

func (p *play) price(ctx context.Context) error {
	head, err := p.node.Header(ctx, nil)
	if err != nil {
		return err
	}
	// The registry refuses a time ahead of the chain's, and the daemon one ahead of the clock.
	asOf := time.Unix(min(int64(head.Time), time.Now().Unix()), 0)
	request := client.PublishRequest{
		ObligorID: "ACME-LLC", TenorDays: 365, Notional: "1000000", AsOf: asOf, PortfolioID: client.Hash(randomHash().Hex()),
		Features: map[string]json.Number{"size": "1.2", "leverage": "0.5", "volatility": "0.3", "countryRisk": "0.2"},
	}
	want, err := signalOf(request)
	if err != nil {
		return err
	}
	accepted, err := p.daemon.Publish(ctx, request, nil)
	if err != nil {
		return err
	}
	if err := p.land(ctx, accepted.Intent); err != nil {
		return err
	}
	registry := bindings.NewRiskSignalRegistry()
	got, err := transact.Read(ctx, p.node, p.Config.Contracts[pricing.Registry], registry.PackLatestSignal(want.PortfolioID), registry.UnpackLatestSignal)
	if err != nil {
		return err
	}
	if err := cmp.Or(expect("the spread", got.SpreadBps, want.SpreadBps), expect("the correlation", got.CorrelationBps, want.CorrelationBps)); err != nil {
		return err
	}
	p.tell("Publish a signed BRICS price", fmt.Sprintf("spread %d bps, correlation %d bps", got.SpreadBps, got.CorrelationBps))
	return nil
}

// signalOf prices a request here, without the daemon.
func signalOf(publish client.PublishRequest) (brics.Signal, error) {
	model, err := brics.ModelFromEnv(os.LookupEnv)
	if err != nil {
		return brics.Signal{}, err
	}
	body, err := json.Marshal(publish)
	if err != nil {
		return brics.Signal{}, err
	}
	request, err := brics.ParseRequest(body, brics.ForPrice)
	if err != nil {
		return brics.Signal{}, err
	}
	return model.Signal(request), nil
}
