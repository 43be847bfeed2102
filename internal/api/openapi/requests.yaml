x-anchors:
  - &address {$ref: "#/components/schemas/Address"}
  - &hash {$ref: "#/components/schemas/Hash"}
  - &subject {$ref: "#/components/schemas/Subject"}
  - &time {$ref: "#/components/schemas/Time"}
  - &whole {$ref: "#/components/schemas/WholeNumber"}
  - &label {type: string, description: "A name, which is hashed, or 32 bytes."}
  - &closed {type: object, additionalProperties: false}
  - &risk {score: *whole, riskTier: *whole, timestamp: *whole, nonce: *whole}
  - &riskV2 {<<: *risk, confidenceBps: *whole, modelId: *hash, reasonsHash: *hash, evidenceHash: *hash}
  - &claim {attestationType: *hash, dataHash: *hash, data: *hash, uri: {type: string}, issuedAt: *whole, expiresAt: *whole, nonce: *whole}

components:
  schemas:
    Statement:
      <<: *closed
      required: [subject, type]
      properties:
        subject: *subject
        type: {<<: *label, examples: [KYB_PASS, DSCR_BPS]}
        data: {type: [integer, string], description: A whole number or 32 bytes.}
        dataHash: *hash
        uri: {type: string, maxLength: 2048}
        expiresAt: {<<: *time, description: "Absent or 0 is never."}
    Version: {enum: [1, 2, "1", "2", v1, v2], default: 2, description: Version 1 is for wallets only.}
    ProfileValues:
      <<: *closed
      description: Version 1 takes only a subject, a score and a tier.
      required: [subject, score, riskTier]
      properties:
        subject: *subject
        version: {$ref: "#/components/schemas/Version"}
        score: {<<: *whole, maximum: 1000}
        riskTier: {<<: *whole, maximum: 5, description: At most 3 in version 2.}
        confidenceBps: {<<: *whole, maximum: 10000}
        modelId: *label
        reasons: {type: array, items: *label}
        evidence: {type: array, items: *hash}
    Notice:
      <<: *closed
      required: [tradeId, inrAmount, payerVpa, payeeVpa, rail, utr, riskScore]
      properties:
        tradeId: *hash
        inrAmount: {<<: *whole, description: Paisa.}
        payerVpa: &vpa {type: string, description: Only its hash is stored., examples: [name@examplebank]}
        payeeVpa: *vpa
        rail: {type: string, description: "UPI, IMPS, NEFT or RTGS, in any letter case."}
        utr: {type: string, description: "One reference of 12 to 22 letters and digits. Labels, punctuation, spaces and padding zeros may surround it.", examples: ["612345678901", "UTR: 6123 4567 8901"]}
        paidAt: *time
        riskScore: {<<: *whole, maximum: 100}
        reference: {type: string, maxLength: 128, description: "Your own order id: one line of at most 128 bytes. It is in no receipt."}
    BankCreditRequest:
      <<: *closed
      required: [utr, inrAmount, payeeVpa, paidAt]
      properties:
        utr: {type: string, description: As in a notice.}
        inrAmount: {<<: *whole, description: Paisa.}
        payeeVpa: *vpa
        paidAt: *time
        payerVpa: *vpa
        reversed: {type: boolean, description: The bank took this payment back. It cannot be undone.}
    BankStatement:
      <<: *closed
      required: [payeeHash, rows]
      properties:
        payeeHash: *hash
        rows:
          type: array
          maxItems: 200
          items:
            <<: *closed
            required: [utrHashes, inrAmount, date]
            properties:
              utrHashes: {type: array, maxItems: 64, items: *hash, description: Of each bare reference that the row may have. Only a credit with exactly one confirms a notice.}
              inrAmount: {<<: *whole, description: Paisa.}
              date: {type: string, format: date, description: The day in India.}
              reversed: {type: boolean, description: "The row is a debit, which takes back any credit with its reference and amount."}
    Payer:
      <<: *closed
      required: [payerVpa]
      properties: {payerVpa: *vpa}
    Decision:
      <<: *closed
      required: [reason]
      properties:
        reason: {type: string, minLength: 1, maxLength: 2000}
        seen: {type: string, description: "The held intent's reason, as the reviewer saw it. If it has changed since, the answer is 409 REVIEW_STALE."}
        total: {<<: *whole, description: "With an approval: the sum of all the payments accepted for the trade, in paisa. It allows parts and overpayment."}
        resign: {type: boolean, description: "With an approval: attest again a payment whose attestation expired."}

    Signed:
      <<: *closed
      required: [type, payload, signature]
      properties:
        type: {type: string, enum: [RiskPayload, RiskPayloadV2, RiskPayloadV2ByKey, Attestation, SubjectAttestation, UwuAttestation]}
        payload:
          description: The EIP-712 struct that type names.
          oneOf:
            - $ref: "#/components/schemas/RiskPayload"
            - $ref: "#/components/schemas/RiskPayloadV2"
            - $ref: "#/components/schemas/RiskPayloadV2ByKey"
            - $ref: "#/components/schemas/Attestation"
            - $ref: "#/components/schemas/SubjectAttestation"
            - $ref: "#/components/schemas/UwuAttestation"
        signature: {$ref: "#/components/schemas/Signature"}
    RiskPayload:
      <<: *closed
      required: [user, score, riskTier, timestamp, nonce]
      properties: {<<: *risk, user: *address}
    RiskPayloadV2:
      <<: *closed
      required: [user, score, riskTier, confidenceBps, modelId, reasonsHash, evidenceHash, timestamp, nonce]
      properties: {<<: *riskV2, user: *address}
    RiskPayloadV2ByKey:
      <<: *closed
      required: [subjectKey, score, riskTier, confidenceBps, modelId, reasonsHash, evidenceHash, timestamp, nonce]
      properties: {<<: *riskV2, subjectKey: *hash}
    Attestation:
      <<: *closed
      required: [subject, attestationType, dataHash, data, issuedAt, expiresAt, nonce]
      properties: {<<: *claim, subject: *address}
    SubjectAttestation:
      <<: *closed
      required: [subjectId, attestationType, dataHash, data, issuedAt, expiresAt, nonce]
      properties: {<<: *claim, subjectId: *hash}
    UwuAttestation:
      <<: *closed
      required: [tradeId, inrAmount, usdAmount, payerHash, payeeHash, rail, timestamp, expiresAt, evidenceHash, riskScore, oracleId]
      properties:
        tradeId: *hash
        inrAmount: *whole
        usdAmount: *whole
        payerHash: *hash
        payeeHash: *hash
        rail: {type: string}
        timestamp: *whole
        expiresAt: *whole
        evidenceHash: *hash
        riskScore: *whole
        oracleId: *address
