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
