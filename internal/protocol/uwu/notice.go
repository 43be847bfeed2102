package uwu

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var (
	rails = []string{"UPI", "IMPS", "NEFT", "RTGS"}
	// It is ASCII only, so that look-alike letters cannot give one payee two spellings.
	vpaSyntax = regexp.MustCompile(`^[A-Za-z0-9._+-]{1,255}@[A-Za-z0-9._-]{1,64}$`)
)

// Notice is a report that a trade was paid for. It holds no VPA and no UTR.
type Notice struct {
	TradeID   common.Hash `json:"tradeId"`
	INRAmount *big.Int    `json:"inrAmount"` // paisa
	PayerHash common.Hash `json:"payerHash"`
	PayeeHash common.Hash `json:"payeeHash"`
	// PayeeHashAsGiven matches a trade whose seller did not normalise the VPA.
	PayeeHashAsGiven common.Hash `json:"payeeHashAsGiven"`
	Rail             string      `json:"rail"`
	EvidenceHash     common.Hash `json:"evidenceHash"`
	PaidAt           uint64      `json:"paidAt"` // 0 if not given
	RiskScore        uint8       `json:"riskScore"`

	// UTR is all that is known of the reference behind EvidenceHash, and Reference
	// is the caller's own order id. Neither is part of what a receipt covers.
	UTR       UTR    `json:"-"`
	Reference string `json:"-"`
}

// ReadNotice reads and normalises a payment notice. Only paidAt and reference are optional.
func ReadNotice(o *field.Object) Notice {
	n := Notice{
		TradeID:          o.Hash("tradeId"),
		INRAmount:        o.Uint256("inrAmount"),
		PayerHash:        field.Read(o, "payerVpa", ParseVPA),
		PayeeHash:        field.Read(o, "payeeVpa", ParseVPA),
		PayeeHashAsGiven: HashVPAAsGiven(o.Verbatim("payeeVpa")),
		Rail:             readRail(o),
		UTR:              readUTR(o),
		RiskScore:        uint8(o.Uint("riskScore", MaxRiskScore)),
		Reference:        field.ReadReference(o),
	}
	n.EvidenceHash = n.UTR.Hash
	if o.Has("paidAt") {
		n.PaidAt = o.Time("paidAt")
	}
	if n.TradeID == (common.Hash{}) {
		o.Fail("tradeId", "is zero: write the id that creating the trade gave")
	}
	if n.INRAmount.Sign() == 0 {
		o.Fail("inrAmount", "is zero: write the amount paid, in paisa")
	}
	return n
}

// HashVPA returns the hash of a VPA, trimmed and in lower case.
func HashVPA(vpa string) common.Hash {
	return hashText(strings.ToLower(field.Trim(vpa)))
}

// HashVPAAsGiven returns the hash of a VPA as a seller who did not normalise it would have it.
func HashVPAAsGiven(vpa string) common.Hash { return hashText(vpa) }

// ParseVPA is HashVPA for text that may not be a VPA at all.
func ParseVPA(text string) (common.Hash, error) {
	if !vpaSyntax.MatchString(field.Trim(text)) {
		return common.Hash{}, errors.New("is not a VPA: write a name, an @ and the bank's handle, in plain letters and digits with no spaces")
	}
	return HashVPA(text), nil
}

func readRail(o *field.Object) string {
	rail := strings.ToUpper(o.String("rail"))
	if !slices.Contains(rails, rail) {
		o.Fail("rail", "must be one of %s", strings.Join(rails, ", "))
		return ""
	}
	return rail
}

func readUTR(o *field.Object) UTR {
	utr, err := ParseUTR(o.String("utr"))
	if err != nil {
		o.Fail("utr", "%v", err)
	}
	return utr
}

func hashText(text string) common.Hash { return crypto.Keccak256Hash([]byte(text)) }
