// Bind writes the Go bindings of contracts that Forge has built in contracts/out.
//
//	bind FILE PACKAGE CONTRACT...
//
// It calls abigen's library, because abigen's command links a whole node. One run for a
// whole package declares a struct once, however many contracts use it.
package main

import (
	"encoding/hex"
	"encoding/json"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/ethereum/go-ethereum/accounts/abi/abigen"
	"github.com/ethereum/go-ethereum/crypto"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 4 {
		log.Fatal("usage: bind FILE PACKAGE CONTRACT...")
	}
	file, pkg, contracts := os.Args[1], os.Args[2], os.Args[3:]
	var abis, bytecodes []string
	for _, contract := range contracts {
		abi, bytecode, err := readArtifact(contract)
		if err != nil {
			log.Fatalf("%s: %v", contract, err)
		}
		abis, bytecodes = append(abis, abi), append(bytecodes, bytecode)
	}
	code, err := abigen.BindV2(contracts, abis, bytecodes, pkg, libraries(contracts), nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(file, []byte(code), 0o644); err != nil {
		log.Fatal(err)
	}
}

// libraries maps the placeholder by which solc would link each contract to its name. The
// bindings use it as the contract's ID.
func libraries(contracts []string) map[string]string {
	names := map[string]string{}
	for _, contract := range contracts {
		names[hex.EncodeToString(crypto.Keccak256([]byte(contract + ".sol:" + contract))[:17])] = contract
	}
	return names
}

func readArtifact(contract string) (abi, bytecode string, err error) {
	text, err := os.ReadFile(filepath.Join("contracts", "out", contract+".sol", contract+".json"))
	if err != nil {
		return "", "", err
	}
	var artifact struct {
		ABI      []map[string]any
		Bytecode struct{ Object string }
	}
	if err := json.Unmarshal(text, &artifact); err != nil {
		return "", "", err
	}
	// abigen would declare eip712Domain's result type once for each contract. Nothing may call it
	// anyway: the reference OCX contracts lack it.
	text, err = json.Marshal(slices.DeleteFunc(artifact.ABI, func(entry map[string]any) bool { return entry["name"] == "eip712Domain" }))
	return string(text), artifact.Bytecode.Object, err
}
