x-anchors:
  - &text {type: string}
  - &count {$ref: "#/components/schemas/Count"}
  - &hash {$ref: "#/components/schemas/Hash"}
  - &intent {$ref: "#/components/schemas/Intent"}
  - &timestamp {$ref: "#/components/schemas/Timestamp"}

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
            schema: {type: object, required: [query], additionalProperties: false, properties: {query: {type: string, maxLength: 256}}}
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
        - {name: kind, in: query, description: "An intent's kind, or sale, filler, revert or unknown.", schema: *text}
        - {name: sales, in: query, description: Adds the entries that have only a sale., schema: {type: boolean, default: false}}
        - {name: after, in: query, description: The last page's next., schema: *text}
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

components:
  schemas:
    SearchResult:
      type: object
      required: [intents, more]
      properties:
        intents: {type: array, items: *intent}
        more: {type: boolean, description: Older ones were left out.}
        tradeId: {<<: *hash, description: The trade that the query names.}
    ExportPage:
      type: object
      required: [entries, next]
      properties:
        entries:
          type: array
          items:
            type: object
            description: "It has an intent, an overhead, a sale, or an intent and its sale."
            required: [date]
            properties:
              date: {<<: *timestamp, description: "When it was mined, or else accepted."}
              intent: *intent
              sale: {$ref: "#/components/schemas/Sale"}
              overhead:
                type: object
                description: A fee that landed nothing.
                required: [kind, summary, sender, nonce]
                properties:
                  kind: {type: string, enum: [filler, revert, unknown]}
                  summary: *text
                  sender: {$ref: "#/components/schemas/Address"}
                  nonce: *count
                  intents: {type: array, items: {type: string, format: uuid}}
                  txHash: *hash
                  block: *count
                  fee: {type: string, description: "In the chain's coin. Absent if no receipt was found."}
        warnings: {type: array, items: *text, description: What the period lacks.}
        next: {type: string, description: The next page's after; empty on the last page.}
    Sale:
      type: object
      description: A trade whose buyer got the tokens. Its terms are absent until they have been read.
      required: [tradeId, date, how]
      properties:
        tradeId: *hash
        escrow: {$ref: "#/components/schemas/Address"}
        date: {<<: *timestamp, description: "The chain's time of the sale or, if how is unknown, of when it was first seen."}
        how: {type: string, enum: [release, ruling, confirm, unknown]}
        inrAmount: {$ref: "#/components/schemas/Decimal", description: Paisa.}
        tokens: *text
        payeeHash: *hash
        evidenceHash: *hash
        intentId: {type: string, format: uuid, description: Absent unless an intent of this daemon's released the trade.}
        txHash: *hash
        block: *count
    SalePage:
      type: object
      required: [sales, next]
      properties:
        sales: {type: array, items: {$ref: "#/components/schemas/Sale"}}
        warnings: {type: array, items: *text, description: Which of the period's sales may be missing.}
        next: {type: string, description: The next page's after; empty on the last page.}
    Throughput:
      type: object
      required: [start, stepSeconds, counts]
      properties: {start: *timestamp, stepSeconds: *count, counts: {type: array, items: *count}}
