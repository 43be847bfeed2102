package remote

import (
	"errors"
	"net/http"
	"strings"

	"github.com/sigrelay/sigrelay/client"
)

// Explain returns an error's text, with what a command's user can do about a daemon
// that is not there or does not know the token. The client knows nothing of flags.
func Explain(err error) string {
	text := err.Error()
	if refusal, ok := errors.AsType[*client.Error](err); ok && refusal.Status == http.StatusUnauthorized {
		return strings.Replace(text, refusal.Error(), "the daemon does not know the token: set SIGRELAY_TOKEN to one of its [[api.tokens]]", 1)
	}
	if !errors.Is(err, client.ErrNotRunning) {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if strings.Contains(line, client.ErrNotRunning.Error()) {
			lines[i] += ": start one with `sigrelay run`, or name it with --url"
		}
	}
	return strings.Join(lines, "\n")
}
