paths:
  /v1/attestations:
    get:
      operationId: listAttestations
      summary: List the registry's attestations, from any issuer
      tags: [Credit]
      security: [token: [read]]
      parameters:
        - {name: subject, in: query, schema: {$ref: "#/components/schemas/Subject"}}
        - {name: type, in: query, description: A label or 32 bytes., schema: {type: string}}
        - {name: issuer, in: query, description: An address., schema: {type: string}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/AttestationStatus"}}
        - {name: expiresBefore, in: query, description: "Unix seconds, RFC 3339 or a date.", schema: {type: string}}
        - {name: fromBlock, in: query, description: The first block that recorded them., schema: {type: integer, minimum: 0}}
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page, the earliest expiry first.
          content: {application/json: {schema: {$ref: "#/components/schemas/AttestationPage"}}}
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
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Revocation"}}}}
      responses: {<<: *accepted, "404": *notFound}
  /v1/labels:
    post:
      operationId: nameLabels
      summary: Spell out types, reasons or models, so that their hashes are shown by name
      tags: [Credit]
      security: [token: [attest]]
      requestBody: {required: true, content: &labels {application/json: {schema: {$ref: "#/components/schemas/Labels"}}}}
      responses:
        <<: *withBody
        "200": {description: The names as they will be shown., content: *labels}
