paths:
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
        - {name: externalId, in: query, description: "An action's, whole and in the same letter case.", schema: {type: string}}
        - {name: txHash, in: query, description: "A transaction that landed the intent, or carried it and did not.", schema: {$ref: "#/components/schemas/Hash"}}
        - *from
        - *to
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
      description: A token needs no scope for an intent that it made.
      tags: [Intents]
      security: [token: [read]]
      parameters: [*wait, *timeout]
      responses: {<<: *checked, "200": *theIntent, "404": *notFound}
  /v1/intents/{id}/approve:
    parameters: *intentID
    post: {<<: *decides, operationId: approve, summary: Let a held payment go on, description: One that needs a second approval stays held as SECOND_APPROVAL.}
  /v1/intents/{id}/reject:
    parameters: *intentID
    post: {<<: *decides, operationId: reject, summary: Refuse an intent that is in no live transaction}
  /v1/intents/{id}/cancel:
    parameters: *intentID
    post: {<<: *decides, operationId: cancel, summary: "Withdraw an unsigned intent, or take a sent action or price out of its transaction"}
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
      parameters:
        - {name: intents, in: query, description: "Only those with these ids, with commas between them.", schema: {type: string}}
        - *allChains
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *checked
        "200":
          description: The most pressing of them. The node is not asked.
          content: {application/json: {schema: {$ref: "#/components/schemas/ReviewQueue"}}}

  /v1/alerts:
    get:
      operationId: listAlerts
      summary: List the open alerts, the gravest first
      tags: [Operations]
      security: [token: [read]]
      parameters:
        - {name: acknowledged, in: query, description: "Those that a person has closed, and not the open ones.", schema: {type: boolean}}
        - *allChains
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *checked
        "200": {description: A page of them., content: {application/json: {schema: {$ref: "#/components/schemas/AlertPage"}}}}
  /v1/alerts/{id}/acknowledge:
    parameters: *intentID
    post:
      operationId: acknowledgeAlert
      summary: Close an alert that will not close by itself
      tags: [Operations]
      security: [token: [review]]
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [reason], additionalProperties: false, properties: {reason: {type: string}}}}}
      responses:
        <<: *withBody
        "200": {description: The alert., content: {application/json: {schema: {$ref: "#/components/schemas/Alert"}}}}
        "404": *notFound
        "409": *conflict

  /v1/chains:
    get:
      operationId: listChains
      summary: List the chains that the token may use
      tags: [Operations]
      security: [token: [read]]
      responses:
        <<: *guarded
        "200":
          description: The chains. The header Sigrelay-Chain-Id chooses one for any route.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChainList"}}}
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
  /v1/admin/pause:
    post:
      operationId: pause
      summary: Stop signing and sending, but for protective disputes
      tags: [Operations]
      security: [token: [admin]]
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [reason], additionalProperties: false, properties: {reason: {type: string}}}}}
      responses: &pauseResult
        <<: *withBody
        "200":
          description: The pause that is now in force, if any.
          content: {application/json: {schema: {$ref: "#/components/schemas/PauseResult"}}}
  /v1/admin/resume:
    post:
      operationId: resume
      summary: End a pause
      tags: [Operations]
      security: [token: [admin]]
      requestBody:
        content: {application/json: {schema: {type: object, additionalProperties: false, properties: {reason: {type: string}}}}}
      responses: {<<: *pauseResult, "409": *conflict}
  /v1/admin/pauses:
    get:
      operationId: listPauses
      summary: List every pause, oldest first
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *guarded
        "200":
          description: Who paused and resumed, and why.
          content: {application/json: {schema: {$ref: "#/components/schemas/PauseList"}}}
  /v1/admin/reload:
    post:
      operationId: reload
      summary: Read the config again
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *checked
        "413": {$ref: "#/components/responses/TooLarge"}
        "200":
          description: The file is in force, but for the settings that need a restart.
          content: {application/json: {schema: {$ref: "#/components/schemas/ReloadResult"}}}
        "409": *conflict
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
          content: {application/json: {schema: {$ref: "#/components/schemas/RewindResult"}}}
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
          content: {application/json: {schema: {$ref: "#/components/schemas/CheckResult"}}}
  /v1/admin/rotations/{role}/check:
    parameters: [{name: role, in: path, required: true, schema: {type: string}}]
    post:
      operationId: checkRotation
      summary: Open the new key of a rotation that the command has begun on the daemon's host
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *checked
        "413": {$ref: "#/components/responses/TooLarge"}
        "409": *conflict
        "200":
          description: The key's account.
          content: {application/json: {schema: {$ref: "#/components/schemas/OpenedKey"}}}
  /v1/admin/receipts/rotate:
    post:
      operationId: rotateReceiptKey
      summary: Sign receipts with a new key from now on
      tags: [Operations]
      security: [token: [admin]]
      responses:
        <<: *checked
        "413": {$ref: "#/components/responses/TooLarge"}
        "200":
          description: The new key.
          content: {application/json: {schema: {$ref: "#/components/schemas/RotateResult"}}}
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
        "200": {description: "It is. The status is paused if a person has paused it, since requests are still accepted.", content: *probed}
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
