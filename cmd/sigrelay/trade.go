package main

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/keystore"
)

// paymentsWait bounds what `trade show` adds to the chain's answer.
const paymentsWait = 5 * time.Second

func tradeCommand() *cli.Command {
	return &cli.Command{
		Name:        "trade",
		Usage:       "Create, list, show and settle escrow trades",
		Description: described("All but list and payer use the chain directly. `sigrelay pay` reports a trade's\npayment.", "sigrelay trade show $TRADE"),
		Subcommands: []*cli.Command{{
			Name: "create", Usage: "Lock your tokens for a buyer who will pay in rupees",
			Description: described("Approves the amount for the escrow, and creates the trade. Only a hash of the\npayee's VPA leaves this machine.",
				"sigrelay trade create --key keystore:seller.json --buyer $BUYER \\", "  --tokens 100 --rupees ₹8,300 --payee seller@examplebank"),
			Flags: keyFlags("the seller's",
				&cli.StringFlag{Name: "buyer", Required: true, Usage: "the `ADDRESS` that gets the tokens (required)"},
				&cli.StringFlag{Name: "tokens", Required: true, Usage: "the `TOKENS` to lock, such as 99.5 (required)"},
				&cli.StringFlag{Name: "rupees", Required: true, Usage: "their price in `RUPEES`, such as 8300.50 or ₹1,00,000 (required)"},
				&cli.StringFlag{Name: "payee", Required: true, Usage: "the `VPA` that the buyer must pay (required)"},
				&cli.StringFlag{Name: "deadline", Value: "1h", Usage: "the payment is due in this duration, or at this `TIME`"},
				&cli.StringFlag{Name: "salt", Usage: "a `LABEL` or 32 bytes, which with a fixed deadline have a repeat refused", DefaultText: "random"},
				&cli.BoolFlag{Name: "mint", Usage: "mint the amount first, as the test token allows", DisableDefaultText: true}),
			Action: createTrade,
		}, payerCommand(), listTradesCommand(), {
			Name: "show", Usage: "Show a trade, and the payments that the daemon has for it", ArgsUsage: "ID",
			Description: described("The trade comes from the chain, so it shows without a daemon too.", "sigrelay trade show $TRADE --json"),
			Flags:       clientFlags(),
			Action:      showTrade,
		}, {
			Name: "confirm", Usage: "Give a trade's tokens to its buyer, as its seller", ArgsUsage: "ID",
			Description: described("The seller can, for an open or disputed trade. It cannot be undone. The daemon then\ncounts the payment as used. Only a hash of the UTR leaves this machine.",
				"sigrelay trade confirm $TRADE --utr 612345678901 --key keystore:seller.json"),
			Flags:  keyFlags("the seller's", &cli.StringFlag{Name: "utr", Required: true, Usage: "the bank's `REFERENCE` of the payment that you received (required)"}),
			Action: confirmTrade,
		}, {
			Name: "refund", Usage: "Return a trade's tokens to its seller", ArgsUsage: "ID",
			Description: described("The buyer can at any time. Anybody can for an open trade, from 15 minutes after\nits deadline.",
				"sigrelay trade refund $TRADE --key keystore:seller.json"),
			Flags:  keyFlags("this"),
			Action: func(c *cli.Context) error { return changeTrade(c, direct.Escrow.Refund) },
		}, {
			Name: "dispute", Usage: "Keep a trade from timing out until the arbiter rules", ArgsUsage: "ID",
			Description: described("The buyer, the seller or an oracle can, until 15 minutes after the deadline.",
				"sigrelay trade dispute $TRADE --key keystore:buyer.json"),
			Flags:  keyFlags("a party's"),
			Action: func(c *cli.Context) error { return changeTrade(c, direct.Escrow.Dispute) },
		}, {
			Name: "resolve", Usage: "Rule on a disputed trade", ArgsUsage: "ID",
			Description: described("Only the escrow's arbiter can, who at first is its deployer.",
				"sigrelay trade resolve $TRADE --to buyer --key keystore:keys/deployer.json"),
			Flags:  keyFlags("the arbiter's", &cli.StringFlag{Name: "to", Required: true, Usage: "give the tokens to `PARTY`: buyer or seller (required)"}),
			Action: resolveTrade,
		}},
	}
}

