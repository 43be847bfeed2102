openapi: 3.1.0
info:
  title: sigrelay
  version: "1"
  summary: Stores what must become true on an Ethereum chain, and sees it through.
  description: >-
    Later releases may add members to an answer, so ignore those that you do not know.
    A standby instance answers 503 and Retry-After on all but the few routes that every instance serves,
    with a body that is at once a Problem, a Detail and an OracleError.
  license: {name: MIT, identifier: MIT}
servers:
  - url: /
tags:
  - {name: Credit, description: OCX attestations and profiles.}
  - {name: Escrow, description: uWu payments and trades.}
  - {name: Intents, description: "Relay, watch and steer."}
  - {name: Watches, description: Events of any contract.}
  - {name: Operations, description: "Status, probes and upkeep."}
  - {name: Dytallix, description: Risk scores for transactions.}
  - {name: ODIN, description: Signed envelopes and receipts.}
  - {name: BRICS, description: Signed prices.}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: One of the config's api.tokens. An operation names the scope that it needs; admin includes all.

  parameters:
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: With the same key, a repeat returns the same intent and a different request gets 409. Each scope has its own keys, which are kept for good.
      schema: {type: string, maxLength: 255}
    Wait:
      name: wait
      in: query
      description: Answers once the intent gets that far, ends or is held, or else at the timeout or a reload. Check its state.
      schema: {type: string, enum: [sent, mined, final]}
    Timeout: {name: timeout, in: query, description: The most seconds to wait., schema: {type: integer, minimum: 0, maximum: 40, default: 30}}

  headers:
    RetryAfter: {required: true, description: Seconds to wait., schema: {type: integer}}

  responses:
    Accepted:
      description: The intent is on disk.
      headers:
        Location: {required: true, description: The intent's route., schema: {type: string}}
        Idempotent-Replayed: {description: "The intent existed already: the key was known, or the request repeats a payment or a signed payload.", schema: {const: "true"}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
    BadRequest:
      description: INVALID_BODY, or INVALID_FIELD with the field's name.
      content: &problem {application/json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized:
      description: "UNAUTHORIZED: the token is missing or unknown."
      headers:
        WWW-Authenticate: {required: true, schema: {const: Bearer}}
      content: *problem
    Forbidden: {description: "FORBIDDEN: the token lacks the scope.", content: *problem}
    NotFound: {description: What the path names does not exist., content: *problem}
    Conflict: {description: The request contradicts what is stored; the code says how., content: *problem}
    TooLarge: {description: "BODY_TOO_LARGE: over 1 MiB or 20,000 values.", content: *problem}
    Unacceptable: {description: "NOT_CONFIGURED, or the reason why the request could never succeed on the chain.", content: *problem}
    TooMany:
      description: RATE_LIMITED or QUEUE_FULL. Nothing was stored.
      headers: &retry {Retry-After: {$ref: "#/components/headers/RetryAfter"}}
      content: *problem
    Internal: {description: INTERNAL. The request may have been stored; repeat it with the same Idempotency-Key., content: *problem}
    Unavailable:
      description: NODE_UNAVAILABLE, NOT_READY, SIGNER_UNAVAILABLE or STORE_UNAVAILABLE. After the last, the request may have been stored; repeat it with the same Idempotency-Key.
      headers: *retry
      content: *problem
    Detail:
      description: Refused; the detail says why.
      content: {application/json: {schema: {$ref: "#/components/schemas/Detail"}}}

  schemas:
    # The schemas of the client's structs are in schemas.gen.yaml.
    Signed:
      type: object
      additionalProperties: false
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
    Probe: {type: object, required: [status], properties: {status: {type: string, enum: [ok, ready, paused]}}}
    Result:
      type: object
      description: What a mined intent produced, by name. An action has what its recipe names.
      properties: {attestationId: &hash {$ref: "#/components/schemas/Hash"}, attestationHash: *hash}
      additionalProperties: {type: string}
    Detail:
      type: object
      description: An error of the ODIN and BRICS routes.
      required: [detail]
      properties:
        detail: {type: string}
    Code: {type: string, pattern: "^[A-Z_]+$", description: A stable name for a cause.}
    Warnings: {type: array, items: {type: string}, description: "For people: where the request probably means something else than it does. Absent if there are none."}
    Address: {type: string, pattern: "^0x[0-9a-fA-F]{40}$"}
    Hash: {type: string, pattern: "^0x[0-9a-fA-F]{64}$"}
    Signature: {type: string, pattern: "^0x[0-9a-fA-F]{130}$", description: "r, s and v."}
    Subject: {type: string, pattern: "^0x([0-9a-fA-F]{40}|[0-9a-fA-F]{64})$", description: A wallet's address or a subject's id.}
    Count: {type: integer, minimum: 0}
    Decimal: {type: string, pattern: "^[0-9]+$", description: "A whole number, in quotes so that no reader rounds it."}
    Paisa: {$ref: "#/components/schemas/Decimal", description: Paisa.}
    UUID: {type: string, format: uuid}
    VPA: {type: string, description: Only its hash is stored., examples: [name@examplebank]}
    Version: {enum: [1, 2, "1", "2", v1, v2], default: 2, description: Version 1 is for wallets only.}
    UnixTime: {type: integer, minimum: 0, description: Unix seconds.}
    Timestamp: {type: string, format: date-time}
    WholeNumber: {type: [integer, string], minimum: 0, description: A JSON number or a decimal string. It never passes through a float.}
    Time: {type: [integer, string], description: Unix seconds or RFC 3339.}
