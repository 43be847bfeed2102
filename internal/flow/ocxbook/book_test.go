package ocxbook

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func word(n uint64) common.Hash { return common.BigToHash(new(big.Int).SetUint64(n)) }

func attestedLog(e Entry) *types.Log {
	event := "SubjectAttested(bytes32,bytes32"
	if e.Subject.IsWallet() {
		event = "Attested(bytes32,address"
	}
	log := &types.Log{
		Topics:      []common.Hash{ocx.Label(event + ",bytes32,address,uint64,uint64,bytes32,string)"), e.ID, e.Subject.Hash(), e.Type},
		BlockNumber: e.Position.Block(), Index: e.Position.LogIndex(),
	}
	for _, w := range []common.Hash{common.BytesToHash(e.Issuer[:]), word(e.IssuedAt), word(e.ExpiresAt), {}, word(5 * 32), {}} {
		log.Data = append(log.Data, w[:]...)
	}
	return log
}

func revokedLog(id common.Hash, block uint64) *types.Log {
	return &types.Log{Topics: []common.Hash{ocx.Label("Revoked(bytes32,address,uint256)"), id, {}}, Data: make([]byte, 32), BlockNumber: block}
}

func within(t *testing.T, db store.Store, fn func(store.Tx)) {
	t.Helper()
	if err := db.Update(t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		t.Fatal(err)
	}
}

// The logs come shuffled and repeated, as a backfill beside the watcher gives them, and then a reorg takes some.
func TestEveryFilterListsWhatAPlainSearchFinds(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		subject := func() ocx.Subject {
			return []ocx.Subject{ocx.Wallet(common.Address{19: 1}), ocx.Key(word(1)), ocx.Key(word(2))}[random.IntN(3)]
		}
		var (
			kept []Entry
			logs []*types.Log
		)
		const ancestor = 40
		for i := range uint64(100) {
			e := Entry{
				ID: ocx.Label(word(i).Hex()), Subject: subject(), Type: word(random.Uint64N(2)), Issuer: common.Address{1 + byte(random.IntN(2))},
				ExpiresAt: []uint64{0, 10, 20, 30, 1 << 60}[random.IntN(5)], Position: StartOf(i/2) + Position(i%2),
			}
			logs = append(logs, attestedLog(e), attestedLog(e))
			if block := i/2 + random.Uint64N(10); random.IntN(3) == 0 {
				if logs = append(logs, revokedLog(e.ID, block)); block <= ancestor {
					e.Revoked = &Revocation{Block: block}
				}
			}
			if e.Position.Block() <= ancestor {
				kept = append(kept, e)
			}
		}
		random.Shuffle(len(logs), func(i, j int) { logs[i], logs[j] = logs[j], logs[i] })
		slices.SortStableFunc(kept, func(a, b Entry) int { return cmp.Compare(a.ExpiresAt-1, b.ExpiresAt-1) }) // 0 goes last.
		within(t, storetest.Open(t), func(tx store.Tx) {
			for _, log := range logs {
				Record(tx, log)
			}
			Unwind(tx, ancestor)
			for range 50 {
				f := Filter{
					Status: []client.AttestationStatus{"", "valid", "expired", "revoked"}[random.IntN(4)], Issuer: common.Address{byte(random.IntN(3))},
					Now: 5 * random.Uint64N(8), ExpiresBefore: 10 * random.Uint64N(4), FromBlock: 20 * random.Uint64N(2),
				}
				if random.IntN(2) == 0 {
					f.Subject = subject()
				}
				if random.IntN(2) == 0 {
					f.Type = new(word(random.Uint64N(2)))
				}
				if got, want := inPages(tx, f), search(kept, f); !slices.Equal(got, want) {
					t.Fatalf("seed %d, %+v: got %v; want %v", seed, f, got, want)
				}
			}
		})
	}
}

func inPages(tx store.Tx, f Filter) (found []Position) {
	for more := true; more; {
		more = false
		for e := range Matching(tx, f) {
			found, f.After, more = append(found, e.Position), e.Cursor(), true
			break
		}
	}
	return found
}

func search(all []Entry, f Filter) (found []Position) {
	for _, e := range all {
		if f.passes(e) && (f.Status == "" || e.Status(f.Now) == f.Status) && e.Position.Block() >= f.FromBlock &&
			(f.ExpiresBefore == 0 || e.ExpiresAt != 0 && e.ExpiresAt < f.ExpiresBefore) {
			found = append(found, e.Position)
		}
	}
	return found
}

func TestAPageReadsAsMuchInALargerBook(t *testing.T) {
	rare := Entry{Subject: ocx.Key(word(1)), Type: word(1), Issuer: common.Address{1}, ExpiresAt: 500}
	filters := []Filter{
		{}, {Subject: rare.Subject}, {Type: &rare.Type, Status: "valid"}, {Issuer: rare.Issuer, Type: new(word(2))},
		{Status: "revoked"}, {Status: "expired", Now: 600}, {ExpiresBefore: 501, Issuer: common.Address{2}},
	}
	cost := func(size uint64) (reads []int) {
		db := &storetest.Counted{Store: storetest.Open(t)}
		within(t, db, func(tx store.Tx) {
			for i := range size {
				e := Entry{Subject: ocx.Key(word(i + 2)), Type: word(2), Issuer: common.Address{2}, ExpiresAt: 1000 + i}
				if i == size-1 {
					e = rare
				}
				e.ID, e.Position = ocx.Label(word(i).Hex()), StartOf(i)
				Record(tx, attestedLog(e))
			}
			for _, f := range filters {
				reads = append(reads, db.Records(func() {
					var listed int
					for range Matching(tx, f) {
						if listed++; listed == 20 {
							break
						}
					}
				}))
			}
		})
		return reads
	}
	if small, large := cost(100), cost(2000); small[0] == 0 || !slices.Equal(small, large) {
		t.Errorf("the filters took %v reads among 100, and %v among 2,000", small, large)
	}
}
