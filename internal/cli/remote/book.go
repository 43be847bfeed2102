package remote

import (
	"context"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/client"
)

// WholeBook lists all the attestations that match. While the daemon is still reading the registry it
// waits, since a list that lacks some must not be acted on. It tells waiting of each new reason.
// What the node will never serve is left to the caller, as [client.AttestationPage.Incomplete].
func WholeBook(ctx context.Context, daemon *client.Client, filter client.AttestationFilter, waiting func(reason string)) (client.AttestationPage, error) {
	for reason, paging := "", (client.Paging{}); ; {
		list, err := daemon.Attestations(ctx, filter, paging)
		switch {
		case err != nil, !list.Reading && paging.Limit == 0:
			return list, err
		case !list.Reading:
			paging.Limit = 0
			continue
		case list.Incomplete != reason:
			reason = list.Incomplete
			waiting(reason)
		}
		select {
		case <-ctx.Done():
			return list, fmt.Errorf("%s: %w", reason, context.Cause(ctx))
		case <-time.After(time.Second):
			paging.Limit = 1
		}
	}
}
