paths:
  /v1/actions/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: call
      summary: Make a call that the config's [[actions]] describe
      description: The token needs the scope action:NAME.
      tags: [Intents]
      security: [token: ["action:{name}"]]
      parameters: [{$ref: "#/components/parameters/IdempotencyKey"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                message: {type: object, description: "The signed struct. With no signature, the daemon fills in signer, nonce and times."}
                signature: {type: string, description: "One that was made elsewhere, in hex."}
                signer: {$ref: "#/components/schemas/Address"}
                args: {type: [object, array], items: {}, description: The arguments of a plain call.}
      responses: {<<: *accepted, "404": *notFound}
