package action

import (
	"bytes"
	"cmp"
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

var (
	// walletView is ERC-1271's. A wallet that accepts a signature returns the function's own selector.
	walletView, _ = solidity.Structs{}.ParseSignature("isValidSignature(bytes32, bytes)")
	walletAccepts = common.RightPadBytes(walletView.Hash().Bytes()[:4], common.HashLength)

	// An ERC-6492 signature has a factory, its call and the wallet's own signature, and then this suffix.
	deployment, _    = solidity.Structs{}.ParseSignature("deployment(address, bytes, bytes)")
	deploymentSuffix = bytes.Repeat([]byte{0x64, 0x92}, 16)
)

// expand turns a compact signature (EIP-2098) into r, s and v, and leaves any other as it is.
func expand(signature []byte) []byte {
	if len(signature) != crypto.SignatureLength-1 {
		return signature
	}
	full := append(bytes.Clone(signature), 27+signature[32]>>7)
	full[32] &= 0x7f
	return full
}

// unwrap returns the wallet's own signature within one of ERC-6492, and any other as it is.
func unwrap(signature []byte) (_ []byte, wrapped bool) {
	encoded, wrapped := bytes.CutSuffix(signature, deploymentSuffix)
	if values, err := solidity.Decode(deployment.Params, encoded); wrapped && err == nil {
		return values[2].Bytes, true
	}
	return signature, wrapped
}

// verify makes the call for a signature from elsewhere, or says why it is not the signer's. The key's own
// signature is tried first and asks no node: an account that has code by EIP-7702 still has its key.
func (f *Flow) verify(ctx context.Context, j job, domain solidity.Struct) (*intent.Attempt, intent.Status, error) {
	given, wrapped := unwrap(j.Signature)
	in := recipe.Inputs{Message: j.message, Signer: j.Signer, Digest: j.typedData(domain, j.message).Digest(), Signature: expand(given)}
	signer, malformed := eip712.Recover(in.Digest, in.Signature)
	if !j.recipe.NamesSigner() && !wrapped || malformed == nil && signer == j.Signer {
		attempt, err := j.attemptWith(&j.recipe.Call, in)
		return attempt, intent.Status{}, err
	}
	refuse := func(code intent.Code, format string, args ...any) (*intent.Attempt, intent.Status, error) {
		return nil, intent.Rejected.Because(code, format, args...), nil
	}
	in.Signature = given
	call, gasCap := cmp.Or(j.recipe.WalletCall, &j.recipe.Call), cmp.Or(j.MaxGas, flow.StrangersGas)
	switch accepts, hasCode, err := f.askWallet(ctx, j.Contract, in, gasCap); {
	case err != nil:
		return nil, intent.Status{}, err
	case !hasCode && wrapped:
		return refuse(codeUndeployed, "the signature is an ERC-6492 one, for a wallet that is not deployed; the daemon does not pay for that, so deploy it first")
	case !hasCode && malformed != nil:
		return refuse(flow.CodeInvalidSignature, "%v", malformed)
	case !hasCode:
		return refuse(flow.CodeSignerMismatch, "the signature is not by %s, or is over another message or domain", j.Signer)
	case !accepts:
		return refuse(flow.CodeSignerMismatch, "the wallet %s does not accept the signature (ERC-1271) within %d gas", j.Signer, gasCap)
	case call.SplitsSignature() && len(given) != crypto.SignatureLength:
		return refuse(flow.CodeInvalidSignature, "the wallet's signature has %d bytes, and the recipe's call takes only v, r and s", len(given))
	}
	attempt, err := j.attemptWith(call, in)
	attempt.Wallet, attempt.MaxGas = true, gasCap
	return attempt, intent.Status{}, err
}

// GasCap tells the relayer of a cap that only an expensive call makes worth asking for.
func (f *Flow) GasCap(ctx context.Context, in *intent.Intent, gas uint64) (uint64, error) {
	if gas <= flow.StrangersGas {
		return 0, nil
	}
	r, err := intent.Decode[request](in)
	if err != nil {
		return 0, err
	}
	return f.delegateCap(ctx, r, gas)
}

// delegateCap is a wallet's cap if a call needs more and its signer has code, and otherwise 0. A contract
// may ask that code even about the key's own signature, and by EIP-7702 it can come at any time.
func (f *Flow) delegateCap(ctx context.Context, r request, gas uint64) (uint64, error) {
	if gas <= flow.StrangersGas || r.MaxGas != 0 || r.Signature == nil || r.Signer == (common.Address{}) {
		return 0, nil
	}
	if code, err := f.Chain.Code(ctx, r.Signer); len(code) == 0 {
		return 0, err
	}
	return flow.StrangersGas, nil
}

// askWallet asks as the contract would.
func (f *Flow) askWallet(ctx context.Context, contract common.Address, in recipe.Inputs, gas uint64) (accepts, hasCode bool, _ error) {
	data, err := walletView.Calldata([]solidity.Value{{Word: in.Digest}, {Bytes: in.Signature}})
	if err != nil {
		return false, false, err
	}
	output, _, err := f.Chain.Simulate(ctx, chain.SimulationRequest{From: contract, Call: chain.Call{To: in.Signer, Data: data}, Gas: gas})
	if _, reverted := errors.AsType[*chain.Revert](err); reverted {
		return false, true, nil
	}
	return bytes.HasPrefix(output, walletAccepts), len(output) > 0, err
}
