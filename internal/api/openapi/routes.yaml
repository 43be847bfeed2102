x-anchors:
  - &guarded
    "401": {$ref: "#/components/responses/Unauthorized"}
    "403": {$ref: "#/components/responses/Forbidden"}
    "429": &tooMany {$ref: "#/components/responses/TooMany"}
    "500": {$ref: "#/components/responses/Internal"}
    "503": &unavailable {$ref: "#/components/responses/Unavailable"}
  - &checked
    <<: *guarded
    "400": {$ref: "#/components/responses/BadRequest"}
  - &ofFlow
    <<: *checked
    "422": {$ref: "#/components/responses/Unacceptable"}
  - &withBody
    <<: *ofFlow
    "413": {$ref: "#/components/responses/TooLarge"}
  - &notFound {$ref: "#/components/responses/NotFound"}
  - &conflict {$ref: "#/components/responses/Conflict"}
  - &creates
    parameters: [{$ref: "#/components/parameters/IdempotencyKey"}]
    responses: &accepted
      <<: *withBody
      "202": {$ref: "#/components/responses/Accepted"}
      "409": *conflict
  - &theIntent
    description: The intent.
    content: {application/json: {schema: {$ref: "#/components/schemas/Intent"}}}
  - &decides
    tags: [Intents]
    security: [token: [review]]
    requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}}
    responses: {<<: *withBody, "200": *theIntent, "404": *notFound, "409": *conflict}
  - &intentID [{name: id, in: path, required: true, schema: {type: string, format: uuid}}]
  - &hashID [{name: id, in: path, required: true, schema: {$ref: "#/components/schemas/Hash"}}]
  - &subject [{name: subject, in: path, required: true, schema: {$ref: "#/components/schemas/Subject"}}]
  - &limit {name: limit, in: query, description: More than 1000 counts as 1000., schema: {type: integer, minimum: 1, default: 100}}
  - &order {name: order, in: query, schema: {type: string, enum: [oldest, newest], default: oldest}}
  - &probed {application/json: {schema: {$ref: "#/components/schemas/Probe"}}}

