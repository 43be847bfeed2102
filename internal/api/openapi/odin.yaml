x-anchors:
  - &cid {$ref: "#/components/schemas/CID"}
  - &kid {$ref: "#/components/schemas/KID"}
  - &hash {$ref: "#/components/schemas/Hash"}
  - &timestamp {$ref: "#/components/schemas/Timestamp"}
  - &trace {$ref: "#/components/schemas/TraceID"}
  - &receipts {type: array, items: {$ref: "#/components/schemas/Receipt"}}
  - &text {type: string}
  - &signature {type: string, description: "Ed25519, in base64url."}
  - &detail {$ref: "#/components/responses/Detail"}
  - &retry {Retry-After: {$ref: "#/components/headers/RetryAfter"}}
  - &failures
    "429": {$ref: "#/components/responses/TooMany"}
    "500": *detail
    "503":
      description: The store cannot be used just now.
      headers: *retry
      content: {application/json: {schema: {$ref: "#/components/schemas/Detail"}}}
  - &traceID [{name: trace_id, in: path, required: true, schema: *trace}]

paths:
  /v1/odin/envelope:
    post:
      operationId: sendEnvelope
      summary: Ask for an action, or only a receipt, in a signed envelope
      description: The sender's key must be in the config's odin.senders, with the scope of the action's own route.
      tags: [ODIN]
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Envelope"}}}}
      responses:
        <<: *failures
        "200":
          description: The receipt, and the intent if there was an action, are on disk.
          headers:
            Idempotent-Replayed: {description: The intent existed already., schema: {const: "true"}}
            X-ODIN-Trace-Id: {required: true, schema: *trace}
            X-ODIN-Receipt-Hash: {required: true, schema: *text}
            X-ODIN-KID: {required: true, schema: *kid}
            X-ODIN-Response-CID: {required: true, description: Of the whole body., schema: *cid}
            X-ODIN-Signature: {required: true, description: Over response_cid|trace_id|receipt.ts., schema: *signature}
          content:
            application/json:
              schema:
                type: object
                required: [trace_id, receipt]
                properties:
                  trace_id: *trace
                  receipt: {$ref: "#/components/schemas/Receipt"}
                  intent_id: {type: string, format: uuid}
                  warnings: {$ref: "#/components/schemas/Warnings"}
        "400": {<<: *detail, description: "A wrong CID or signature, or a ts more than 300 seconds off."}
        "403": {<<: *detail, description: "An unknown sender, or an action beyond its scopes."}
        "409": {<<: *detail, description: "A replay, another intent's trace, or an action that contradicts what is stored."}
        "413": *detail
        "422": {<<: *detail, description: "The envelope or its action has the wrong shape or, in the gateway dialect, a forward_url."}
        "429":
          description: Too many requests (a Problem), or a full queue (a Detail).
          headers: *retry
          content:
            application/json:
              schema: {oneOf: [{$ref: "#/components/schemas/Problem"}, {$ref: "#/components/schemas/Detail"}]}
  /.well-known/jwks.json:
    get:
      operationId: receiptKeys
      summary: List the keys that sign receipts, retired ones included
      tags: [ODIN]
      security: []
      responses:
        <<: *failures
        "200":
          description: A JWKS.
          content:
            application/json:
              schema: {type: object, required: [keys], properties: {keys: {type: array, items: {$ref: "#/components/schemas/JWK"}}}}
  /v1/receipts/hops/chain/{trace_id}:
    parameters: *traceID
    get:
      operationId: showTrace
      summary: List a trace's receipts
      tags: [ODIN]
      security: []
      responses:
        <<: *failures
        "200":
          description: The receipts from hop 0; none if the trace is unknown.
          content: {application/json: {schema: {type: object, required: [trace_id, hops], properties: {trace_id: *text, hops: *receipts}}}}
  /v1/receipts/export/{trace_id}:
    parameters: *traceID
    get:
      operationId: exportTrace
      summary: Export a trace as a signed bundle
      tags: [ODIN]
      security: []
      responses:
        <<: *failures
        "200":
          description: A bundle that verifies offline. It is wrapped in the gateway dialect.
          content:
            application/json:
              schema: {oneOf: [{$ref: "#/components/schemas/Bundle"}, {$ref: "#/components/schemas/WrappedBundle"}]}
        "404": *detail

components:
  schemas:
    CID: {type: string, pattern: "^sha256:[0-9a-f]{64}$", description: The hash of a value's canonical JSON.}
    KID: {type: string, pattern: "^ed25519-[0-9a-f]{16}$"}
    TraceID: {type: string, pattern: "^[!-~]{1,128}$"}
    JWK:
      type: object
      required: [kty, crv, x]
      properties: {kty: {const: OKP}, crv: {const: Ed25519}, kid: *text, x: *text}
    Envelope:
      type: object
      required: [trace_id, ts, sender, payload, payload_type, target_type, signature]
      additionalProperties: true
      properties:
        trace_id: *trace
        ts: *timestamp
        sender:
          type: object
          required: [jwk]
          additionalProperties: true
          properties: {kid: *text, jwk: {$ref: "#/components/schemas/JWK"}}
        payload:
          type: object
          description: An action, and the members of that route's body.
          additionalProperties: true
          properties:
            action: {type: string, enum: [attestation, payment, profile, relay, signal]}
        payload_type: *text
        target_type: *text
        cid: *cid
        forward_url: {type: [string, "null"], description: "Nothing is forwarded: the gateway dialect refuses it, and the other warns."}
        signature: {type: string, description: "Ed25519 over cid|trace_id|ts, in base64url."}
    Receipt:
      type: object
      required: [trace_id, hop, ts, created_at, gateway_kid, request_cid, normalized_cid, policy, prev_receipt_hash, receipt_hash, receipt_signature]
      properties:
        trace_id: *trace
        hop: {$ref: "#/components/schemas/Count"}
        ts: *timestamp
        created_at: *timestamp
        gateway_kid: *kid
        request_cid: *cid
        normalized_cid: *cid
        policy:
          type: object
          required: [passed]
          properties:
            passed: {type: boolean}
            sender: *kid
            action: *text
            intent_id: {type: string, format: uuid}
            envelope_trace_id: *trace
            kind: {$ref: "#/components/schemas/Kind"}
            state: {$ref: "#/components/schemas/State"}
            code: {$ref: "#/components/schemas/Code"}
            digest: *hash
            tx_hash: *hash
            block: {$ref: "#/components/schemas/Count"}
            chain_id: {$ref: "#/components/schemas/Count"}
            review: {<<: *cid, description: A salted hash of the reviewer's name and reason.}
        prev_receipt_hash: {type: [string, "null"], pattern: &hex "^[0-9a-f]{64}$"}
        receipt_hash: {type: string, pattern: *hex}
        receipt_signature: *signature
    Bundle:
      type: object
      required: [trace_id, exported_at, gateway_kid, receipts, bundle_cid, bundle_signature]
      properties:
        trace_id: *trace
        exported_at: *timestamp
        gateway_kid: *kid
        receipts: *receipts
        bundle_cid: *cid
        bundle_signature: *signature
    WrappedBundle:
      type: object
      required: [bundle, bundle_cid, bundle_signature]
      properties:
        bundle:
          type: object
          required: [trace_id, exported_at, gateway_kid, receipts, chain_valid]
          properties: {trace_id: *trace, exported_at: *timestamp, gateway_kid: *kid, receipts: *receipts, chain_valid: {type: boolean}}
        bundle_cid: *cid
        bundle_signature: *signature
