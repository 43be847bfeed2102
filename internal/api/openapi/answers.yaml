x-anchors:
  - &address {$ref: "#/components/schemas/Address"}
  - &code {$ref: "#/components/schemas/Code"}
  - &count {$ref: "#/components/schemas/Count"}
  - &decimal {$ref: "#/components/schemas/Decimal"}
  - &hash {$ref: "#/components/schemas/Hash"}
  - &intent {$ref: "#/components/schemas/Intent"}
  - &subject {$ref: "#/components/schemas/Subject"}
  - &timestamp {$ref: "#/components/schemas/Timestamp"}
  - &unix {$ref: "#/components/schemas/UnixTime"}
  - &text {type: string}
  - &flag {type: boolean}
  - &intents {type: array, items: *intent}
  - &risk {type: integer, minimum: 0, maximum: 100, description: The highest seen for the trade.}
  - &coins {type: string, description: "A decimal amount of the chain's coin."}
  - &trade
    tradeId: *hash
    status: {type: string, enum: [none, open, released, refunded, disputed]}
    seller: *address
    buyer: *address
    usdAmount: {<<: *decimal, description: In the token's smallest unit.}
    tokens: {type: string, description: "The same in whole tokens, if the token has said its decimals."}
    inrAmount: &paisa {<<: *decimal, description: Paisa.}
    payeeHash: *hash
    deadline: *unix
  - &choices
    approvable: {type: boolean, description: An approval from this token would be taken now.}
    needsResign: {type: boolean, description: It must carry resign.}
    total: {<<: *decimal, description: "In place of approvable, for parts or an overpayment: an approval with this total, in paisa, would be taken now."}
    overpaid: {<<: *decimal, description: "By how many paisa that total exceeds the trade's price."}
    escalatable: {type: boolean, description: Escalating would dispute the trade.}
    reopenable: {type: boolean, description: The rejection or cancellation can be undone.}
    rejectWarning: {type: string, description: "What rejecting or cancelling would cost the buyer, for people. Show it before either."}
  - &payerHash {<<: *hash, description: Of the VPA that must pay the trade.}
  - &next {type: string, description: The next page's after; empty on the last page.}

components:
  schemas:
    State: {type: string, enum: [waiting, held, queued, sent, mined, final, superseded, rejected, cancelled]}
    Intent:
      type: object
      description: One thing that must become true on the chain.
      required: [id, kind, state, traceId, createdAt, updatedAt]
      properties:
        id: {type: string, format: uuid}
        kind: {$ref: "#/components/schemas/Kind"}
        summary: {type: string, description: "What was asked, in words and real units."}
        details:
          type: object
          description: The facts one by one. A payment has rupees, tokens, rail, utrLast4 and paidAt, where they are known.
          additionalProperties: *text
        state: {$ref: "#/components/schemas/State"}
        code: *code
        reason: {type: string, description: "The code, for people."}
        traceId: {type: string, description: Names its receipts.}
        envelopeTraceId: {type: string, description: "In the gateway dialect, the trace of the envelope that asked for it."}
        subject: *subject
        tradeId: *hash
        reference: {type: string, description: The order id that came with a payment.}
        txHash: {<<: *hash, description: Once it is sent.}
        block: {<<: *count, description: Once it is mined.}
        blockHash: {<<: *hash, description: The block that holds its proof.}
        lead: {type: string, description: "On a mined part of a payment: the part that was sent, whose log it shares."}
        logIndex: {<<: *count, description: "The log that proves it, by its index in that block. Absent if the transaction's receipt is the proof."}
        minedAt: {<<: *timestamp, description: When the daemon saw it mined.}
        fee: {<<: *coins, description: "Its share of what the daemon paid to land it, in the chain's coin."}
        reverts: {<<: *count, description: Transactions that were mined and paid for without landing it.}
        result:
          type: object
          properties: {attestationId: *hash, attestationHash: *hash}
          additionalProperties: *text
        reviews:
          type: array
          description: Left out where a token without the read scope repeats a request.
          items:
            type: object
            required: [action, by, at]
            properties:
              action: {type: string, enum: [approve, reject, cancel, reopen, escalate]}
              by: {type: string, description: The token's name.}
              reason: *text
              resign: *flag
              total: *paisa
              at: *timestamp
        createdAt: *timestamp
        updatedAt: *timestamp
        warnings: {$ref: "#/components/schemas/Warnings", description: Only in the answer to POST /v1/attestations or /v1/signals.}
    IntentPage:
      type: object
      required: [intents, next]
      properties:
        intents: *intents
        next: *next

    ReviewQueue:
      type: object
      required: [reviews, total, chainTime]
      properties:
        reviews: {type: array, items: {$ref: "#/components/schemas/PendingReview"}}
        total: {<<: *count, description: "The held intents, shown or not."}
        chainTime: &chainTime {<<: *unix, description: "The time of the newest block seen, which deadlines go by."}
    PendingReview:
      type: object
      required: [intent, approvable, needsResign, escalatable, reopenable]
      properties:
        <<: *choices
        intent: *intent
        trade:
          type: object
          description: Absent if the trade has not been seen.
          required: [tradeId, status, seller, buyer, usdAmount, inrAmount, payeeHash, deadline]
          properties: *trade
        payment:
          type: object
          required: [inrAmount, payeeHash, rail, riskScore, risk]
          properties: {inrAmount: *paisa, payeeHash: *hash, rail: *text, paidAt: *unix, riskScore: *count, risk: *risk, parts: {type: array, items: *text, description: The intents that make the total.}}
    Choices:
      type: object
      required: [approvable, needsResign, escalatable, reopenable]
      properties: *choices
    Trade:
      type: object
      description: A trade that has notices but is not on the chain has the status none, and no terms.
      required: [tradeId, status, confirmed, risk, payments, disputes]
      properties: {<<: *trade, createdAt: *unix, confirmed: *flag, payerHash: *payerHash, risk: *risk, payments: *intents, disputes: *intents}
    TradePage:
      type: object
      required: [trades, next]
      properties:
        trades: {type: array, items: {$ref: "#/components/schemas/Trade"}}
        next: *next
    ReportPage:
      type: object
      required: [payments, next]
      properties:
        payments:
          type: array
          items:
            type: object
            required: [tradeId, released, inrAmount, utrHashes]
            properties:
              tradeId: *hash
              intentId: {type: string, format: uuid, description: Absent for another oracle's release that was only seen on the chain.}
              state: {$ref: "#/components/schemas/State"}
              released: {type: boolean, description: The trade went to the buyer on this payment.}
              inrAmount: *paisa
              utrHashes: {type: array, items: *hash, description: "Of the UTR as attested, and then of its other known spellings."}
              bank: {type: string, description: The bank's code that the UTR starts with.}
              utrLast4: *text
              reference: *text
              paidAt: *unix
              date: {<<: *timestamp, description: "When the trade was released or, until then, when the payment was reported."}
        next: *next
    BankRecorded:
      type: object
      required: [credits, reversals, repeats, unconfirming]
      properties:
        credits: {<<: *count, description: New credits.}
        reversals: {<<: *count, description: New reversals.}
        repeats: {<<: *count, description: What the daemon had already.}
        unconfirming: {<<: *count, description: The new credits that confirm no notice by themselves.}
    BankCreditPage:
      type: object
      required: [credits, next]
      properties:
        credits:
          type: array
          items:
            type: object
            required: [id, status, source, confirms, inrAmount, payeeHash, utrHashes, date]
            properties:
              id: *hash
              status: {type: string, enum: [unclaimed, used, reversed]}
              source: {type: string, enum: [route, statement]}
              confirms: {type: boolean, description: "False if it is reversed, does not have exactly one reference, or is of a day whose credits came first from the other source."}
              inrAmount: *paisa
              payeeHash: *hash
              payerHash: *hash
              utrHashes: {type: array, items: *hash}
              utrLast4: *text
              date: {type: string, format: date, description: The day in India.}
              paidAt: *unix
              tradeId: {<<: *hash, description: Of the claim on it.}
              intentId: {type: string, format: uuid}
              openTrades: {type: array, items: *hash, description: The newest 20 open or disputed trades with the payee and the amount of an unclaimed credit.}
        next: *next
    ExpectedPayer:
      type: object
      required: [tradeId, payerHash]
      properties: {tradeId: *hash, payerHash: *payerHash}

    Explanation:
      type: object
      required: [subject, block, committed, evaluated, inSync, tracked, pinned]
      properties:
        subject: *subject
        block: *count
        committed:
          description: Null if the registry holds nothing.
          oneOf: &profileOrNull [{$ref: "#/components/schemas/Profile"}, {type: "null"}]
        evaluated: {description: Null if the engine fails., oneOf: *profileOrNull}
        evaluateError: *text
        inSync: *flag
        tracked: *flag
        pinned: *flag
        basis: {type: string, enum: [engine, pin, unstable, stale_price], description: What a commit or a signature would go by now.}
    ProfilePage:
      type: object
      required: [profiles, next]
      properties:
        profiles:
          type: array
          items:
            type: object
            required: [subject, score, riskTier, lastUpdated, pinned, borrower, unstable]
            properties: {subject: *subject, score: *count, riskTier: *count, lastUpdated: *count, pinned: *flag, borrower: *flag, unstable: *flag}
        next: *next
    Untracked:
      type: object
      required: [subject, tracked]
      properties: {subject: *subject, tracked: *flag}
    Profile:
      type: object
      description: The registry stores only hashes, so reasons and evidence are null where the daemon does not know what they hash.
      required: [score, riskTier, confidenceBps, modelId, reasonsHash, evidenceHash, model, reasons, evidence]
      properties:
        score: *count
        riskTier: *count
        confidenceBps: *count
        modelId: *hash
        reasonsHash: *hash
        evidenceHash: *hash
        model: *text
        reasons: {type: [array, "null"], items: *text}
        evidence: {type: [array, "null"], items: {$ref: "#/components/schemas/Evidence"}}
        lastUpdated: *unix
    Evidence:
      type: object
      required: [id, type, data, issuer, issuedAt, expiresAt]
      properties:
        id: *hash
        type: *text
        data: {type: string, description: "Decimal up to 128 bits, and hex beyond."}
        dataHash: *hash
        uri: *text
        issuer: *address
        issuedAt: *unix
        expiresAt: *unix

    Probe:
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [ok, ready]}
    Status:
      type: object
      required: [version, chainId, ready, head, cursor, final, reorgs, halted, chainTime, endpoints, senders, spend, counts, token]
      properties:
        version: *text
        chainId: *count
        explorer: {type: string, description: "The base URL for links, if chain.explorer is set."}
        ready: *flag
        problem: {type: string, description: Why the daemon is not ready.}
        head: {<<: *count, description: The node's newest block.}
        cursor: {<<: *count, description: The newest block dealt with.}
        final: {<<: *count, description: The newest block that cannot be reorged.}
        reorgs: *count
        halted: *flag
        chainTime: *chainTime
        endpoints: {type: array, items: {$ref: "#/components/schemas/Endpoint"}}
        senders: {type: array, items: {$ref: "#/components/schemas/Sender"}}
        spend:
          type: object
          description: The fees of one UTC day.
          required: [day, spent]
          properties: {day: {type: string, format: date}, spent: *coins, budget: *coins}
        reverts:
          type: object
          description: Transactions that passed simulation, and were mined and paid for in vain.
          required: [total, repeating]
          properties: {total: *count, repeating: {<<: *flag, description: Three came within the last hour.}, last: *text}
        paused: *flag
        pause: {$ref: "#/components/schemas/Pause"}
        counts: {type: object, propertyNames: {$ref: "#/components/schemas/State"}, additionalProperties: *count}
        alerts: {type: array, description: The lasting alerts that are not resolved., items: {$ref: "#/components/schemas/Alert"}}
        failingSubjects:
          type: array
          description: Some of the subjects that the engine cannot evaluate, and the watches and log handlers that cannot go on.
          items: {type: object, required: [subject, error], properties: {subject: *subject, error: *text}}
        token:
          type: object
          description: The caller's own.
          required: [name, scopes]
          properties:
            name: *text
            scopes: {type: array, items: *text}
    Pause:
      type: object
      description: A time in which nothing is signed or sent but protective disputes.
      required: [by, reason, at]
      properties: {by: *text, reason: *text, at: *timestamp, resumedBy: *text, resumeReason: *text, resumedAt: *timestamp}
    PauseResult:
      type: object
      required: [paused, changed]
      properties: {paused: *flag, pause: {$ref: "#/components/schemas/Pause"}, changed: {<<: *flag, description: False if it was so already.}}
    Alert:
      type: object
      required: [alert, about, message]
      properties:
        alert: {type: string, enum: [alert.low_balance, alert.budget_reached, alert.stalled, alert.reverts, alert.halted, alert.finality_stalled]}
        about: {type: string, description: "A sender, an intent's id, a day or the word chain."}
        message: {type: string, description: As it was when the alert was raised.}
        intent: {$ref: "#/components/schemas/Intent"}
    Endpoint:
      type: object
      required: [url, state, active]
      properties:
        url: {type: string, description: Scheme and host only.}
        state: {type: string, enum: [untried, up, behind, avoided, down]}
        active: *flag
        head: *count
        error: *text
        batchSize: {<<: *count, description: "The most calls sent at once, if the endpoint has refused more."}
        callsPerSecond: {<<: *count, description: "The pace that is being kept, if any."}
        lacks: {type: array, description: What it has lately refused., items: *text}
    Sender:
      type: object
      required: [address, pooled, balance, lowBalance, nonce, inFlight]
      properties:
        address: *address
        pooled: {type: boolean, description: "False for a role's key, which sends only its own calls."}
        balance: *coins
        lowBalance: *flag
        nonce: *count
        inFlight: *count
        code: *code
        reason: *text
