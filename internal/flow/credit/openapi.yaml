x-anchors:
  - &hashes {type: array, items: {$ref: "#/components/schemas/Hash"}}
  - &ofWallet
    required: true
    content: {application/json: {schema: {type: object, required: [user], properties: {user: {type: string, description: A wallet's address.}}}}}
  - &signs
    tags: [Credit]
    security: []
    description: Served only with credit.public_signer. It signs what the daemon would commit now, whatever else the body holds.
    responses:
      "200":
        description: The payload, with its integers as strings. Version 2 also has debug.
        content:
          application/json:
            schema:
              type: object
              required: [payload, signature]
              properties:
                payload: {type: object, additionalProperties: {type: string}}
                signature: {type: string, pattern: "^0x[0-9a-f]{130}$"}
                debug: {type: object, required: [reasonCodes, evidence], properties: {reasonCodes: *hashes, evidence: *hashes}}
      "400": {$ref: "#/components/responses/BadRequest"}
      "404": &off {$ref: "#/components/responses/NotFound"}
      "409": {$ref: "#/components/responses/Conflict"}
      "413": {$ref: "#/components/responses/TooLarge"}
      "422": {$ref: "#/components/responses/Unacceptable"}
      "429": &tooMany {$ref: "#/components/responses/TooMany"}
      "500": {$ref: "#/components/responses/Internal"}
      "503": &unavailable {$ref: "#/components/responses/Unavailable"}

paths:
  /v1/profiles:
    get:
      operationId: listProfiles
      summary: List the tracked subjects
      tags: [Credit]
      security: [token: [read]]
      description: With a filter, the lowest score comes first.
      parameters:
        - {name: minScore, in: query, schema: {type: integer, minimum: 0, maximum: 1000}}
        - {name: maxScore, in: query, schema: {type: integer, minimum: 0, maximum: 1000}}
        - {name: riskTier, in: query, schema: {type: integer, minimum: 0, maximum: 5}}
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
        <<: *withBody
        "404": *notFound
        "200":
          description: The subject is forgotten. The registry keeps what it holds.
          content: {application/json: {schema: {$ref: "#/components/schemas/Untracked"}}}
  /v1/profiles/{subject}/history:
    parameters: *subject
    get:
      operationId: profileHistory
      summary: List a subject's commits, with the cause of each
      tags: [Credit]
      security: [token: [read]]
      parameters:
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page, the newest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/HistoryPage"}}}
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
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/SignProfileRequest"}}}}
      responses:
        <<: *withBody
        "409": *conflict
        "200":
          description: The payload, whose nonce is reserved for a while. It is also a body for /v1/relay.
          content: {application/json: {schema: {$ref: "#/components/schemas/Signed"}}}

  /health:
    get:
      operationId: signerHealth
      summary: Ask whether the public signer can sign
      description: Served only with credit.public_signer.
      tags: [Credit]
      security: []
      responses:
        "200":
          description: Configured is false without the OCX contracts or keys.oracle.
          content:
            application/json:
              schema:
                type: object
                required: [ok, chainId, configured]
                properties: {ok: {type: boolean}, chainId: {$ref: "#/components/schemas/Count"}, configured: {type: boolean}}
        "404": *off
        "429": *tooMany
        "503": *unavailable
  /risk/evaluate-and-sign:
    post:
      <<: *signs
      operationId: signWalletPublicly
      summary: Get a wallet's payload of version 2
      requestBody: *ofWallet
  /risk/evaluate-subject-and-sign:
    post:
      <<: *signs
      operationId: signSubjectPublicly
      summary: Get a subject's payload
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [subjectId], properties: {subjectId: {$ref: "#/components/schemas/Hash"}}}}}
  /risk/sign:
    post:
      <<: *signs
      operationId: signWalletPubliclyV1
      summary: Get a wallet's payload of version 1, as a lender takes it
      requestBody: *ofWallet
