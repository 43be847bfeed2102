package bench

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// commitGas has the least room to spare, so that the baseline fills each block.
const commitGas = 250_000

var (
	oracleABI   = bindings.NewRiskOracle()
	engineABI   = bindings.NewRiskEngineV2()
	profilesABI = bindings.NewCreditRegistry()
	payer       = devnet.Account(devnet.Sender1)
)

// signedCommits returns the call that brings each wallet's profile up to date.
func (w *world) signedCommits(subjects []ocx.Subject) []chain.Call3 {
	evaluations, nonces := w.readAll(w.dial(), subjects)
	// Dated ahead, as far as the oracle allows, to outlast a slow run.
	domain, at, calls := w.Domain(w.At.RiskOracle), w.Head().Time+290, make([]chain.Call3, len(subjects))
	for i, subject := range subjects {
		e := evaluations[i].Value
		commit := ocx.Commit{Version: ocx.V2, Subject: subject, Timestamp: at, Nonce: nonces[i], Profile: ocx.Profile{
			Score: e.Score, RiskTier: e.Tier, ConfidenceBps: e.ConfidenceBps, ModelID: e.ModelId,
			ReasonsHash: hashOf(e.ReasonCodes), EvidenceHash: hashOf(e.Evidence),
		}}
		signature := w.Sign(devnet.Account(devnet.Oracle), domain.Message(commit.Payload()))
		calls[i] = chain.Call3{Call: chain.Call{To: w.At.CreditRegistry, Data: commit.Calldata(signature)}, AllowFailure: true}
	}
	return calls
}

func hashOf(words [][32]byte) common.Hash {
	var list []common.Hash
	for _, word := range words {
		list = append(list, word)
	}
	return ocx.HashList(list)
}

func (w *world) dial() *chain.Client {
	client, err := chain.New(chain.Options{ChainID: w.ChainID, Endpoints: []string{w.meter.URL}, Multicall: &w.At.Multicall, Timeout: 2 * time.Minute})
	must(w.b, err)
	w.b.Cleanup(client.Close)
	return client
}

// readAll reads each wallet's evaluation, nonce and profile, in bulk.
func (w *world) readAll(client *chain.Client, subjects []ocx.Subject) (evaluations []*chain.Result[bindings.Evaluation], nonces []uint64) {
	reads, nonces := client.Reads(chain.Block{}), make([]uint64, len(subjects))
	for i, subject := range subjects {
		wallet := subject.Address()
		evaluations = append(evaluations, chain.Read(reads, w.At.RiskEngine, engineABI.PackEvaluate(wallet), engineABI.UnpackEvaluate))
		chain.Read(reads, w.At.CreditRegistry, profilesABI.PackGetCreditProfile(wallet), profilesABI.UnpackGetCreditProfile)
		chain.Read(reads, w.At.RiskOracle, oracleABI.PackNextNonce(wallet), func(data []byte) (struct{}, error) {
			nonce, err := oracleABI.UnpackNextNonce(data)
			if err == nil {
				nonces[i] = nonce.Uint64()
			}
			return struct{}{}, err
		})
	}
	must(w.b, reads.All(context.Background()))
	return evaluations, nonces
}

// ask makes calls as a client that knows the provider's plan would: in the largest
// batches allowed, and again in the next second if the quota refuses them.
func (w *world) ask(calls []rpc.BatchElem) {
	node, err := rpc.Dial(w.meter.URL)
	must(w.b, err)
	defer node.Close()
	for batch := range slices.Chunk(calls, max(1, w.limits.BatchSize)) {
		for tries := 0; ; tries++ {
			arrives := time.Now().Add(w.limits.RoundTrip)
			must(w.b, node.BatchCall(batch))
			batch = slices.DeleteFunc(slices.Clone(batch), func(call rpc.BatchElem) bool { return call.Error == nil })
			if len(batch) == 0 {
				break
			}
			if tries > 2 || w.limits.CallsPerSecond == 0 {
				w.b.Fatal(batch[0].Error)
			}
			awaitFreshQuota(arrives)
		}
	}
}

// awaitFreshQuota waits for the second after a time, since the provider counts by the clock's seconds.
func awaitFreshQuota(after time.Time) {
	time.Sleep(time.Until(after.Truncate(time.Second).Add(time.Second)))
}

// discover is what every contestant must do first: find the subjects, and read them.
func (w *world) discover(client *chain.Client) {
	var queries []rpc.BatchElem
	head := w.height()
	for from, span := uint64(0), cmp.Or(w.limits.LogRange, head+1); from <= head; from += span {
		filter := map[string]any{"address": w.At.AttestationRegistry, "fromBlock": hexutil.Uint64(from), "toBlock": hexutil.Uint64(min(from+span-1, head))}
		queries = append(queries, rpc.BatchElem{Method: "eth_getLogs", Args: []any{filter}, Result: new([]types.Log)})
	}
	w.ask(queries)
	var subjects []ocx.Subject
	for _, query := range queries {
		for _, log := range *query.Result.(*[]types.Log) {
			if attested, ok := ocx.AttestedFromLog(&log); ok {
				subjects = append(subjects, attested.Subject)
			}
		}
	}
	if len(subjects) == 0 {
		w.b.Fatal("the baseline found no subjects")
	}
	w.readAll(client, subjects)
}

// floor is the least that any relayer could do: it signs nothing, simulates
// nothing and stores nothing, and sends every batch without waiting.
func (w *world) floor(subjects []ocx.Subject, kind contracts) result {
	client, batches := w.dial(), w.transactions(payer, w.inBatches(w.signedCommits(subjects)), kind.batchGas)
	awaitFreshQuota(time.Now())
	return w.race(subjects, func() {
		w.discover(client)
		w.sendAll(batches)
	})
}

// sendAll sends without waiting, and then waits for the last receipt.
func (w *world) sendAll(batches []*types.Transaction) {
	sends := make([]rpc.BatchElem, len(batches))
	for i, tx := range batches {
		raw, err := tx.MarshalBinary()
		must(w.b, err)
		sends[i] = rpc.BatchElem{Method: "eth_sendRawTransaction", Args: []any{hexutil.Bytes(raw)}, Result: new(common.Hash)}
	}
	w.ask(sends)
	await(w.b, "the last batch", 10*time.Millisecond, func() bool {
		_, err := w.Eth.TransactionReceipt(context.Background(), batches[len(batches)-1].Hash())
		return err == nil
	})
}

// oneByOne sends a transaction for each commit, 64 at a time, and waits for their receipts.
func (w *world) oneByOne(subjects []ocx.Subject) result {
	var calls []chain.Call
	for _, commit := range w.signedCommits(subjects) {
		calls = append(calls, commit.Call)
	}
	client, transactions := w.dial(), w.transactions(payer, calls, commitGas)
	node, err := ethclient.Dial(w.meter.URL)
	must(w.b, err)
	defer node.Close()
	return w.race(subjects, func() {
		w.discover(client)
		for wave := range slices.Chunk(transactions, batchSize) {
			var group errgroup.Group
			for _, tx := range wave {
				group.Go(func() error { return sendAndWait(node, tx) })
			}
			must(w.b, group.Wait())
		}
	})
}

func sendAndWait(node *ethclient.Client, tx *types.Transaction) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	if err := node.SendTransaction(ctx, tx); err != nil {
		return err
	}
	for ctx.Err() == nil {
		time.Sleep(50 * time.Millisecond)
		if _, err := node.TransactionReceipt(ctx, tx.Hash()); err == nil {
			return nil
		}
	}
	return ctx.Err()
}
