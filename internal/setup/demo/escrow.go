package demo

import (
	"bytes"
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const (
	payerVPA, payeeVPA  = "buyer@examplebank", "seller@examplebank"
	tokenUnit           = 1_000_000 // The test token has six decimals.
	paisaPerToken       = 83_00
	lowRisk, mediumRisk = 10, 45
	fundingScore        = "0.82"
	creditAwaited       = "BANK_CREDIT_AWAITED"
)

// sale is a trade with a buyer of its own, who starts with nothing.
type sale struct {
	escrow    direct.Escrow
	trade     direct.Trade
	fundingTx common.Hash
	// utr is the reference that the buyer gives.
	utr string
}

func (p *play) escrow(ctx context.Context) error {
	contract, err := direct.OpenEscrow(ctx, p.node, p.Config.Contracts[escrow.Contract])
	if err != nil {
		return err
	}
	for _, scene := range []struct {
		tokens int64
		play   func(context.Context, sale) error
	}{{100, p.releaseAtOnce}, {250, p.releaseOnApproval}, {500, p.holdOnScore}, {1000, p.inventUTR}} {
		trade, funding, err := contract.Create(ctx, devnet.Account(devnet.User1), direct.Offer{
			Buyer: randomAddress(), Amount: big.NewInt(scene.tokens * tokenUnit), Paisa: big.NewInt(scene.tokens * paisaPerToken),
			PayeeHash: uwu.HashVPA(payeeVPA), Deadline: direct.After(24 * time.Hour), Mint: true,
		})
		if err != nil {
			return fmt.Errorf("create a trade: %w", err)
		}
		if err := scene.play(ctx, sale{contract, trade, funding.TxHash, fmt.Sprintf("%012d", rand.Int64N(1e12))}); err != nil {
			return err
		}
	}
	return nil
}

func (p *play) releaseAtOnce(ctx context.Context, s sale) error {
	payment, err := p.pay(ctx, s, lowRisk)
	if err != nil {
		return err
	}
	return p.confirmReleased(ctx, s, payment, s.paid("low"))
}

func (p *play) releaseOnApproval(ctx context.Context, s sale) error {
	payment, err := p.pay(ctx, s, mediumRisk)
	if err != nil {
		return err
	}
	if err := p.confirmHeld(ctx, s, payment, "RISK_REVIEW", s.paid("medium")); err != nil {
		return err
	}
	if payment, err = p.daemon.Decide(ctx, payment.ID, client.Decision{Action: client.Approve, Reason: "the bank confirms the payment"}); err != nil {
		return err
	}
	if p.approved, err = p.follow(ctx, payment); err != nil {
		return err
	}
	return p.confirmReleased(ctx, s, p.approved, "Approve that payment")
}

func (p *play) holdOnScore(ctx context.Context, s sale) error {
	if err := p.submitScore(ctx, s.fundingTx); err != nil {
		return fmt.Errorf("submit a Dytallix score: %w", err)
	}
	payment, err := p.pay(ctx, s, lowRisk)
	if err != nil {
		return err
	}
	return p.confirmHeld(ctx, s, payment, "RISK_BLOCKED", "Pay a trade that Dytallix flagged")
}

// inventUTR reports a payment that was never made. The daemon has judged it, and still the chain has not moved.
func (p *play) inventUTR(ctx context.Context, s sale) error {
	payment, err := p.report(ctx, s, lowRisk)
	if err != nil {
		return err
	}
	if payment.Code != creditAwaited {
		return unexpected(payment, "waiting as "+creditAwaited)
	}
	balance, err := s.confirm(ctx, uwu.Open, new(big.Int))
	if err != nil {
		return err
	}
	p.tell("Report a UTR that the bank lacks", fmt.Sprintf("waits as %s: the buyer has %s", creditAwaited, balance))
	_, err = p.daemon.Decide(ctx, payment.ID, client.Decision{Action: client.Reject, Reason: "the bank has no such transfer"})
	return err
}

func (s sale) paid(risk string) string {
	return fmt.Sprintf("Pay %s at %s risk", uwu.FormatRupees(s.trade.INRAmount), risk)
}

// pay has both witnesses tell of a payment: the buyer's side, and then the bank.
func (p *play) pay(ctx context.Context, s sale, risk int) (client.Intent, error) {
	payment, err := p.report(ctx, s, risk)
	if err != nil {
		return client.Intent{}, err
	}
	trade, err := p.daemon.Trade(ctx, client.Hash(s.trade.ID.Hex()))
	if err != nil {
		return client.Intent{}, err
	}
	paidAt := time.Unix(int64(trade.CreatedAt), 0) // A development chain's clock may be far from ours.
	_, err = p.daemon.RecordBankCredit(ctx, client.BankCreditRequest{
		UTR: s.utr, INRAmount: s.trade.INRAmount.String(), PayerVPA: payerVPA, PayeeVPA: payeeVPA, PaidAt: paidAt,
	})
	if err != nil {
		return client.Intent{}, err
	}
	return p.follow(ctx, payment)
}

// report sends the buyer's notice, and follows it as far as it goes without the bank.
func (p *play) report(ctx context.Context, s sale, risk int) (client.Intent, error) {
	accepted, err := p.daemon.Pay(ctx, client.PayRequest{
		TradeID: client.Hash(s.trade.ID.Hex()), INRAmount: s.trade.INRAmount.String(), PayerVPA: payerVPA, PayeeVPA: payeeVPA,
		Rail: "UPI", UTR: s.utr, RiskScore: &risk,
	}, nil)
	payment := accepted.Intent
	for err == nil && payment.State == client.Waiting && payment.Code != creditAwaited {
		time.Sleep(pollInterval)
		payment, err = p.daemon.Intent(ctx, payment.ID)
	}
	return payment, err
}

func (p *play) confirmReleased(ctx context.Context, s sale, payment client.Intent, action string) error {
	if !payment.State.Landed() {
		return unexpected(payment, "mined")
	}
	balance, err := s.confirm(ctx, uwu.Released, s.trade.USDAmount)
	if err == nil {
		p.tell(action, "released: the buyer has "+balance)
	}
	return err
}

func (p *play) confirmHeld(ctx context.Context, s sale, payment client.Intent, code, action string) error {
	if payment.State != client.Held || payment.Code != code {
		return unexpected(payment, "held as "+code)
	}
	balance, err := s.confirm(ctx, uwu.Open, new(big.Int))
	if err == nil {
		p.tell(action, fmt.Sprintf("held as %s: the buyer has %s", code, balance))
	}
	return err
}

// confirm holds the chain to a state of the sale, and returns the buyer's balance.
func (s sale) confirm(ctx context.Context, status uwu.Status, bought *big.Int) (string, error) {
	trade, err := s.escrow.Find(ctx, s.trade.ID)
	if err != nil {
		return "", err
	}
	held, err := s.escrow.Token.Balance(ctx, trade.Buyer)
	if err != nil {
		return "", err
	}
	balance := s.escrow.Token.Format(held)
	return balance, cmp.Or(
		expect("the trade", trade.Status, status),
		expect("the trade's price", uwu.FormatRupees(trade.INRAmount), uwu.FormatRupees(s.trade.INRAmount)),
		expect("the buyer's balance", balance, s.escrow.Token.Format(bought)),
	)
}

// submitScore posts as a Dytallix model does, with an HMAC in place of a token.
func (p *play) submitScore(ctx context.Context, tx common.Hash) error {
	body := remote.Fields{"tx_hash": tx.Hex(), "score": fundingScore}.JSON()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, p.URL+"/api/oracle/submit", bytes.NewReader(body))
	if err != nil {
		return err
	}
	mac := hmac.New(sha256.New, []byte(p.IngestSecret))
	mac.Write(body)
	request.Header.Set("X-Oracle-Signature", hex.EncodeToString(mac.Sum(nil)))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", response.Status, bytes.TrimSpace(answer))
	}
	return err
}
