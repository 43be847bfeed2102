package demo

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/flow/action"
)

// These are in the config that dev writes.
const permitAction, approvalsWatch = "permit", "approvals"

func (p *play) anyContract(ctx context.Context) error {
	permit := p.action(permitAction)
	if permit == nil {
		return nil // The folder's config is its user's to edit.
	}
	spender, value := randomAddress(), big.NewInt(25*tokenUnit)
	message := fmt.Appendf(nil, `{"spender": %q, "value": "%d"}`, spender, value)
	accepted, err := p.daemon.Call(ctx, client.CallRequest{Action: permitAction, Message: message}, nil)
	if err != nil {
		return err
	}
	if err := p.land(ctx, accepted.Intent); err != nil {
		return err
	}

	var owner common.Address
	found := errors.New("found")
	err = p.daemon.FollowEvents(ctx, approvalsWatch, "", func(event client.Event) error {
		var approved common.Address
		if err := cmp.Or(json.Unmarshal(event.Args["spender"], &approved), json.Unmarshal(event.Args["owner"], &owner)); err != nil || approved != spender {
			return err
		}
		return found
	})
	if !errors.Is(err, found) {
		return fmt.Errorf("follow the watch %q: %w", approvalsWatch, err)
	}

	token := bindings.NewTestToken()
	allowance, err := transact.Read(ctx, p.node, permit.Contract, token.PackAllowance(owner, spender), token.UnpackAllowance)
	if err != nil {
		return err
	}
	if err := expect("the allowance", allowance.String(), value.String()); err != nil {
		return err
	}
	p.tell("Sign a token's permit from a recipe", fmt.Sprintf("the spender may take %d tokens", allowance.Int64()/tokenUnit))
	p.tell("Watch that token's events", "Approval by "+owner.Hex())
	return nil
}

// action returns nil if the config has none of that name.
func (p *play) action(name string) *action.Action {
	for _, f := range p.Config.Flows {
		if options, ok := f.Settings.(action.Options); ok {
			return options.Named(name)
		}
	}
	return nil
}
