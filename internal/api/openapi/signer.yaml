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
