package intent

import (
	"crypto/sha256"
	"encoding/base64"
	"iter"
	"slices"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Fingerprint is the same for two requests that bring the same signed message.
type Fingerprint string

// FingerprintOf hashes what makes two requests the same.
func FingerprintOf(parts ...[]byte) Fingerprint {
	sum := sha256.Sum256(slices.Concat(parts...))
	return Fingerprint("#" + base64.RawURLEncoding.EncodeToString(sum[:12]))
}

// Repeats yields the open or landed intents that a draft may repeat. Those from before format 6 have no
// fingerprint, so it also yields the front of each of the other lists, until an intent has one.
func Repeats(tx store.Tx, draft Draft, others ...iter.Seq[*Intent]) iter.Seq[*Intent] {
	return func(yield func(*Intent) bool) {
		for i, list := range append([]iter.Seq[*Intent]{About(tx, string(draft.Fingerprint), ID{})}, others...) {
			for in := range list {
				if i > 0 && in.Fingerprint != "" {
					break
				}
				if in.Kind == draft.Kind && (in.State.Open() || in.State.Landed()) && !yield(in) {
					return
				}
			}
		}
	}
}
