package demo

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
)

// sweepAction is in the config that dev writes.
const sweepAction = "sweep"

func (p *play) trigger(ctx context.Context) error {
	sweep := p.action(sweepAction)
	if sweep == nil {
		return nil
	}
	token, amount := bindings.NewTestToken(), big.NewInt(5*tokenUnit)
	owner, shop := devnet.Account(devnet.Admin), devnet.Account(devnet.User3).Address()
	balance := func() (*big.Int, error) {
		return transact.Read(ctx, p.node, sweep.Contract, token.PackBalanceOf(owner.Address()), token.UnpackBalanceOf)
	}
	before, err := balance()
	if err != nil {
		return err
	}
	deposit, err := p.node.Send(ctx, owner, sweep.Contract, token.PackMint(shop, amount))
	if err != nil {
		return err
	}
	event := deposit.Logs[0]
	var fired client.IntentPage
	for len(fired.Intents) == 0 {
		// A development chain makes blocks only for transactions, and the event must become final.
		if _, err := p.node.Send(ctx, owner, owner.Address(), nil); err != nil {
			return err
		}
		time.Sleep(10 * time.Millisecond)
		filter := client.IntentFilter{ExternalID: fmt.Sprintf("%s-%d-%d", event.BlockHash, event.TxIndex, event.Index)}
		if fired, err = p.daemon.Intents(ctx, filter, client.Paging{}); err != nil {
			return err
		}
	}
	if err := p.land(ctx, fired.Intents[0]); err != nil {
		return err
	}
	after, err := balance()
	if err != nil {
		return err
	}
	if err := expect("the sum passed on", after.Sub(after, before).String(), amount.String()); err != nil {
		return err
	}
	p.tell("Pay a shop 5 tokens", "that event became a call, which passed them on to its owner")
	return nil
}
