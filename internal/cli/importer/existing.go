package importer

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// fewSubjects are asked for one by one. For more, it is quicker to list each type.
const fewSubjects = 50

// series is a subject's attestations of one type, of which the latest counts.
type series struct {
	subject string
	kind    client.Hash
}

// markExisting finds the rows that the registry has.
func (j job) markExisting(ctx context.Context, results []Result) error {
	rows, bySubject, byType := map[series][]*Result{}, map[client.AttestationFilter]bool{}, map[client.AttestationFilter]bool{}
	for i := range results {
		in := series{results[i].Subject.String(), wire.Hash(results[i].Type)}
		rows[in] = append(rows[in], &results[i])
		bySubject[client.AttestationFilter{Subject: in.subject}], byType[client.AttestationFilter{Type: string(in.kind)}] = true, true
	}
	filters := byType
	if len(bySubject) <= fewSubjects {
		filters = bySubject
	}
	recorded := map[series][]client.RecordedAttestation{}
	for filter := range filters {
		list, err := remote.WholeBook(ctx, j.daemon, filter, func(reason string) {
			j.Moved()
			fmt.Fprintln(j.Progress, "Waiting:", show.Text(reason))
		})
		if err != nil {
			return err
		}
		if list.Incomplete != "" {
			return fmt.Errorf("cannot tell which rows exist, so nothing was sent: %s", list.Incomplete)
		}
		for _, a := range list.Attestations {
			recorded[series{a.Subject, a.TypeHash}] = append(recorded[series{a.Subject, a.TypeHash}], a)
		}
		j.Moved()
	}
	for in, own := range rows {
		matchSeries(own, recorded[in])
	}
	return nil
}

// matchSeries pairs rows with attestations that say the same, in the order of both. A row before a matched
// one is left out too, since it would hide the later value. An expired match counts: it cannot be issued again.
// A valid match of the last row does not if the latest attestation is revoked, since the engine then reads none.
func matchSeries(rows []*Result, recorded []client.RecordedAttestation) {
	slices.SortFunc(recorded, func(a, b client.RecordedAttestation) int {
		return cmp.Or(cmp.Compare(a.Block, b.Block), cmp.Compare(a.LogIndex, b.LogIndex))
	})
	hidden := len(recorded) > 0 && recorded[len(recorded)-1].Status == client.AttestationRevoked
	for _, row := range rows {
		row.Reissues = revokedTwin(recorded, row.Statement)
	}
	for i, row := range rows {
		found := slices.IndexFunc(recorded, func(a client.RecordedAttestation) bool {
			return a.Status != client.AttestationRevoked && says(a, row.Statement)
		})
		if found < 0 || hidden && i == len(rows)-1 && recorded[found].Status != client.AttestationExpired {
			continue
		}
		for _, earlier := range rows[:i+1] {
			earlier.Existing, earlier.Reissues = cmp.Or(earlier.Existing, recorded[found].ID), ""
		}
		recorded = recorded[found+1:]
	}
}

func revokedTwin(recorded []client.RecordedAttestation, s ocx.Statement) client.Hash {
	for _, a := range recorded {
		if a.Status == client.AttestationRevoked && says(a, s) {
			return a.ID
		}
	}
	return ""
}

func says(a client.RecordedAttestation, s ocx.Statement) bool {
	return a.Data == s.DataText() && common.HexToHash(string(a.DataHash)) == s.DataHash && a.URI == s.URI && a.ExpiresAt == s.ExpiresAt
}
