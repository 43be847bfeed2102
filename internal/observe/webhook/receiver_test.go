package webhook_test

import (
	"strings"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/sigrelay/sigrelay/internal/observe/webhook"
)

func TestSecretsThatLibrariesCannotReadWorkAndAreFlagged(t *testing.T) {
	const unreadable, short = "Standard Webhooks libraries", "short enough to guess"
	long := strings.Repeat("abcd", 8)
	for secret, want := range map[string][]string{
		"whsec_" + long:               nil,
		long:                          nil,
		strings.Repeat("0f", 32):      nil, // Hex happens to be base64.
		"a-passphrase-" + long:        {unreadable},
		long + "abc":                  {unreadable},
		"whsec_" + long + "\n" + long: {unreadable},
		"whsec_abcd":                  {short},
		"hunter2":                     {unreadable, short},
	} {
		t.Setenv("HOOK_SECRET", secret)
		receiver, err := webhook.OpenReceiver("http://127.0.0.1/hook", "env:HOOK_SECRET", nil, "")
		if err != nil || len(receiver.Flaws()) != len(want) {
			t.Fatalf("%q has the flaws %q, %v; want %q", secret, receiver.Flaws(), err, want)
		}
		for i, flaw := range receiver.Flaws() {
			if !strings.Contains(flaw.Message, want[i]) {
				t.Errorf("%q has the flaw %q; want %q", secret, flaw.Message, want[i])
			}
		}
		if _, err := standardwebhooks.NewWebhook(secret); err != nil && (want == nil || want[0] != unreadable) {
			t.Errorf("the library refuses %q, which is not flagged", secret)
		}
	}
}
