package brics

import (
	"bytes"
	"encoding/json"
	"math/big"
	"os"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/keystore"
)

func TestSignalVectors(t *testing.T) {
	data, err := os.ReadFile("../../../testdata/vectors/brics.json")
	if err != nil {
		t.Fatal(err)
	}
	var vectors []struct {
		Signal
		Signatures
		FairSpreadBps uint16
		Digest        common.Hash
	}
	if err := json.Unmarshal(data, &vectors); err != nil || len(vectors) == 0 {
		t.Fatalf("no vectors: %v", err)
	}
	key := keystore.NewKey(crypto.ToECDSAUnsafe(common.BigToHash(big.NewInt(42)).Bytes()))
	for i, v := range vectors {
		signal := v.Signal
		signal.PortfolioID = common.Hash(bytes.Repeat([]byte{0x11}, 32))
		signal.ModelIDHash = crypto.Keccak256Hash([]byte("baseline-v0"))
		signal.SpreadBps = v.FairSpreadBps
		got, err := signal.Sign(t.Context(), key)
		if err != nil || signal.Digest() != v.Digest || !bytes.Equal(got.Raw, v.Raw) || !bytes.Equal(got.Onchain, v.Onchain) {
			t.Errorf("vector %d: digest %s, signatures %s, %v", i, signal.Digest(), got, err)
		}
		call := signal.Calldata(v.Onchain)
		if !signal.SignedBy(key.Address(), call) || signal.SignedBy(common.Address{1}, call) || signal.SignedBy(key.Address(), nil) {
			t.Errorf("vector %d: the signer is not told from the calldata", i)
		}
	}
}
