paths:
  /v1/triggers:
    get:
      operationId: listTriggers
      summary: Say what each trigger has fired and skipped, and why it waits
      tags: [Intents]
      security: [token: [read]]
      responses:
        <<: *checked
        "200": {description: The triggers., content: {application/json: {schema: {$ref: "#/components/schemas/TriggerList"}}}}
