package transact

import (
	"bytes"
	"fmt"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"

	"github.com/sigrelay/sigrelay/bindings"
)

// contracts are those whose custom errors a [Revert] can name.
var contracts = []*bind.MetaData{
	&bindings.SubjectRegistryMetaData, &bindings.AttestationRegistryMetaData, &bindings.IssuerRegistryMetaData,
	&bindings.RiskOracleMetaData, &bindings.CreditRegistryMetaData, &bindings.RiskEngineV2MetaData,
	&bindings.UwuEscrowMetaData, &bindings.RiskSignalRegistryMetaData, &bindings.MulticallMetaData, &bindings.TestTokenMetaData,
}

// Revert is the error of a call that a contract refused.
type Revert struct {
	Data []byte
}

// Name returns the name of the custom error, or "" if it is none of ours.
func (r *Revert) Name() string {
	for _, contract := range contracts {
		parsed, err := contract.ParseABI()
		if err != nil {
			continue
		}
		for name, custom := range parsed.Errors {
			if bytes.HasPrefix(r.Data, custom.ID[:4]) {
				return name
			}
		}
	}
	return ""
}

func (r *Revert) Error() string {
	if name := r.Name(); name != "" {
		return "reverted: " + name
	}
	if reason, err := abi.UnpackRevert(r.Data); err == nil {
		return fmt.Sprintf("reverted: %q", reason)
	}
	if len(r.Data) == 0 {
		return "reverted without a reason"
	}
	return fmt.Sprintf("reverted with data %#.132x", r.Data)
}
