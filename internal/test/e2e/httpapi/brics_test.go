package httpapi

import (
	"bytes"
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

type quote struct {
	Digest, Signer   string
	OnchainSignature hexutil.Bytes
}

func TestThePublishedSignalIsTheQuotedOne(t *testing.T) {
	r := started(t, rig.Set("api.public_price", "true"))
	request := priceRequest(r, 1)
	trusted := rig.Decode[quote](r.Post("/v1/price", request), http.StatusOK)
	public := rig.Decode[quote](send(t, r, http.MethodPost, "/v1/price", append([]byte(byteOrderMark), request.JSON()...), noToken...), http.StatusOK)
	if public.Digest != trusted.Digest || public.OnchainSignature != nil || trusted.Signer != devnet.Account(devnet.Pricing).Address().Hex() {
		t.Errorf("a stranger gets %+v, and a token %+v", public, trusted)
	}
	r.Post("/v1/signals", request, noToken...).Refused(http.StatusUnauthorized, "UNAUTHORIZED")

	mined := r.Await(r.Create("/v1/signals", request).ID, intent.Mined)
	var sent struct{ Input hexutil.Bytes }
	r.RPC(&sent, "eth_getTransactionByHash", mined.TxHash)
	if len(trusted.OnchainSignature) == 0 || !bytes.Contains(sent.Input, trusted.OnchainSignature) {
		t.Errorf("the chain got %s, without the quote's signature %s", sent.Input, trusted.OnchainSignature)
	}

	request["asOf"] = r.Head().Time + 86_400
	want(t, r.Post("/v1/price", request), http.StatusUnprocessableEntity)
	if problem := r.Post("/v1/signals", request).Refused(http.StatusBadRequest, "INVALID_FIELD"); problem.Field != "asOf" {
		t.Errorf("the fault is %+v", problem)
	}
}
