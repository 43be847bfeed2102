package keystore

import (
	"bytes"
	"context"
	"encoding/asn1"
	"errors"
	"fmt"
	"math/big"
	"net"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

func TestFromDER(t *testing.T) {
	key, order := NewKey(crypto.ToECDSAUnsafe(common.Hash{31: 42}.Bytes())), crypto.S256().Params().N
	encode := func(r, s *big.Int) []byte {
		der, err := asn1.Marshal(struct{ R, S *big.Int }{r, s})
		if err != nil {
			t.Fatal(err)
		}
		return der
	}
	// DER drops leading zeros, so go on until both numbers have had one.
	for i, shortR, shortS := int64(1), false, false; !shortR || !shortS; i++ {
		hash := common.BigToHash(big.NewInt(i))
		want, _ := key.SignHash(hash)
		shortR, shortS = shortR || want[0] == 0, shortS || want[32] == 0
		r, s := new(big.Int).SetBytes(want[:32]), new(big.Int).SetBytes(want[32:64])
		for _, s := range []*big.Int{s, new(big.Int).Sub(order, s)} {
			if got, err := fromDER(encode(r, s), hash, key.Address()); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("got %x, %v; want %x", got, err, want)
			}
		}
	}
	one := big.NewInt(1)
	for name, der := range map[string][]byte{
		"empty": nil, "cut short": encode(one, one)[:5], "trailing bytes": append(encode(one, one), 0), "zero": encode(new(big.Int), one),
		"negative": encode(one, big.NewInt(-1)), "the order": encode(one, order), "too long": encode(new(big.Int).Lsh(one, 300), one),
	} {
		if _, err := fromDER(der, common.Hash{1}, key.Address()); err == nil || !strings.Contains(err.Error(), "malformed") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestFailuresOfCredentials(t *testing.T) {
	for _, c := range []struct {
		cause   error
		want    string
		passing bool
	}{
		{errors.New(`parse failed of process output: {"SecretAccessKey": "hush"`), "not shown", false},
		{fmt.Errorf("hush: %w", context.DeadlineExceeded), "no answer within 5s", true},
		{fmt.Errorf("hush: %w", &net.OpError{Op: "dial", Err: errors.New("connection refused")}), "dial: connection refused", true},
	} {
		source := aws.CredentialsProviderFunc(func(context.Context) (aws.Credentials, error) { return aws.Credentials{}, c.cause })
		_, err := markedCredentials{source}.Retrieve(t.Context())
		err = explainKMS("Sign", fmt.Errorf("get identity: %w", err))
		if text := err.Error(); !strings.HasPrefix(text, "no AWS credentials") || !strings.Contains(text, c.want) ||
			strings.Contains(text, "hush") || errors.Is(err, ErrUnavailable) != c.passing {
			t.Errorf("%v: got %v", c.cause, err)
		}
	}
}
