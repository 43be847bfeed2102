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
