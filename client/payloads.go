package client

// Payload is an EIP-712 struct that a contract takes: a [*RiskPayload], [*RiskPayloadV2],
// [*RiskPayloadV2ByKey], [*Attestation], [*SubjectAttestation] or [*UwuAttestation].
// Each has the name and the members of its Solidity struct.
type Payload interface{ typeName() string }

func (*RiskPayload) typeName() string        { return "RiskPayload" }
func (*RiskPayloadV2) typeName() string      { return "RiskPayloadV2" }
func (*RiskPayloadV2ByKey) typeName() string { return "RiskPayloadV2ByKey" }
func (*Attestation) typeName() string        { return "Attestation" }
func (*SubjectAttestation) typeName() string { return "SubjectAttestation" }
func (*UwuAttestation) typeName() string     { return "UwuAttestation" }

// RiskPayload is a wallet's profile, in version 1.
//
//openapi:request RiskPayload
type RiskPayload struct {
	User      Address `json:"user"`
	Score     int     `json:"score,string"`
	RiskTier  int     `json:"riskTier,string"`
	Timestamp uint64  `json:"timestamp,string"`
	Nonce     uint64  `json:"nonce,string"`
}

// RiskPayloadV2 is a wallet's profile.
//
//openapi:request RiskPayloadV2
type RiskPayloadV2 struct {
	User          Address `json:"user"`
	Score         int     `json:"score"`
	RiskTier      int     `json:"riskTier"`
	ConfidenceBps int     `json:"confidenceBps"`
	ModelID       Hash    `json:"modelId"`
	ReasonsHash   Hash    `json:"reasonsHash"`
	EvidenceHash  Hash    `json:"evidenceHash"`
	Timestamp     uint64  `json:"timestamp,string"`
	Nonce         uint64  `json:"nonce,string"`
}

// RiskPayloadV2ByKey is the profile of a subject that is not a wallet.
//
//openapi:request RiskPayloadV2ByKey
type RiskPayloadV2ByKey struct {
	SubjectKey    Hash   `json:"subjectKey"`
	Score         int    `json:"score"`
	RiskTier      int    `json:"riskTier"`
	ConfidenceBps int    `json:"confidenceBps"`
	ModelID       Hash   `json:"modelId"`
	ReasonsHash   Hash   `json:"reasonsHash"`
	EvidenceHash  Hash   `json:"evidenceHash"`
	Timestamp     uint64 `json:"timestamp,string"`
	Nonce         uint64 `json:"nonce,string"`
}

// Attestation is an issuer's statement about a wallet.
//
//openapi:request Attestation
type Attestation struct {
	Subject         Address `json:"subject"`
	AttestationType Hash    `json:"attestationType"`
	DataHash        Hash    `json:"dataHash"`
	Data            Hash    `json:"data"`
	URI             string  `json:"uri" schema:"optional"`
	IssuedAt        uint64  `json:"issuedAt,string"`
	ExpiresAt       uint64  `json:"expiresAt,string"`
	Nonce           uint64  `json:"nonce,string"`
}

// SubjectAttestation is an issuer's statement about a subject that is not a wallet.
//
//openapi:request SubjectAttestation
type SubjectAttestation struct {
	SubjectID       Hash   `json:"subjectId"`
	AttestationType Hash   `json:"attestationType"`
	DataHash        Hash   `json:"dataHash"`
	Data            Hash   `json:"data"`
	URI             string `json:"uri" schema:"optional"`
	IssuedAt        uint64 `json:"issuedAt,string"`
	ExpiresAt       uint64 `json:"expiresAt,string"`
	Nonce           uint64 `json:"nonce,string"`
}

// UwuAttestation is an oracle's statement that a trade was paid for. Its amounts are decimal.
//
//openapi:request UwuAttestation
type UwuAttestation struct {
	TradeID      Hash    `json:"tradeId"`
	INRAmount    string  `json:"inrAmount" schema:"WholeNumber"`
	USDAmount    string  `json:"usdAmount" schema:"WholeNumber"`
	PayerHash    Hash    `json:"payerHash"`
	PayeeHash    Hash    `json:"payeeHash"`
	Rail         string  `json:"rail"`
	Timestamp    uint64  `json:"timestamp,string"`
	ExpiresAt    uint64  `json:"expiresAt,string"`
	EvidenceHash Hash    `json:"evidenceHash"`
	RiskScore    int     `json:"riskScore"`
	OracleID     Address `json:"oracleId"`
}
