package scores

import (
	"crypto/ed25519"
	"encoding/base64"
	"math/big"
	"regexp"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// What can be wrong with a submission. Clients read these texts.
const (
	problemMissing   = "Missing required fields: tx_hash and score"
	problemHash      = "Transaction hash must be 0x and 8 to 64 hex digits"
	problemDecimal   = `Score must be a string that holds a decimal number, such as "0.75"`
	problemRange     = "Score must be between 0.0 and 1.0"
	problemModel     = "Model ID must be at most 128 letters, digits, underscores and hyphens"
	problemSource    = "X-Oracle-Source must be at most 128 bytes of UTF-8"
	problemUnsigned  = "Signature is required: Ed25519 over tx_hash:score:model_id, in padded base64"
	problemSignature = "Signature does not match tx_hash:score:model_id"
)

const maxTextLength = 128

var (
	hashPattern    = regexp.MustCompile(`^0[xX][0-9a-fA-F]{8,64}$`)
	modelIDPattern = regexp.MustCompile(`^[A-Za-z0-9_-]{1,128}$`)
	// The exponent is short so that the exact value stays small. A minus sign
	// gets this far only to be reported as out of range.
	decimalPattern = regexp.MustCompile(`^-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$`)
)

// submission is a checked score.
type submission struct {
	txHash, score, modelID string
	risk                   uint8
}

// readSubmission returns the submission in value, or all that is wrong with it.
func (s Settings) readSubmission(value canon.Value) (submission, []string) {
	object, _ := value.(canon.Object)
	in := &aliases{object: object}
	hash, score, model := in.read("tx_hash", "txHash"), in.read("score", "risk_score"), in.read("model_id", "modelId")
	if hash == nil || score == nil {
		return submission{}, []string{problemMissing}
	}
	if model == nil {
		model = canon.String(s.modelID)
	}
	checked := submission{txHash: textOf(hash), score: textOf(score), modelID: textOf(model)}
	problems := in.conflicts
	if !hashPattern.MatchString(checked.txHash) {
		problems = append(problems, problemHash)
	}
	var problem string
	if checked.risk, problem = riskOf(checked.score); problem != "" {
		problems = append(problems, problem)
	}
	if !modelIDPattern.MatchString(checked.modelID) {
		problems = append(problems, problemModel)
	}
	if len(problems) == 0 && s.publicKey != nil {
		problems = checked.verify(s.publicKey, textOf(object["signature"]))
	}
	return checked, problems
}

func (s submission) verify(key ed25519.PublicKey, encoded string) []string {
	signature, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || len(signature) != ed25519.SignatureSize {
		return []string{problemUnsigned}
	}
	if !ed25519.Verify(key, []byte(s.txHash+":"+s.score+":"+s.modelID), signature) {
		return []string{problemSignature}
	}
	return nil
}

// riskOf returns a score times 100, rounded up. No float is involved: as one,
// 0.07 times 100 would round up to 8.
func riskOf(score string) (risk uint8, problem string) {
	if len(score) > maxTextLength || !decimalPattern.MatchString(score) {
		return 0, problemDecimal
	}
	exact, ok := new(big.Rat).SetString(score)
	if !ok || exact.Sign() < 0 || exact.Cmp(big.NewRat(1, 1)) > 0 {
		return 0, problemRange
	}
	exact.Mul(exact, big.NewRat(100, 1))
	risk = uint8(new(big.Int).Quo(exact.Num(), exact.Denom()).Uint64())
	if !exact.IsInt() {
		risk++
	}
	return risk, ""
}

// aliases reads members that have two names.
type aliases struct {
	object    canon.Object
	conflicts []string
}

// read returns nil for a member that is absent, null or empty.
func (a *aliases) read(name, alias string) canon.Value {
	var given []canon.Value
	for _, name := range []string{name, alias} {
		if a.object.Has(name) && a.object[name] != canon.String("") {
			given = append(given, a.object[name])
		}
	}
	if len(given) == 0 {
		return nil
	}
	if len(given) == 2 && textOf(given[0]) != textOf(given[1]) {
		a.conflicts = append(a.conflicts, name+" and "+alias+" differ: send only one")
	}
	return given[0]
}

// textOf returns the empty string, which no field allows, for other types.
func textOf(value canon.Value) string {
	text, _ := value.(canon.String)
	return string(text)
}
