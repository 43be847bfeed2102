package demo

import (
	"context"
	"fmt"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

func (p *play) books(ctx context.Context) error {
	db := upkeep.Database{Config: p.Config, Connect: func() (*client.Client, error) { return p.daemon, nil }}
	books, err := db.Snapshot(ctx)
	if err != nil {
		return err
	}
	defer books.Close()
	report, err := verify.Run(ctx, verify.Options{Config: p.Config, Books: books, Keys: keyfile.ToVerify(p.Config)})
	if err != nil {
		return err
	}
	if len(report.Findings) > 0 {
		return fmt.Errorf("verify finds that the books and the chain differ: %v", report.Findings)
	}
	p.tell("sigrelay verify", fmt.Sprintf("no difference in %d intents and %d transactions", report.Checked.Intents, report.Checked.Transactions))
	return nil
}
