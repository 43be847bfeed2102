package demo

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
)

// These are in the config that dev writes.
const voucherAction, shop = "voucher", "0x1111111111111111111111111111111111111111"

func (p *play) trigger(ctx context.Context) error {
	voucher := p.action(voucherAction)
	if voucher == nil {
		return nil
	}
	token, amount := bindings.NewTestToken(), big.NewInt(5*tokenUnit)
	payer, seller := devnet.Account(devnet.Admin), devnet.Account(devnet.User1).Address()
	if _, err := p.node.Send(ctx, payer, voucher.Contract, token.PackMint(payer.Address(), amount)); err != nil {
		return err
	}
	purchase, err := p.node.Send(ctx, payer, voucher.Contract, token.PackTransfer(common.HexToAddress(shop), amount))
	if err != nil {
		return err
	}
	event := purchase.Logs[0]
	filter := client.IntentFilter{ExternalID: fmt.Sprintf("%s-%d-%d", event.BlockHash, event.TxIndex, event.Index)}
	var fired client.IntentPage
	for len(fired.Intents) == 0 {
		// A development chain makes blocks only for transactions, and the event must become final.
		if _, err := p.node.Send(ctx, payer, payer.Address(), nil); err != nil {
			return err
		}
		time.Sleep(10 * time.Millisecond)
		if fired, err = p.daemon.Intents(ctx, filter, client.Paging{}); err != nil {
			return err
		}
	}
	if err := p.land(ctx, fired.Intents[0]); err != nil {
		return err
	}
	allowance, err := transact.Read(ctx, p.node, voucher.Contract, token.PackAllowance(seller, payer.Address()), token.UnpackAllowance)
	if err != nil {
		return err
	}
	if err := expect("the payer's allowance", allowance.String(), amount.String()); err != nil {
		return err
	}
	p.tell("Pay a shop 5 tokens", "that event became a call: the payer may take 5 back")
	return nil
}
