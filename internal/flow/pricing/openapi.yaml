x-anchors:
  - &count {$ref: "#/components/schemas/Count"}
  - &hash {$ref: "#/components/schemas/Hash"}
  - &detail {$ref: "#/components/responses/Detail"}
  - &tooMany {$ref: "#/components/responses/TooMany"}
  - &refusals {"400": *detail, "413": *detail, "422": *detail, "429": *tooMany}
  - &name {type: string, minLength: 1, maxLength: 256}
  - &asked
    obligorId: *name
    tenorDays: {$ref: "#/components/schemas/WholeNumber", minimum: 1, maximum: 36500}
    asOf: {$ref: "#/components/schemas/Time", description: At most 300 seconds ahead.}
    features: {$ref: "#/components/schemas/Features"}
  - &repeated {obligorId: *name, tenorDays: *count, asOf: {$ref: "#/components/schemas/UnixTime"}}
  - &warnings {$ref: "#/components/schemas/Warnings"}
  - &number {type: number}

paths:
  /v1/signals:
    post:
      <<: *creates
      operationId: publishSignal
      summary: Price a request, and publish the signal on the chain
      tags: [BRICS]
      security: [token: [price]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/SignalRequest"}}}}

  /v1/health:
    get:
      operationId: pricingHealth
      summary: Ask who signs prices
      tags: [BRICS]
      security: []
      responses:
        "200":
          description: The pricing key's address, or null.
          content:
            application/json:
              schema:
                type: object
                required: [status, oracle]
                properties:
                  status: {const: ok}
                  oracle: {oneOf: [{$ref: "#/components/schemas/Address"}, {type: "null"}]}
        "429": *tooMany
  /v1/score:
    post:
      operationId: score
      summary: Score an obligor
      tags: [BRICS]
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/ScoreRequest"}}}}
      responses:
        <<: *refusals
        "200":
          description: The score.
          content: {application/json: {schema: {$ref: "#/components/schemas/Score"}}}
  /v1/price:
    post:
      operationId: price
      summary: Price an obligor's risk, and sign the result
      description: With api.public_price it needs no token, but only a token with the price scope gets onchainSignature.
      tags: [BRICS]
      security: [token: [price]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/PriceRequest"}}}}
      responses:
        <<: *refusals
        "200":
          description: The signed price.
          content: {application/json: {schema: {$ref: "#/components/schemas/Quote"}}}
        "401": *detail
        "403": *detail
        "500": *detail
        "503": *detail

components:
  schemas:
    Features:
      type: object
      description: A missing feature is 0. Unknown ones do not change the price, but they are hashed, and named in warnings.
      additionalProperties: true
      properties:
        size: *number
        leverage: *number
        volatility: *number
        fxExposure: *number
        countryRisk: *number
        industryStress: *number
        collateralQuality: *number
        dataQuality: *number
        modelShift: *number
    ScoreRequest:
      type: object
      required: [obligorId, tenorDays, asOf, features]
      additionalProperties: true
      properties: *asked
    PriceRequest:
      type: object
      required: [obligorId, tenorDays, asOf, features, notional]
      additionalProperties: true
      properties:
        <<: *asked
        notional: {type: [number, string], minimum: 0, description: "Repeated in the answer, but neither priced nor signed."}
        modelId: {<<: *name, default: baseline-v0}
        portfolioId: *hash
    Score:
      type: object
      required: [obligorId, tenorDays, asOf, pdBps, lgdBps, scoreConfidence]
      properties: {<<: *repeated, pdBps: *count, lgdBps: *count, scoreConfidence: *number, warnings: *warnings}
    Quote:
      type: object
      required: [obligorId, tenorDays, asOf, notional, fairSpreadBps, correlationBps, riskScore, modelIdHash, featuresHash, digest, signature, signer]
      properties:
        <<: *repeated
        notional: *number
        fairSpreadBps: *count
        correlationBps: *count
        riskScore: *count
        modelIdHash: *hash
        featuresHash: *hash
        digest: *hash
        signature: {$ref: "#/components/schemas/Signature", description: Over the raw digest; v is 0 or 1.}
        onchainSignature: {$ref: "#/components/schemas/Signature", description: "EIP-191, as contracts verify it."}
        signer: {$ref: "#/components/schemas/Address"}
        warnings: *warnings
