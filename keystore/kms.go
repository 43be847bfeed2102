package keystore

import (
	"context"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/aws/ratelimit"
	"github.com/aws/aws-sdk-go-v2/aws/retry"
	awsconfig "github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/kms"
	kmstypes "github.com/aws/aws-sdk-go-v2/service/kms/types"
	"github.com/aws/smithy-go/logging"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// kmsBackoff bounds the SDK's pause between its tries, which would otherwise
// outlast remoteTimeout and hide the cause. Longer waits are the caller's to make.
const kmsBackoff = 250 * time.Millisecond

// kmsName matches a key's id or alias, or the ARN of either, and captures the ARN's region.
var kmsName = regexp.MustCompile(`^(?:arn:[a-z-]+:kms:([a-z0-9-]+):\d{12}:(?:key/` + kmsID + `|` + kmsAlias + `)|` + kmsID + `|` + kmsAlias + `)$`)

const (
	kmsID    = `(?:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|mrk-[0-9a-f]{32})`
	kmsAlias = `alias/[\w/-]{1,250}`
)

// kmsKey is a [Signer] in AWS KMS. It trusts no answer that it has not checked.
type kmsKey struct {
	address common.Address
	// name is as the reference has it. arn is the key that it stood for when opened:
	// an alias that is moved later must not change the account.
	name, arn string
	// client is a function because nothing that prints by reflection can look inside one.
	client func() *kms.Client
}

// parseKMS returns the region of an ARN, and nothing for an id or an alias.
func parseKMS(name string) (region string, _ error) {
	parts := kmsName.FindStringSubmatch(name)
	if parts == nil || secret.Redact(name) != name {
		return "", errors.New(`"awskms:" must be followed by a key's id, by "alias/NAME", or by the ARN of either`)
	}
	return parts[1], nil
}

func openKMS(name string) (Signer, error) {
	ctx, cancel := context.WithTimeout(context.Background(), remoteTimeout)
	defer cancel()
	key := &kmsKey{name: name}
	if err := key.connect(ctx); err != nil {
		return nil, key.blame(err)
	}
	if err := key.identify(ctx); err != nil {
		return nil, key.blame(err)
	}
	return key, nil
}

func (k *kmsKey) connect(ctx context.Context) error {
	region, err := parseKMS(k.name)
	if err != nil {
		return err
	}
	settings, err := awsconfig.LoadDefaultConfig(ctx, awsconfig.WithRegion(region), awsconfig.WithLogger(logging.Nop{}))
	if err != nil {
		return fmt.Errorf("the AWS settings cannot be used: %w; correct the AWS_ variables or the profile", err)
	}
	if settings.Region == "" {
		return errors.New("no AWS region is set; set AWS_REGION, or name the key by its ARN")
	}
	settings.Credentials = markedCredentials{settings.Credentials}
	client := kms.NewFromConfig(settings, func(o *kms.Options) {
		o.Retryer = retry.NewStandard(func(o *retry.StandardOptions) { o.MaxBackoff, o.RateLimiter = kmsBackoff, ratelimit.None })
	})
	k.client = func() *kms.Client { return client }
	return nil
}

func (k *kmsKey) identify(ctx context.Context) error {
	const want = "create an asymmetric key with the spec ECC_SECG_P256K1 and the usage SIGN_VERIFY"
	answer, err := k.client().GetPublicKey(ctx, &kms.GetPublicKeyInput{KeyId: &k.name})
	switch {
	case err != nil:
		return explainKMS("GetPublicKey", err)
	case answer.KeySpec != "" && answer.KeySpec != kmstypes.KeySpecEccSecgP256k1:
		return fmt.Errorf("its spec is %.32q; %s", answer.KeySpec, want)
	case answer.KeyUsage != kmstypes.KeyUsageTypeSignVerify:
		return fmt.Errorf("its usage is %.32q; %s", answer.KeyUsage, want)
	}
	var info struct { // crypto/x509 does not know the curve.
		Algorithm pkix.AlgorithmIdentifier
		Point     asn1.BitString
	}
	if _, err := asn1.Unmarshal(answer.PublicKey, &info); err != nil || answer.KeyId == nil {
		return errors.New("its answer to GetPublicKey is malformed")
	}
	public, err := crypto.UnmarshalPubkey(info.Point.Bytes)
	if err != nil {
		return errors.New("its public key is not on secp256k1; " + want)
	}
	k.address, k.arn = crypto.PubkeyToAddress(*public), *answer.KeyId
	return nil
}

func (k *kmsKey) Address() common.Address { return k.address }

func (k *kmsKey) String() string { return k.address.Hex() }

// SignHashContext is [Key.SignHashContext], except that each call gives another signature.
func (k *kmsKey) SignHashContext(ctx context.Context, hash common.Hash) ([]byte, error) {
	limited, cancel := context.WithTimeout(ctx, remoteTimeout)
	defer cancel()
	answer, err := k.client().Sign(limited, &kms.SignInput{
		KeyId: aws.String(k.arn), Message: hash[:],
		MessageType: kmstypes.MessageTypeDigest, SigningAlgorithm: kmstypes.SigningAlgorithmSpecEcdsaSha256,
	})
	if err != nil && ctx.Err() != nil {
		return nil, k.blame(ctx.Err())
	} else if err != nil {
		return nil, k.blame(explainKMS("Sign", err))
	}
	signature, err := fromDER(answer.Signature, hash, k.address)
	if err != nil {
		return nil, k.blame(err)
	}
	return signature, nil
}

func (k *kmsKey) SignTypedData(ctx context.Context, data TypedData) ([]byte, error) {
	return k.SignHashContext(ctx, data.Digest())
}

func (k *kmsKey) SignTx(ctx context.Context, tx *types.Transaction, chainID *big.Int) (*types.Transaction, error) {
	if chainID == nil || chainID.Sign() <= 0 {
		return nil, errNoChainID
	}
	rules := types.LatestSignerForChainID(chainID)
	signature, err := k.SignHashContext(ctx, rules.Hash(tx))
	if err != nil {
		return nil, err
	}
	signature[crypto.RecoveryIDOffset] -= 27
	return tx.WithSignature(rules, signature)
}

func (k *kmsKey) blame(err error) error { return fmt.Errorf("KMS key %s: %w", k.name, err) }

// fromDER turns a plain ECDSA signature into Ethereum's: s in the lower half, and
// the v with which it recovers the account.
func fromDER(der []byte, hash common.Hash, account common.Address) ([]byte, error) {
	var pair struct{ R, S *big.Int }
	order := crypto.S256().Params().N
	if rest, err := asn1.Unmarshal(der, &pair); err != nil || len(rest) > 0 || !crypto.ValidateSignatureValues(0, pair.R, pair.S, false) {
		return nil, errors.New("its answer to Sign is malformed")
	}
	if twin := new(big.Int).Sub(order, pair.S); twin.Cmp(pair.S) < 0 {
		pair.S = twin
	}
	signature := make([]byte, crypto.SignatureLength)
	pair.R.FillBytes(signature[:32])
	pair.S.FillBytes(signature[32:64])
	for _, v := range []byte{27, 28} {
		signature[crypto.RecoveryIDOffset] = v
		if signer, err := eip712.Recover(hash, signature); err == nil && signer == account {
			return signature, nil
		}
	}
	return nil, errors.New("it signed another message, or with another key")
}
