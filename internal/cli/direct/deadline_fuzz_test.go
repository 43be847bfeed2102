package direct

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func FuzzParseDeadline(f *testing.F) {
	for _, text := range []string{"30m", "-1h", "999ms", "0", "2030-01-31T18:00:00+05:30", "1900000000", "2562047h"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		const now = 1_800_000_000
		deadline, err := ParseDeadline(text)
		if err != nil {
			return
		}
		if at, err := field.ParseTime(text); err == nil && deadline.from(now) != at || err != nil && deadline.from(now) <= now {
			t.Fatalf("the deadline is %d", deadline.from(now))
		}
	})
}
