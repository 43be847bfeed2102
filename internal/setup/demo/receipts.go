package demo

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

func (p *play) receipts(ctx context.Context) error {
	release := p.approved
	bundle, err := p.daemon.ExportReceipts(ctx, release.TraceID)
	if err != nil {
		return err
	}
	jwks, err := p.daemon.JWKS(ctx)
	if err != nil {
		return err
	}
	keys, err := ope.ParseJWKS(jwks)
	if err != nil {
		return err
	}
	if _, err := ope.VerifyBundle(bundle, keys); err != nil {
		return err
	}
	if !bytes.Contains(bundle, []byte(release.TxHash)) {
		return fmt.Errorf("no receipt names the release's transaction, %s", release.TxHash)
	}
	mined, err := p.node.Wait(ctx, common.HexToHash(string(release.TxHash)))
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(mined.Logs, func(log *types.Log) bool {
		released, err := bindings.NewUwuEscrow().UnpackReleasedEvent(log)
		return err == nil && released.TradeId == common.HexToHash(string(release.TradeID))
	}) {
		return fmt.Errorf("the receipts name transaction %s, which did not release the trade", release.TxHash)
	}
	p.tell("Export the approved payment's trail", fmt.Sprintf("verified offline, to block %d", mined.BlockNumber))
	return nil
}
