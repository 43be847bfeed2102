package console

import (
	"fmt"
	"maps"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const (
	// reviewRisk is a risk at which a payment is held for a person.
	reviewRisk = 45
	// markup would run, load from elsewhere or show as an element, if it were not kept as text.
	markup = `<img src=x onerror="alert(1)"><script>alert(2)</script><b>&amp;</b>`
)

// start runs a daemon, and opens its console.
func start(t *testing.T, options ...rig.Option) (*rig.Rig, *tab) {
	t.Helper()
	needBrowser(t)
	r := rig.New(t, options...)
	r.FundSeller()
	r.Start()
	return r, openTab(t, r.API)
}

// heldPayment is a trade, and a payment for it that waits for a person.
type heldPayment struct {
	trade rig.Trade
	id    intent.ID
}

// hold reports a risky payment for a new trade. Changes replace fields of the notice.
func hold(r *rig.Rig, within time.Duration, changes rig.Body) heldPayment {
	trade := r.OpenTrade(within)
	notice := trade.Payment(fmt.Sprintf("4%011d", r.Head().Number), reviewRisk)
	maps.Copy(notice, changes)
	return heldPayment{trade, r.Await(r.Create("/v1/payments", notice).ID, intent.Held).ID}
}

// in selects within the payment's place in the review queue.
func (h heldPayment) in(selector string) string {
	return fmt.Sprintf(`[data-intent="%s"] %s`, h.id, selector)
}

func (p *tab) awaitQueue(want ...heldPayment) {
	p.t.Helper()
	ids := make([]string, len(want))
	for i, held := range want {
		ids[i] = held.id.String()
	}
	p.awaitEach(".review", "dataset.intent", ids...)
}
