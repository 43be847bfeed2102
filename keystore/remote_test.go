package keystore_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

const credential = "c0ffee"

var (
	local   = keystore.NewKey(private)
	chainID = big.NewInt(devnet.ChainID)
	mail    = eip712.Domain{Name: "Mail", Version: "1", ChainID: devnet.ChainID, Contract: common.Address{1}}.Message(
		eip712.MustType("Mail(string text,uint256 amount)").New(eip712.String(`"é<`), eip712.Uint(uint64(1<<63+1))))
	legacy  = &types.LegacyTx{Nonce: 7, GasPrice: big.NewInt(2e9), Gas: 90_000, To: &common.Address{2}, Value: big.NewInt(3), Data: []byte{4}}
	dynamic = &types.DynamicFeeTx{ChainID: chainID, Nonce: 7, GasTipCap: big.NewInt(1), GasFeeCap: big.NewInt(2e9), Gas: 90_000, To: &common.Address{2}}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// remoteBehind returns a signer whose URL has a credential in every place.
func remoteBehind(t *testing.T, node *testchain.Node) (keystore.Signer, *faultproxy.Proxy) {
	proxy := faultproxy.Start(t, node.URL)
	url := strings.ReplaceAll(strings.Replace(proxy.URL, "://", "://me:$@", 1)+"/$?key=$", "$", credential)
	return must(keystore.Open("remote:"+address.Hex()+"@"+url, keystore.Options{})), proxy
}

func rawOf(tx *types.Transaction) hexutil.Bytes { return must(tx.MarshalBinary()) }

func highS(signature []byte) hexutil.Bytes {
	twin, s := bytes.Clone(signature), new(big.Int).SetBytes(signature[32:64])
	s.Sub(crypto.S256().Params().N, s).FillBytes(twin[32:64])
	twin[64] ^= 1
	return twin
}

func TestRemote(t *testing.T) {
	node := testchain.Anvil(t, testchain.WithKeys)
	signature := must(local.SignTypedData(t.Context(), mail))
	signed := must(local.SignTx(t.Context(), types.NewTx(dynamic), chainID))

	t.Run("Anvil signs as a local key does", func(t *testing.T) {
		remote, proxy := remoteBehind(t, node)
		if proxy.Requests() != 0 {
			t.Error("opening asked the signer")
		}
		for range 2 {
			if got, err := remote.SignTypedData(t.Context(), mail); err != nil || !bytes.Equal(got, signature) {
				t.Fatalf("got %x, %v", got, err)
			}
		}
		if n := proxy.Count("eth_signTypedData"); n != 1 {
			t.Errorf("the missing method was tried %d times", n)
		}
		creation := &types.DynamicFeeTx{ChainID: chainID, GasFeeCap: big.NewInt(2e9), Gas: 90_000, Data: []byte{0}}
		for _, data := range []types.TxData{legacy, dynamic, creation} {
			want := must(local.SignTx(t.Context(), types.NewTx(data), chainID))
			if got, err := remote.SignTx(t.Context(), types.NewTx(data), chainID); err != nil || got.Hash() != want.Hash() {
				t.Errorf("%T: got %v, %v", data, got, err)
			}
		}
	})

	t.Run("other signers' forms", func(t *testing.T) {
		remote, proxy := remoteBehind(t, node)
		asText := faultproxy.When(func(call faultproxy.Call) bool {
			var text string
			return call.Param(1, &text) && text == string(must(json.Marshal(mail)))
		})
		bareV := proxy.On("eth_signTypedData", faultproxy.Answer(hexutil.Bytes(must(crypto.Sign(mail.Digest().Bytes(), private)))), asText)
		if got, err := remote.SignTypedData(t.Context(), mail); err != nil || !bytes.Equal(got, signature) || bareV.Hits() != 1 {
			t.Errorf("eth_signTypedData with a v of 0 or 1: got %x, %v", got, err)
		}
		proxy.On("eth_signTransaction", faultproxy.Answer(map[string]any{"raw": rawOf(signed), "tx": signed}))
		if got, err := remote.SignTx(t.Context(), types.NewTx(dynamic), chainID); err != nil || got.Hash() != signed.Hash() {
			t.Errorf("geth's object: got %v, %v", got, err)
		}
	})

	refuses := func(t *testing.T, fault faultproxy.Fault, want string, asked types.TxData) {
		t.Helper()
		remote, proxy := remoteBehind(t, node)
		proxy.On(faultproxy.Any, fault)
		var err error
		if asked == nil {
			_, err = remote.SignTypedData(t.Context(), mail)
		} else {
			_, err = remote.SignTx(t.Context(), types.NewTx(asked), chainID)
		}
		if shown := fmt.Sprintf("%v %v %#v", err, remote, remote); !strings.Contains(shown, want) || strings.Contains(shown, credential) {
			t.Errorf("got %s\nwant %q and no credential", shown, want)
		}
	}

	t.Run("wrong signatures", func(t *testing.T) {
		twin := highS(must(crypto.Sign(mail.Digest().Bytes(), private)))
		refuses(t, faultproxy.Answer(twin), "low s", nil)
		refuses(t, faultproxy.Answer(hexutil.Bytes(signature[:64])), "has 64 bytes", nil)
		refuses(t, faultproxy.Answer(hexutil.Bytes(append(signature[:64:64], 37))), "must be 27 or 28", nil)
		refuses(t, faultproxy.Answer(hexutil.Bytes(must(local.SignHash(common.Hash{1})))), "another message", nil)
		refuses(t, faultproxy.Answer(hexutil.Bytes(must(devnet.Account(1).SignHash(mail.Digest())))), "another key", nil)
	})

	t.Run("wrong transactions", func(t *testing.T) {
		rules := types.LatestSignerForChainID(chainID)
		answer := func(rules types.Signer, data types.TxData) faultproxy.Fault {
			return faultproxy.Answer(rawOf(types.MustSignNewTx(private, rules, data)))
		}
		for _, change := range []func(*types.DynamicFeeTx){
			func(tx *types.DynamicFeeTx) { tx.Nonce++ },
			func(tx *types.DynamicFeeTx) { tx.Gas++ },
			func(tx *types.DynamicFeeTx) { tx.GasTipCap = big.NewInt(9) },
			func(tx *types.DynamicFeeTx) { tx.GasFeeCap = big.NewInt(9) },
			func(tx *types.DynamicFeeTx) { tx.To = nil },
			func(tx *types.DynamicFeeTx) { tx.Value = big.NewInt(1) },
			func(tx *types.DynamicFeeTx) { tx.Data = []byte{1} },
			func(tx *types.DynamicFeeTx) { tx.AccessList = types.AccessList{{}} },
		} {
			changed := *dynamic
			change(&changed)
			refuses(t, answer(rules, &changed), "other than the one asked for", dynamic)
		}
		refuses(t, answer(rules, legacy), "other than the one asked for", dynamic)
		refuses(t, answer(types.HomesteadSigner{}, legacy), "chain 0, not 31337", legacy)
		refuses(t, answer(types.LatestSignerForChainID(common.Big1), legacy), "chain 1, not 31337", legacy)
		stranger := must(devnet.Account(1).SignTx(t.Context(), types.NewTx(dynamic), chainID))
		refuses(t, faultproxy.Answer(rawOf(stranger)), "with the key of "+devnet.Account(1).String(), dynamic)
		twin := must(signed.WithSignature(rules, highS(must(crypto.Sign(rules.Hash(signed).Bytes(), private)))))
		refuses(t, faultproxy.Answer(rawOf(twin)), types.ErrInvalidSig.Error(), dynamic)
		refuses(t, faultproxy.Answer(nil), "not a transaction", dynamic)
	})

	t.Run("outages", func(t *testing.T) {
		for _, asked := range []types.TxData{nil, dynamic} {
			refuses(t, faultproxy.Down(), "remote signer of "+address.Hex()+" at http://127.0.0.1:", asked)
			refuses(t, faultproxy.Body(http.StatusBadGateway, credential), "HTTP 502", asked)
			refuses(t, faultproxy.Body(http.StatusOK, credential), "malformed", asked)
			refuses(t, faultproxy.Reject(-32000, "no key at /"+credential), "with error -32000", asked)
			refuses(t, faultproxy.Reject(-32601, credential), "does not offer", asked)
		}
	})
}

func TestRemoteURLFromASecret(t *testing.T) {
	ref := "remote:" + strings.ToLower(address.Hex()) + "@env:SIGNER_URL"
	t.Setenv("SIGNER_URL", "http://127.0.0.1:9000/"+credential+"\r\n")
	if signer, err := keystore.Open(ref, keystore.Options{}); err != nil || signer.Address() != address {
		t.Errorf("got %v, %v", signer, err)
	}
	t.Setenv("SIGNER_URL", "127.0.0.1:9000/"+credential)
	if _, err := keystore.Open(ref, keystore.Options{}); err == nil || err.Error() != "env:SIGNER_URL must hold one URL that starts with http:// or https://" {
		t.Errorf("no scheme: %v", err)
	}
}
