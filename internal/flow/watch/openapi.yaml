paths:
  /v1/events:
    get:
      operationId: listEvents
      summary: List the events that watches have found
      description: >-
        Each entry tells that an event became confirmed, became final or was removed by a reorg. Entries never change, and new ones
        go at the end, so a follower keeps the cursor of the last one that it has dealt with.
        A cursor gets 409 CURSOR_EXPIRED if retention has removed later entries, and 409 CURSOR_UNKNOWN if this database never gave it.
        The parameters from and to go by the time of the event's block.
      tags: [Watches]
      security: [token: [read]]
      parameters:
        - {name: watch, in: query, description: Only this watch's events., schema: {type: string}}
        - *from
        - *to
        - *order
        - {name: after, in: query, description: "An entry's cursor. Without it the list starts at the oldest that is kept, or at the newest.", schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page. With from or to it may be short, or empty, although more follow.
          content: {application/json: {schema: {$ref: "#/components/schemas/EventPage"}}}
        "404": *notFound
        "409": *conflict
components:
  schemas:
    EventPage:
      type: object
      required: [events, next]
      properties:
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
        next: {type: string, description: "What to pass as after if more may follow, and otherwise empty."}
    Event:
      type: object
      required: [cursor, status, at, id, watch, contract, event, args, block, blockHash, blockTime, txHash, txIndex, logIndex]
      properties:
        cursor: {type: string}
        status: {type: string, enum: [confirmed, final, removed]}
        at: {type: string, format: date-time, description: When the daemon made this entry.}
        id: {type: string, description: The same in every entry about one log. A transaction that is mined again gives a new one.}
        watch: {type: string}
        contract: {$ref: "#/components/schemas/Address"}
        event: {type: string, description: The event's name.}
        args:
          type: object
          additionalProperties: true
          description: >-
            By name. Integers are decimal strings, and bytes are hex. An indexed string, bytes, array or tuple is its hash.
            Arguments of more than 1 MiB as JSON give way to the one member "(omitted)", the size of the log's data in bytes.
        block: {type: integer}
        blockHash: {$ref: "#/components/schemas/Hash"}
        blockTime: {type: integer, description: Unix seconds.}
        txHash: {$ref: "#/components/schemas/Hash"}
        txIndex: {type: integer}
        logIndex: {type: integer}
