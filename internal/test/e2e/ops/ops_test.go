// Package ops tests what operators rely on: remote keys, webhooks, alerts, metrics and TLS.
package ops

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

func hook(receiver *webhooktest.Receiver, events ...string) rig.Option {
	table := fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q\n", string(receiver.URL), string(receiver.Secret))
	if len(events) > 0 {
		table += "events = " + rig.List(events...) + "\n"
	}
	return rig.Append(table)
}

func attest(r *rig.Rig, wallet int) intent.ID {
	return r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(wallet), "type": "KYB_PASS"}).ID
}

func dataOf[T any](t *testing.T, m webhooktest.Message) (data T) {
	t.Helper()
	if err := json.Unmarshal(m.Data, &data); err != nil {
		t.Fatal(err)
	}
	return data
}

// requireHidden fails if a secret is in the log, the metrics, the status or the other texts.
func requireHidden(t *testing.T, r *rig.Rig, secret string, others ...string) {
	t.Helper()
	for _, text := range append(others, r.Log(), string(r.Get("/metrics").Body), string(r.Get("/v1/status").Body)) {
		for line := range strings.Lines(text) {
			if strings.Contains(line, secret) {
				t.Errorf("%s is shown in: %s", secret, line)
			}
		}
	}
}
