package keystore

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// remoteTimeout is short because a sender's other work waits meanwhile.
const remoteTimeout = 5 * time.Second

// remote is a [Signer] behind JSON-RPC. It trusts no answer that it has not checked.
type remote struct {
	address common.Address
	target  *outbound.Target
	tls     handshakes
	// useV4 is set while the signer is known to lack eth_signTypedData.
	useV4 atomic.Bool
}

func parseRemote(place string) (common.Address, secret.URL, error) {
	account, url, _ := strings.Cut(place, "@")
	address, err := common.NewMixedcaseAddressFromString(account)
	if err != nil {
		return common.Address{}, "", errors.New(`must be "remote:ADDRESS@URL", where the address is 0x and 40 hex digits`)
	}
	digits := account[len(account)-2*common.AddressLength:]
	if digits != strings.ToLower(digits) && digits != strings.ToUpper(digits) && digits != address.Address().Hex()[2:] {
		return common.Address{}, "", errors.New("the address fails its checksum, so it probably has a typo; copy it again")
	}
	if err := secret.URL(url).Validate(); err != nil {
		return common.Address{}, "", fmt.Errorf(`the part after "@": %w`, err)
	}
	return address.Address(), secret.URL(url), nil
}

func openRemote(place string, opts Options) (Signer, error) {
	address, written, err := parseRemote(place)
	if err != nil {
		return nil, err
	}
	url, err := written.Read(opts.Dir)
	if err != nil {
		return nil, err
	}
	var secure *tls.Config
	if opts.TLS != nil {
		if secure, err = opts.TLS(); err != nil {
			return nil, err
		}
	}
	r := &remote{address: address}
	r.target = outbound.NewWithTLS(url, remoteTimeout, r.tls.watch(secure))
	if r.tls.hasCertificate && url.Scheme != "https" {
		return nil, fmt.Errorf("%s has no TLS, so keys.tls_cert would protect nothing; start the URL with https://", r.target)
	}
	return r, nil
}

func (r *remote) Address() common.Address { return r.address }

func (r *remote) String() string { return r.address.Hex() }

func (r *remote) SignTypedData(ctx context.Context, data TypedData) ([]byte, error) {
	message, err := json.Marshal(data)
	if err != nil {
		return nil, err
	}
	v4 := r.useV4.Load()
	signature, err := r.askTypedData(ctx, message, v4)
	if refused, ok := errors.AsType[*refusal](err); ok && refused.lacksMethod() {
		r.useV4.Store(!v4)
		signature, err = r.askTypedData(ctx, message, !v4)
	}
	if err != nil {
		return nil, r.blame(err)
	}
	if len(signature) == crypto.SignatureLength && signature[crypto.RecoveryIDOffset] <= 1 {
		signature[crypto.RecoveryIDOffset] += 27
	}
	signer, err := eip712.Recover(data.Digest(), signature)
	if err == nil && signer != r.address {
		err = errors.New("it signed another message, or with another key")
	}
	if err != nil {
		return nil, r.blame(err)
	}
	return signature, nil
}

func (r *remote) askTypedData(ctx context.Context, message json.RawMessage, v4 bool) (signature hexutil.Bytes, err error) {
	if v4 {
		err = r.call(ctx, &signature, "eth_signTypedData_v4", r.address, message)
	} else {
		// Every release of Web3Signer takes the message as text; only later ones take an object.
		err = r.call(ctx, &signature, "eth_signTypedData", r.address, string(message))
	}
	return signature, err
}

func (r *remote) blame(err error) error {
	return fmt.Errorf("remote signer of %s at %s: %w", r.address, r.target, err)
}

func (r *remote) call(ctx context.Context, result any, method string, params ...any) error {
	request, err := json.Marshal(map[string]any{"jsonrpc": "2.0", "id": 1, "method": method, "params": params})
	if err != nil {
		return err
	}
	reply, err := r.target.Post(ctx, nil, request)
	if err != nil {
		return r.tls.explain(err)
	}
	r.tls.asked.Store(false)
	answer := struct {
		Result json.RawMessage `json:"result"`
		Error  *refusal        `json:"error"`
	}{}
	// A refusal may come under a status other than 200.
	readable := json.Unmarshal(reply.Body, &answer) == nil
	switch {
	case readable && answer.Error != nil:
		answer.Error.method = method
		return answer.Error
	case reply.Err() != nil:
		return unavailableIf(reply.Status == http.StatusTooManyRequests || reply.Status >= http.StatusInternalServerError, reply.Err())
	case !readable || json.Unmarshal(answer.Result, result) != nil:
		return fmt.Errorf("its answer to %s is malformed", method)
	}
	return nil
}

// refusal is a JSON-RPC error. Its message is never shown: it may repeat the URL.
type refusal struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	method  string
}

const codeNoMethod = -32601

// unimplemented matches signers that, like Anvil, know a method's name and no more.
var unimplemented = regexp.MustCompile(`(?i)(not |un)(implemented|supported)`)

func (e *refusal) lacksMethod() bool {
	return e.Code == codeNoMethod || unimplemented.MatchString(e.Message)
}

func (e *refusal) Error() string {
	if e.lacksMethod() {
		return "it does not offer " + e.method
	}
	return fmt.Sprintf("it refused %s with error %d; check that it holds this account's key, and see its log", e.method, e.Code)
}
