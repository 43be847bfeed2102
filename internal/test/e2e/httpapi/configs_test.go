package httpapi

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var randomConfigs = flag.Uint64("configs", 4, "how many random subsets of the config to run")

// configParts are the settings that may be left out, each with those that it is useless without.
var configParts = map[string][]string{
	"senders": {"keys.senders"}, "oracle": {"keys.oracle"}, "issuer": {"keys.issuer"}, "former": {"keys.former_issuers"},
	"payments": {"keys.payments"}, "pricing": {"keys.pricing"}, "signer": {"credit.public_signer"},
	"registry": {"contracts.attestation_registry"}, "credit": {"contracts.risk_oracle", "contracts.credit_registry"},
	"engine": {"contracts.risk_engine"}, "subjects": {"contracts.subject_registry"}, "escrow": {"contracts.escrow"},
	"signals": {"contracts.signal_registry"}, "multicall": {"contracts.multicall"}, "watch": nil, "action": nil,
}

// configSubsets returns each part beside a watch, which alone needs no sender; all parts but each; and some by chance.
func configSubsets() (subsets [][]string) {
	all := slices.Sorted(maps.Keys(configParts))
	for _, part := range all {
		subsets = append(subsets, []string{"watch", part}, slices.DeleteFunc(slices.Clone(all), func(other string) bool { return other == part }))
	}
	for seed := range *randomConfigs {
		dice := rand.New(rand.NewPCG(seed, 0))
		subsets = append(subsets, slices.DeleteFunc(slices.Clone(all), func(string) bool { return dice.IntN(2) == 0 }))
	}
	return subsets
}

// A panic in the daemon ends the test, and one in a route loses its answer.
func TestAnyPartOfAConfigIsRefusedByNameOrRuns(t *testing.T) {
	full := started(t, rig.Set("credit.public_signer", "true"))
	requests := changingRequests(full)
	full.Stop()
	var ran int
	for _, parts := range configSubsets() {
		t.Run(strings.Join(parts, "+"), func(t *testing.T) {
			r := rigWithOnly(t, full, parts)
			if err := r.Launch(); err != nil {
				if !strings.Contains(err.Error(), "keys.") && !strings.Contains(err.Error(), "contracts.") {
					t.Errorf("the refusal names no setting: %v", err)
				}
				return
			}
			ran++
			r.CatchUp()
			for _, o := range described.operations {
				c, known := requests[o.path]
				if !known || o.method == http.MethodGet {
					c = creation{path: pathParameter.ReplaceAllString(o.path, rig.Deal(1).String())}
				}
				if o.method != http.MethodGet && strings.HasPrefix(o.path, "/v1/admin/") {
					continue // They need no flow, and would stop the work.
				}
				if answer := send(t, r, o.method, c.path, c.body.JSON()); answer.Status == http.StatusInternalServerError {
					t.Errorf("%s gives %s", o, answer.Body)
				}
			}
			testchain.Eventually(t, "the work to be sent, or to say why not", func() bool {
				queued := r.Intents("state=queued")
				return len(queued) == 0 || slices.ContainsFunc(queued, func(view intent.View) bool { return view.Code != "" })
			})
			r.Mine(1)
			r.CatchUp()
		})
	}
	if ran < len(configParts) {
		t.Errorf("only %d configs ran", ran)
	}
}

// rigWithOnly returns a new daemon on the chain of full, which is as it was when the test ends.
func rigWithOnly(t *testing.T, full *rig.Rig, parts []string) *rig.Rig {
	t.Helper()
	node := full.With(t)
	before := node.Snapshot()
	t.Cleanup(func() { node.Revert(before) })
	r := rig.New(t, rig.On(node), rig.Deployed(full.At), rig.Env("DLX_ORACLE_INGEST_SECRET", ingestSecret), rig.Set("credit.public_signer", "true"))
	r.Set("keys.former_issuers", rig.List(r.KeyRef(devnet.User2)))
	for part, settings := range configParts {
		for _, setting := range settings {
			if !slices.Contains(parts, part) {
				r.Set(setting, "")
			}
		}
	}
	if slices.Contains(parts, "watch") {
		r.SetWatches(rig.Watch("tokens", r.At.Token, rig.TransferEvent))
	}
	if slices.Contains(parts, "action") {
		rig.Append(fmt.Sprintf(permitAction, r.At.Token, r.KeyRef(devnet.User3)))(r)
	}
	return r
}
