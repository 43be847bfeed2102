// Package quote prices BRICS requests without a daemon.
package quote

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/keystore"
)

const keyVariable = "RISK_ORACLE_PRIVATE_KEY"

// Read checks a request's fields, and returns it with its body for the daemon.
// The features may be "@FILE", and asOf defaults to now.
func Read(fields map[string]string, purpose brics.Purpose) (request brics.Request, body []byte, err error) {
	if path, inFile := strings.CutPrefix(fields["features"], "@"); inFile {
		if fields["features"], err = textfile.Read(path); err != nil {
			return request, nil, field.Errorf("features", "names a file that cannot be used: %v", err)
		}
	}
	if fields["asOf"] == "" {
		fields["asOf"] = strconv.FormatInt(time.Now().Unix(), 10)
	}
	if request, err = brics.RequestFromText(fields, purpose); err != nil {
		return request, nil, err
	}
	// The features go as they were written: 1.0 and 1 hash differently.
	object := map[string]any{}
	for name, text := range fields {
		object[name] = text
	}
	object["features"] = json.RawMessage(fields["features"])
	body, err = json.Marshal(object)
	return request, body, err
}

// Sign prices a request with RISK_ORACLE_PRIVATE_KEY or, if that is not set,
// with the config's pricing key.
func Sign(ctx context.Context, request brics.Request, loadConfig func() (*config.Config, error)) (brics.Quote, error) {
	model, err := brics.ModelFromEnv(os.LookupEnv)
	if err != nil {
		return brics.Quote{}, err
	}
	signer, err := openKey(loadConfig)
	if err != nil {
		return brics.Quote{}, err
	}
	key, ok := signer.(brics.Key)
	if !ok {
		return brics.Quote{}, errors.New("keys.pricing must be a local key or a KMS key: BRICS signs a raw hash, which remote signers refuse to do")
	}
	return model.Quote(ctx, request, key)
}

func openKey(loadConfig func() (*config.Config, error)) (keystore.Signer, error) {
	if os.Getenv(keyVariable) != "" {
		return keystore.Open("env:"+keyVariable, keystore.Options{})
	}
	errNoKey := errors.New("there is no key to sign with: set " + keyVariable + ", or keys.pricing in the config")
	cfg, err := loadConfig()
	if err != nil || cfg.Keys.Roles[pricing.Pricing] == "" {
		return nil, errors.Join(errNoKey, err)
	}
	signer, err := cfg.OpenKey(cfg.Keys.Roles[pricing.Pricing])
	if err != nil {
		return nil, fmt.Errorf("keys.pricing: %w", err)
	}
	return signer, nil
}
