paths:
  /v1/payments:
    post:
      <<: *creates
      operationId: pay
      summary: Report that a trade was paid for
      description: >-
        The same trade and UTR again give the same intent, with or without an Idempotency-Key.
        A payment that another trade claims gets 409 EVIDENCE_REUSED, and is kept all the same as the intent that intentId names.
      tags: [Escrow]
      security: [token: [pay]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Notice"}}}}
    get:
      operationId: listPaymentReports
      summary: List every payment ever reported for a payee, to compare with a bank statement
      tags: [Escrow]
      security: [token: [read]]
      parameters:
        - {name: payeeHash, in: query, required: true, schema: {$ref: "#/components/schemas/Hash"}}
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page. It may be empty without being the last.
          content: {application/json: {schema: {$ref: "#/components/schemas/ReportPage"}}}
  /v1/bank/credits:
    post:
      operationId: recordBankCredit
      summary: Say that the bank received a payment, or took it back
      description: A repeat changes nothing. A token with payees gets 403 for any other account.
      tags: [Escrow]
      security: [token: [bank]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/BankCreditRequest"}}}}
      responses: &bankRecorded
        <<: *withBody
        "200":
          description: It is stored.
          content: {application/json: {schema: {$ref: "#/components/schemas/BankRecorded"}}}
    get:
      operationId: listBankCredits
      summary: List the bank's credits, by the time of payment
      tags: [Escrow]
      security: [token: [read]]
      parameters:
        - {name: status, in: query, schema: {$ref: "#/components/schemas/BankCreditStatus"}}
        - *order
        - {name: after, in: query, description: The last page's next., schema: {$ref: "#/components/schemas/Hash"}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page. It may be empty without being the last.
          content: {application/json: {schema: {$ref: "#/components/schemas/BankCreditPage"}}}
  /v1/bank/statements:
    post:
      operationId: importStatement
      summary: Send the credits and reversals of a bank statement
      description: All rows are stored, or none. If a statement takes several requests, send its reversals first.
      tags: [Escrow]
      security: [token: [bank]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/BankStatement"}}}}
      responses: *bankRecorded
  /v1/bank/payer-hashes:
    post:
      operationId: hashPayers
      summary: Hash the payment addresses in a statement's line, to compare them with a claim's payerHash
      description: Nothing is stored or logged.
      tags: [Escrow]
      security: [token: [read]]
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [text], additionalProperties: false, properties: {text: {type: string}}}}}
      responses:
        <<: *withBody
        "200": {description: The hashes., content: {application/json: {schema: {$ref: "#/components/schemas/PayerHashes"}}}}
  /v1/sales:
    get:
      operationId: listSales
      summary: List the trades whose buyers got the tokens, by date
      tags: [Escrow]
      security: [token: [read]]
      parameters:
        - *from
        - *to
        - {name: payeeHash, in: query, schema: {$ref: "#/components/schemas/Hash"}}
        - {name: after, in: query, description: The last page's next., schema: {type: string}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page. It may be empty without being the last.
          content: {application/json: {schema: {$ref: "#/components/schemas/SalePage"}}}
  /v1/trades:
    get:
      operationId: listTrades
      summary: List trades and their payments
      tags: [Escrow]
      security: [token: [read]]
      parameters:
        - {name: status, in: query, schema: {type: string, enum: [open, disputed, released, refunded]}}
        - {name: buyer, in: query, schema: {$ref: "#/components/schemas/Address"}}
        - {name: seller, in: query, schema: {$ref: "#/components/schemas/Address"}}
        - {name: payeeHash, in: query, schema: {$ref: "#/components/schemas/Hash"}}
        - *from
        - *to
        - *order
        - {name: after, in: query, description: The last page's next., schema: {$ref: "#/components/schemas/Hash"}}
        - *limit
      responses:
        <<: *ofFlow
        "200":
          description: One page, as the daemon last saw the trades. The node is not asked.
          content: {application/json: {schema: {$ref: "#/components/schemas/TradePage"}}}
  /v1/trades/{id}/payer:
    parameters: *hashID
    post:
      operationId: setPayer
      summary: Say who must pay a trade
      description: It is set once, before any payment is reported; the trade need not exist yet. A payment from anybody else is held.
      tags: [Escrow]
      security: [token: [pay]]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Payer"}}}}
      responses:
        <<: *withBody
        "200":
          description: The payer is set, or was this one already.
          content: {application/json: {schema: {$ref: "#/components/schemas/ExpectedPayer"}}}
        "409": *conflict
  /v1/trades/{id}:
    parameters: *hashID
    get:
      operationId: showTrade
      summary: Show a trade and its payments
      tags: [Escrow]
      security: [token: [read]]
      responses:
        <<: *ofFlow
        "200":
          description: The trade as the chain has it or, if the node is away, as it was last seen.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trade"}}}
        "404": *notFound
