paths:
  /v1/actions:
    get:
      operationId: listActions
      summary: List the actions that the token may call, with their fields and bounds
      description: Any action's scope will do in place of read.
      tags: [Intents]
      security: [token: [read]]
      responses:
        <<: *checked
        "200": {description: The actions., content: {application/json: {schema: {$ref: "#/components/schemas/ActionList"}}}}
  /v1/actions/{name}:
    parameters: &name [{name: name, in: path, required: true, schema: {type: string}}]
    post:
      operationId: call
      summary: Make a call that the config's [[actions]] describe
      description: The token needs the scope action:NAME.
      tags: [Intents]
      security: [token: ["action:{name}"]]
      parameters: *creating
      requestBody: &call {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/CallRequest"}}}}
      responses: {<<: *accepted, "404": *notFound}
  /v1/actions/{name}/check:
    parameters: *name
    post:
      operationId: checkCall
      summary: Say whether a call would go through, and store, sign and send nothing
      tags: [Intents]
      security: [token: ["action:{name}"]]
      requestBody: *call
      responses:
        <<: *withBody
        "404": *notFound
        "200": {description: The verdict., content: {application/json: {schema: {$ref: "#/components/schemas/Verdict"}}}}
