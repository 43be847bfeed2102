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
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/CallRequest"}}}}
      responses: {<<: *accepted, "404": *notFound}
