paths:
  /v1/search:
    post:
      operationId: search
      summary: Find intents by a UTR, a reference, a transaction, a trade, a subject or an id
      description: It changes nothing. The query is in the body so that a UTR stays out of access logs.
      tags: [Intents]
      security: [token: [read]]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [query], additionalProperties: false, properties: {query: {type: string, maxLength: 400}, allChains: {type: boolean}}}
      responses:
        <<: *checked
        "413": {$ref: "#/components/responses/TooLarge"}
        "200":
          description: The newest 100 that match.
          content: {application/json: {schema: {$ref: "#/components/schemas/SearchResult"}}}
  /v1/export:
    get:
      operationId: export
      summary: List a period's intents and the fees that landed none, by date
      tags: [Intents]
      security: [token: [read]]
      parameters:
        - *from
        - *to
        - {name: kind, in: query, description: "An intent's kind, or sale, filler, revert or unknown.", schema: {type: string}}
        - {name: sales, in: query, description: Adds the entries that have only a sale., schema: {type: boolean, default: false}}
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *checked
        "200":
          description: One page. It may be empty without being the last.
          content: {application/json: {schema: {$ref: "#/components/schemas/ExportPage"}}}
  /v1/throughput:
    get:
      operationId: showThroughput
      summary: Count the intents mined in each step of the last hour, day or month
      tags: [Intents]
      security: [token: [read]]
      parameters: [{name: period, in: query, schema: {type: string, enum: [hour, day, month], default: day}}]
      responses:
        <<: *checked
        "200":
          description: The counts, oldest first. Pruned intents are not counted.
          content: {application/json: {schema: {$ref: "#/components/schemas/Throughput"}}}