paths:
  /v1/attestations:
    post:
      <<: *creates
      operationId: attest
      summary: Attest a statement with the issuer's key
      tags: [Credit]
      security: [token: [attest]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Statement"}}}}
  /v1/attestations/{id}/revoke:
    parameters: *hashID
    post:
      <<: *creates
      operationId: revoke
      summary: Revoke an attestation, by its result.attestationId
      tags: [Credit]
      security: [token: [attest]]
      responses: {<<: *accepted, "404": *notFound}
  /v1/profiles:
    get:
      operationId: listProfiles
      summary: List the tracked subjects
      tags: [Credit]
      security: [token: [read]]
      parameters:
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page, with what the registry holds now.
          content: {application/json: {schema: {$ref: "#/components/schemas/ProfilePage"}}}
    post:
      <<: *creates
      operationId: setProfile
      summary: Commit your own values, and pin the subject
      tags: [Credit]
      security: [token: [profile]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/ProfileValues"}}}}
  /v1/profiles/{subject}:
    parameters: *subject
    get:
      operationId: showProfile
      summary: Compare the committed profile with the engine's
      tags: [Credit]
      security: [token: [read]]
      responses:
        <<: *ofFlow
        "200":
          description: Both profiles, at the node's head.
          content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}
    delete:
      operationId: untrackProfile
      summary: Stop tracking a subject, and lift its pin
      tags: [Credit]
      security: [token: [profile]]
      responses:
        <<: *ofFlow
        "404": *notFound
        "200":
          description: The subject is forgotten. The registry keeps what it holds.
          content: {application/json: {schema: {$ref: "#/components/schemas/Untracked"}}}
  /v1/profiles/{subject}/refresh:
    parameters: *subject
    post:
      <<: *creates
      operationId: refreshProfile
      summary: Track and unpin a subject, and commit the engine's result if it differs
      tags: [Credit]
      security: [token: [profile]]
  /v1/profiles/{subject}/sign:
    parameters: *subject
    post:
      operationId: signProfile
      summary: Sign what the daemon would commit now, for a caller who submits it
      tags: [Credit]
      security: [token: [sign]]
      requestBody:
        content:
          application/json:
            schema: {type: object, additionalProperties: false, properties: {version: {$ref: "#/components/schemas/Version"}}}
      responses:
        <<: *withBody
        "409": *conflict
        "200":
          description: The payload, whose nonce is reserved for a while. It is also a body for /v1/relay.
          content: {application/json: {schema: {$ref: "#/components/schemas/Signed"}}}

  /v1/payments:
    post:
      <<: *creates
      operationId: pay
      summary: Report that a trade was paid for
      description: >-
        The same trade and UTR again give the same intent, with or without an Idempotency-Key.
        A payment that another trade claims gets 409 EVIDENCE_REUSED, and is kept all the same as the intent that intentId names.
      tags: [Escrow]
      security: [token: [pay]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Notice"}}}}
  /v1/trades:
    get:
      operationId: listTrades
      summary: List trades and their payments
      tags: [Escrow]
      security: [token: [read]]
      parameters:
        - {name: status, in: query, schema: {type: string, enum: [open, disputed, released, refunded]}}
        - *order
        - {name: after, in: query, description: The last page's next., schema: {$ref: "#/components/schemas/Hash"}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page, as the daemon last saw the trades. The node is not asked.
          content: {application/json: {schema: {$ref: "#/components/schemas/TradePage"}}}
  /v1/trades/{id}/payer:
    parameters: *hashID
    post:
      operationId: setPayer
      summary: Say who must pay a trade
      description: It is set once, before any payment is reported; the trade need not exist yet. A payment from anybody else is held.
      tags: [Escrow]
      security: [token: [pay]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Payer"}}}}
      responses:
        <<: *withBody
        "200":
          description: The payer is set, or was this one already.
          content: {application/json: {schema: {$ref: "#/components/schemas/ExpectedPayer"}}}
        "409": *conflict
  /v1/trades/{id}:
    parameters: *hashID
    get:
      operationId: showTrade
      summary: Show a trade and its payments
      tags: [Escrow]
      security: [token: [read]]
      responses:
        <<: *ofFlow
        "200":
          description: The trade as the chain has it or, if the node is away, as it was last seen.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trade"}}}
        "404": *notFound

  /v1/signals:
    post:
      <<: *creates
      operationId: publishSignal
      summary: Price a request, and publish the signal on the chain
      tags: [BRICS]
      security: [token: [price]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/PriceRequest"}}}}

  /v1/relay:
    post:
      <<: *creates
      operationId: relay
      summary: Submit a payload that was signed elsewhere
      tags: [Intents]
      security: [token: [relay]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Signed"}}}}
  /v1/intents:
    get:
      operationId: listIntents
      summary: List intents
      tags: [Intents]
      security: [token: [read]]
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: kind, in: query, schema: {$ref: "#/components/schemas/Kind"}}
        - {name: subject, in: query, description: "A subject, a trade's id or a portfolio's.", schema: {$ref: "#/components/schemas/Subject"}}
        - {name: reference, in: query, description: "A payment's reference, whole and in the same letter case.", schema: {type: string}}
        - *order
        - {name: after, in: query, description: The last page's next., schema: {type: string, format: uuid}}
        - *limit
      responses:
        <<: *checked
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/IntentPage"}}}
  /v1/intents/{id}:
    parameters: *intentID
    get:
      operationId: showIntent
      summary: Show an intent
      tags: [Intents]
      security: [token: [read]]
      responses: {<<: *guarded, "200": *theIntent, "404": *notFound}
  /v1/intents/{id}/approve:
    parameters: *intentID
    post: {<<: *decides, operationId: approve, summary: Let a held payment go on, description: One that needs a second approval stays held as SECOND_APPROVAL.}
  /v1/intents/{id}/reject:
    parameters: *intentID
    post: {<<: *decides, operationId: reject, summary: Refuse an intent that is in no live transaction}
  /v1/intents/{id}/cancel:
    parameters: *intentID
    post: {<<: *decides, operationId: cancel, summary: Withdraw an intent that has not been signed}
  /v1/intents/{id}/escalate:
    parameters: *intentID
    post: {<<: *decides, operationId: escalate, summary: Dispute a held payment's trade now, description: The payment stays held.}
  /v1/intents/{id}/reopen:
    parameters: *intentID
    post:
      <<: *decides
      operationId: reopen
      summary: Undo the rejection or cancellation of a payment or a dispute
      description: The trade must be open or disputed. A payment is held again, with no approvals.
  /v1/intents/{id}/choices:
    parameters: *intentID
    get:
      operationId: showChoices
      summary: Ask which decisions would be taken, and what rejecting would cost
      tags: [Intents]
      security: [token: [review]]
      responses:
        <<: *guarded
        "200":
          description: The choices of the caller's token. The node is not asked.
          content: {application/json: {schema: {$ref: "#/components/schemas/Choices"}}}
        "404": *notFound
  /v1/reviews:
    get:
      operationId: listReviews
      summary: List the held intents, nearest deadline first
      tags: [Intents]
      security: [token: [read]]
      parameters: [*limit]
      responses:
        <<: *checked
        "200":
          description: The most pressing of them. The node is not asked.
          content: {application/json: {schema: {$ref: "#/components/schemas/ReviewQueue"}}}

  /v1/status:
    get:
      operationId: showStatus
      summary: Show the daemon at a glance
      tags: [Operations]
      security: [token: [read]]
      responses:
        <<: *guarded
        "200":
          description: The status.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
  /v1/admin/rewind:
    post:
      operationId: rewind
      summary: Scan again from a block
      tags: [Operations]
      security: [token: [admin]]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [to], additionalProperties: false, properties: {to: {$ref: "#/components/schemas/WholeNumber"}}}
      responses:
        <<: *withBody
        "200":
          description: Where the next scan starts.
          content: {application/json: {schema: {type: object, required: [to], properties: {to: {$ref: "#/components/schemas/Count"}}}}}
        "409": *conflict
  /v1/admin/backup:
    get:
      operationId: backup
      summary: Download a consistent copy of the database
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *guarded
        "200":
          description: A bbolt file. A download that is shorter than Content-Length is useless.
          content: {application/octet-stream: {}}
  /v1/admin/check:
    get:
      operationId: checkStore
      summary: Check the database
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *guarded
        "200":
          description: The faults; none if it is sound.
          content:
            application/json:
              schema: {type: object, required: [faults], properties: {faults: {type: array, items: {type: string}}}}
  /v1/admin/receipts/rotate:
    post:
      operationId: rotateReceiptKey
      summary: Sign receipts with a new key from now on
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *guarded
        "200":
          description: The new key.
          content: {application/json: {schema: {type: object, required: [kid], properties: {kid: {$ref: "#/components/schemas/KID"}}}}}
        "409": *conflict

  /healthz:
    get:
      operationId: alive
      summary: Ask whether the process is alive
      tags: [Operations]
      security: []
      responses:
        "200": {description: It is., content: *probed}
  /readyz:
    get:
      operationId: ready
      summary: Ask whether the daemon is leading, connected and caught up
      tags: [Operations]
      security: []
      responses:
        "200": {description: It is., content: *probed}
        "503": *unavailable
  /metrics:
    get:
      operationId: metrics
      summary: Read the metrics
      tags: [Operations]
      security: []
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {}}}
        "429": *tooMany
  /:
    get:
      operationId: console
      summary: Open the operators' console, whose files are under /console/
      tags: [Operations]
      security: []
      responses:
        "200": {description: The page., content: {text/html: {}}}
        "429": *tooMany
  /openapi.json:
    get:
      operationId: describe
      summary: Read this description
      tags: [Operations]
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {schema: {type: object}}}}
        "429": *tooMany
