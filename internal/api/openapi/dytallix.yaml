x-anchors:
  - &count {$ref: "#/components/schemas/Count"}
  - &text {type: string}
  - &flag {type: boolean}
  - &txHash {type: string, pattern: "^0[xX][0-9a-fA-F]{8,64}$"}
  - &score {type: string, maxLength: 128, description: A decimal from 0 to 1. It comes back exactly as written., examples: ["0.75"]}
  - &model {type: string, pattern: "^[A-Za-z0-9_-]{1,128}$"}
  - &submissions {type: array, minItems: 1, maxItems: 100, items: {$ref: "#/components/schemas/Submission"}}
  - &refused {$ref: "#/components/responses/OracleRefusal"}
  - &tooMany {$ref: "#/components/responses/TooMany"}
  - &failed {application/json: {schema: {$ref: "#/components/schemas/OracleError"}}}
  - &failures
    "400": *refused
    "429": *tooMany
    "500": *refused
    "503":
      description: STORE_UNAVAILABLE. A submission may have been stored; sending it again is safe.
      headers: {Retry-After: {$ref: "#/components/headers/RetryAfter"}}
      content: *failed
  - &signed
    tags: [Dytallix]
    security: [oracleSignature: []]
    parameters: [{name: X-Oracle-Source, in: header, schema: {type: string, maxLength: 128, default: unknown}}]

paths:
  /api/oracle/submit:
    post:
      <<: *signed
      operationId: submitScore
      summary: Store a transaction's score
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Submission"}}}}
      responses:
        <<: *failures
        "200":
          description: The score is on disk.
          content:
            application/json:
              schema:
                type: object
                required: [success, message, data]
                properties:
                  success: {const: true}
                  message: *text
                  data: {type: object, required: [tx_hash, processed], properties: {tx_hash: *txHash, processed: {const: 1}}}
        "401": *refused
  /api/oracle/submit_batch:
    post:
      <<: *signed
      operationId: submitScores
      summary: Store the valid ones of up to 100 scores
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              oneOf: [required: [submissions], required: [records]]
              additionalProperties: true
              properties: {submissions: *submissions, records: *submissions}
      responses:
        <<: *failures
        "200":
          description: The valid scores are on disk. If any is not valid, success is false.
          content:
            application/json:
              schema:
                type: object
                required: [success, message, data]
                properties:
                  success: *flag
                  message: *text
                  data:
                    type: object
                    required: [processed, failed, total, errors]
                    properties: {processed: *count, failed: *count, total: *count, errors: {type: array, items: *text}}
        "401": *refused
  /api/oracle/risk/{txHash}:
    parameters: [{name: txHash, in: path, required: true, schema: *txHash}]
    get:
      operationId: showScore
      summary: Show a transaction's last score
      tags: [Dytallix]
      security: []
      responses:
        <<: *failures
        "200":
          description: The score.
          content:
            application/json:
              schema:
                type: object
                required: [success, data]
                properties:
                  success: {const: true}
                  data:
                    type: object
                    required: [tx_hash, score, model_id, ingested_at, source]
                    properties: {tx_hash: *txHash, score: *score, model_id: *model, ingested_at: {$ref: "#/components/schemas/UnixTime"}, source: *text}
        "404": *refused
  /api/transactions/{hash}:
    parameters: [{name: hash, in: path, required: true, schema: *txHash}]
    get:
      operationId: showTransaction
      summary: Show what the node knows of a transaction, and its score
      tags: [Dytallix]
      security: []
      responses:
        <<: *failures
        "429":
          description: RATE_LIMITED. Callers with no token share about one lookup a second.
          headers: {Retry-After: {$ref: "#/components/headers/RetryAfter"}}
          content: {application/json: {schema: {anyOf: [$ref: "#/components/schemas/OracleError", $ref: "#/components/schemas/Problem"]}}}
        "200":
          description: While the node is away, the status is unknown.
          content:
            application/json:
              schema:
                type: object
                required: [hash, status, block_height, ai_risk_score, model_id, ai_risk_ingested_at]
                properties:
                  hash: *txHash
                  status: {type: string, enum: [confirmed, failed, pending, unknown]}
                  block_height: {type: [integer, "null"]}
                  ai_risk_score: {type: [string, "null"]}
                  model_id: {type: [string, "null"]}
                  ai_risk_ingested_at: {type: [integer, "null"]}
  /api/oracle/health:
    get:
      operationId: oracleHealth
      summary: Show the settings and the WebSocket's counts
      tags: [Dytallix]
      security: []
      responses:
        "200":
          description: The oracle is up.
          content:
            application/json:
              schema:
                type: object
                required: [status, timestamp, websocket, config]
                properties:
                  status: {const: healthy}
                  timestamp: {$ref: "#/components/schemas/Timestamp"}
                  websocket: {type: object, required: [connected_clients, total_events], properties: {connected_clients: *count, total_events: *count}}
                  config: {type: object, required: [auth_enabled, model_id, environment], properties: {auth_enabled: *flag, model_id: *model, environment: *text}}
        "429": *tooMany
  /ws:
    get:
      operationId: followScores
      summary: Follow the scores over a WebSocket
      description: Each frame is {type, data, timestamp}. The first is connection_established, and each score is an oracle_risk_updated.
      tags: [Dytallix]
      security: []
      responses:
        "101": {description: The WebSocket is open.}
        "400": {description: The request is no WebSocket handshake., content: {text/plain: {}}}
        "429": *tooMany
        "503": {description: No more clients can connect., content: {text/plain: {}}}

components:
  securitySchemes:
    oracleSignature:
      type: apiKey
      in: header
      name: X-Oracle-Signature
      description: The HMAC-SHA256 of the raw body, keyed with DLX_ORACLE_INGEST_SECRET, as 64 hex digits.
  responses:
    OracleRefusal: {description: Refused; the code says why., content: *failed}
  schemas:
    Submission:
      type: object
      description: txHash, risk_score and modelId are aliases.
      allOf:
        - anyOf: [required: [tx_hash], required: [txHash]]
        - anyOf: [required: [score], required: [risk_score]]
      additionalProperties: true
      properties:
        tx_hash: *txHash
        txHash: *txHash
        score: *score
        risk_score: *score
        model_id: *model
        modelId: *model
        signature: {type: string, description: "With AI_ORACLE_PUBKEY: Ed25519 over tx_hash:score:model_id, in padded base64."}
    OracleError:
      type: object
      required: [success, error, code]
      properties:
        success: {const: false}
        error: *text
        code: {$ref: "#/components/schemas/Code"}
        details: {type: array, items: *text}