func withEscrow(c *cli.Context, use func(direct.Escrow, keystore.Signer) (tradeReport, error)) error {
	return withChain(c, func(on onChain) error {
		contract, err := direct.OpenEscrow(c.Context, on.node, on.cfg.Contracts[escrow.Contract])
		if err != nil {
			return err
		}
		result, err := use(contract, on.key)
		if err != nil {
			return err
		}
		return result.print(c, contract.Token)
	})
}

func createTrade(c *cli.Context) error {
	offer := direct.Offer{Mint: c.Bool("mint"), Salt: ocx.Label(rand.Text())}
	var faults [5]error
	offer.Buyer, faults[0] = flagValue(c, "buyer", field.ParseAddress)
	offer.Paisa, faults[1] = flagValue(c, "rupees", uwu.ParseRupees)
	offer.PayeeHash, faults[2] = flagValue(c, "payee", uwu.ParseVPA)
	offer.Deadline, faults[3] = flagValue(c, "deadline", direct.ParseDeadline)
	if c.IsSet("salt") {
		offer.Salt, faults[4] = flagValue(c, "salt", ocx.ParseLabel)
	}
	if err := errors.Join(faults[:]...); err != nil {
		return err
	}
	return withEscrow(c, func(contract direct.Escrow, seller keystore.Signer) (_ tradeReport, err error) {
		if offer.Amount, err = units.Parse(field.Trim(c.String("tokens")), contract.Token.Decimals); err != nil {
			return tradeReport{}, command.Usagef("--tokens: %w", err)
		}
		trade, sent, err := contract.Create(c.Context, seller, offer)
		return tradeReport{trade: trade, Sent: sent}, err
	})
}

func changeTrade(c *cli.Context, change func(direct.Escrow, context.Context, keystore.Signer, common.Hash) (direct.Trade, direct.Sent, error)) error {
	id, err := argument(c, field.ParseHash)
	if err != nil {
		return err
	}
	return withEscrow(c, func(contract direct.Escrow, key keystore.Signer) (tradeReport, error) {
		trade, sent, err := change(contract, c.Context, key, id)
		return tradeReport{trade: trade, Sent: sent}, err
	})
}

func confirmTrade(c *cli.Context) error {
	utr, err := flagValue(c, "utr", uwu.ParseUTR)
	if err != nil {
		return err
	}
	return changeTrade(c, func(contract direct.Escrow, ctx context.Context, seller keystore.Signer, id common.Hash) (direct.Trade, direct.Sent, error) {
		return contract.Confirm(ctx, seller, id, utr.Hash)
	})
}

func resolveTrade(c *cli.Context) error {
	party, err := flagValue(c, "to", oneOf("buyer", "seller"))
	if err != nil {
		return err
	}
	return changeTrade(c, func(contract direct.Escrow, _ context.Context, arbiter keystore.Signer, id common.Hash) (direct.Trade, direct.Sent, error) {
		return contract.Resolve(c.Context, arbiter, id, party == "buyer")
	})
}

func showTrade(c *cli.Context) error {
	id, err := argument(c, field.ParseHash)
	if err != nil {
		return err
	}
	return withEscrow(c, func(contract direct.Escrow, _ keystore.Signer) (tradeReport, error) {
		trade, err := contract.Get(c.Context, id)
		if err != nil {
			return tradeReport{}, err
		}
		known, unasked := askDaemonOfTrade(c, id)
		if trade.Status == uwu.None && len(known.Payments) == 0 {
			return tradeReport{}, direct.NoSuchTrade(id)
		}
		result := tradeReport{trade: trade}
		if unasked != nil {
			notef(c, "The trade's payments are left out: %s", remote.Explain(unasked))
		} else {
			result.PayerHash, result.Risk, result.Payments, result.Disputes = known.PayerHash, &known.Risk, known.Payments, known.Disputes
		}
		return result, nil
	})
}

func askDaemonOfTrade(c *cli.Context, id common.Hash) (client.Trade, error) {
	daemon, err := connect(c)
	if err != nil {
		return client.Trade{}, err
	}
	ctx, cancel := context.WithTimeout(c.Context, paymentsWait)
	defer cancel()
	return daemon.Trade(ctx, client.Hash(id.Hex()))
}
