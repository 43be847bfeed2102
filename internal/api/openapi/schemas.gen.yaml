# Code generated from the package client by go generate. DO NOT EDIT.
components:
  schemas:
    Accepted:
      type: object
      description: "Accepted is an intent that is on the daemon's disk."
      properties:
        id: {"$ref":"#/components/schemas/UUID","description":"`id` is a UUID. Ids sort in the order of acceptance."}
        chainId: {"$ref":"#/components/schemas/Count"}
        kind: {"$ref":"#/components/schemas/Kind","description":"`kind` is the job, such as attestation, profile, payment or signal."}
        summary: {"description":"`summary` says what was asked, in words and real units. `details` has the facts one by one: for a payment \"rupees\", \"tokens\", \"rail\", \"utrLast4\" and \"paidAt\", where they are known.","type":"string"}
        details: {"additionalProperties":{"type":"string"},"description":"`summary` says what was asked, in words and real units. `details` has the facts one by one: for a payment \"rupees\", \"tokens\", \"rail\", \"utrLast4\" and \"paidAt\", where they are known.","type":"object"}
        state: {"$ref":"#/components/schemas/State"}
        code: {"$ref":"#/components/schemas/Code","description":"`code` and `reason` say why the intent waits, is held or ended: for programs, and for people."}
        reason: {"description":"`code` and `reason` say why the intent waits, is held or ended: for programs, and for people.","type":"string"}
        traceId: {"description":"`traceId` names its receipts, for `exportReceipts`.","type":"string"}
        subject: {"$ref":"#/components/schemas/Subject","description":"`subject` or `tradeId` is what the intent is about."}
        tradeId: {"$ref":"#/components/schemas/Hash","description":"`subject` or `tradeId` is what the intent is about."}
        reference: {"description":"`reference` is the order id that came with a payment.","type":"string"}
        externalId: {"description":"`externalId` is the caller's own id for an action.","type":"string"}
        cause: {"description":"`cause` names the trigger that asked for an action, and its event or time.","type":"string"}
        txHash: {"$ref":"#/components/schemas/Hash","description":"`txHash` is set once it is sent, and changes if the transaction is replaced. `block` is set once it is mined."}
        block: {"$ref":"#/components/schemas/Count","description":"`txHash` is set once it is sent, and changes if the transaction is replaced. `block` is set once it is mined."}
        blockHash: {"$ref":"#/components/schemas/Hash","description":"`blockHash` and `logIndex` name the proof of a mined intent. `logIndex` counts within that block, and is missing if the transaction's receipt is the proof."}
        logIndex: {"$ref":"#/components/schemas/Count","description":"`blockHash` and `logIndex` name the proof of a mined intent. `logIndex` counts within that block, and is missing if the transaction's receipt is the proof."}
        lead: {"description":"`lead` is set on a part of a payment: the id of the part that was sent, whose proof it shares.","type":"string"}
        minedAt: {"$ref":"#/components/schemas/Timestamp","description":"`minedAt` is when the daemon saw it mined."}
        fee: {"description":"`fee` is its share of what the daemon paid to land it: decimal, in the chain's coin.","type":"string"}
        reverts: {"$ref":"#/components/schemas/Count","description":"`reverts` counts the transactions that were mined and paid for without landing the intent."}
        result: {"$ref":"#/components/schemas/Result"}
        reviews: {"description":"`reviews` are left out where a token without the read scope repeats a request.","items":{"$ref":"#/components/schemas/Review"},"type":"array"}
        createdAt: {"$ref":"#/components/schemas/Timestamp"}
        updatedAt: {"$ref":"#/components/schemas/Timestamp"}
        envelopeTraceId: {"description":"`envelopeTraceId` is, in the gateway dialect, the trace of the ODIN envelope that asked for the intent.","type":"string"}
        warnings: {"description":"`warnings` say where the request probably means something else than it does. Only attestations and signals get any.","items":{"type":"string"},"type":"array"}
      required: ["id","chainId","kind","state","traceId","createdAt","updatedAt"]
    Acknowledgement:
      type: object
      description: "Acknowledgement says who closed an alert, and why."
      properties:
        by: {"type":"string"}
        reason: {"type":"string"}
        at: {"$ref":"#/components/schemas/Timestamp"}
      required: ["by","reason","at"]
    Action:
      type: object
      description: "Action is one of the config's actions."
      properties:
        name: {"type":"string"}
        summary: {"description":"`summary` is the first line of its recipe.","type":"string"}
        contract: {"$ref":"#/components/schemas/Address","description":"`contract` is missing if it pays the chain's coin."}
        primaryType: {"description":"`primaryType` names the signed struct, and is missing for a plain call.","type":"string"}
        signs: {"description":"`signs` is set if the daemon signs a message that comes without a signature.","type":"boolean"}
        senders: {"description":"`senders` are the accounts that may send the call, if the contract cares.","items":{"$ref":"#/components/schemas/Address"},"type":"array"}
        fields: {"items":{"$ref":"#/components/schemas/ActionField"},"type":"array"}
        maxPerHour: {"$ref":"#/components/schemas/Count"}
        maxGas: {"$ref":"#/components/schemas/Count"}
      required: ["name","signs","fields"]
    ActionField:
      type: object
      description: "ActionField is one value that a caller gives. A dot in its name leads into a struct."
      properties:
        name: {"type":"string"}
        type: {"type":"string"}
        unsigned: {"description":"`unsigned` is set if it goes in args, and not in message.","type":"boolean"}
        filled: {"description":"`filled` is set if the daemon fills it in when it signs.","type":"boolean"}
        allow: {"$ref":"#/components/schemas/Bound","description":"A value must meet both `allow` and `recipeAllows`."}
        recipeAllows: {"$ref":"#/components/schemas/Bound","description":"A value must meet both `allow` and `recipeAllows`."}
      required: ["name","type"]
    ActionList:
      type: object
      description: "ActionList is the actions that a token may call on one chain."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        actions: {"items":{"$ref":"#/components/schemas/Action"},"type":"array"}
      required: ["chainId","actions"]
    Alert:
      type: object
      description: "Alert is something that needs a person."
      properties:
        id: {"$ref":"#/components/schemas/UUID"}
        at: {"$ref":"#/components/schemas/Timestamp"}
        severity: {"$ref":"#/components/schemas/Severity"}
        alert: {"description":"`alert` is the name of the alert's webhook event, which starts with \"alert.\".","type":"string"}
        chainId: {"$ref":"#/components/schemas/Count"}
        about: {"description":"`about` tells alerts of one event apart: a sender, an intent's or a trade's id, a day or \"chain\".","type":"string"}
        message: {"description":"`message` is as it was when the alert was raised.","type":"string"}
        intent: {"$ref":"#/components/schemas/Intent","description":"`intent` is set if the alert is about one."}
        summary: {"description":"`summary` says what that intent asks for.","type":"string"}
        deadline: {"$ref":"#/components/schemas/UnixTime","description":"`deadline` is that of a held payment's trade."}
        acknowledgeable: {"description":"`acknowledgeable` is set if only a person can close it. Any other closes when its cause ends.","type":"boolean"}
        acknowledged: {"$ref":"#/components/schemas/Acknowledgement"}
      required: ["id","at","severity","alert","chainId","about","message","acknowledgeable"]
    AlertPage:
      type: object
      description: "AlertPage is a part of a list of alerts: the gravest first, and equals newest first."
      properties:
        alerts: {"items":{"$ref":"#/components/schemas/Alert"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["alerts","next"]
    Statement:
      type: object
      description: "Statement is what an issuer says about a subject. `subject` and `type` are required."
      additionalProperties: false
      properties:
        subject: {"$ref":"#/components/schemas/Subject","description":"`subject` is a wallet's address, or a 32-byte subject id."}
        type: {"description":"`type` is a label such as KYB_PASS, which is hashed, or 32 bytes.","examples":["KYB_PASS","DSCR_BPS"],"type":"string"}
        data: {"description":"`data` is a whole decimal number, or 32 bytes.","type":["integer","string"]}
        dataHash: {"$ref":"#/components/schemas/Hash","description":"`dataHash` and `uri` name the document behind the attestation."}
        uri: {"description":"`dataHash` and `uri` name the document behind the attestation.","maxLength":2048,"type":"string"}
        expiresAt: {"$ref":"#/components/schemas/Time","description":"`expiresAt` is zero, or left out, for never."}
      required: ["subject","type"]
    Attestation:
      type: object
      description: "Attestation is an issuer's statement about a wallet."
      additionalProperties: false
      properties:
        subject: {"$ref":"#/components/schemas/Address"}
        attestationType: {"$ref":"#/components/schemas/Hash"}
        dataHash: {"$ref":"#/components/schemas/Hash"}
        data: {"$ref":"#/components/schemas/Hash"}
        uri: {"type":"string"}
        issuedAt: {"$ref":"#/components/schemas/WholeNumber"}
        expiresAt: {"$ref":"#/components/schemas/WholeNumber"}
        nonce: {"$ref":"#/components/schemas/WholeNumber"}
      required: ["subject","attestationType","dataHash","data","issuedAt","expiresAt","nonce"]
    AttestationPage:
      type: object
      description: "AttestationPage is a part of a list of attestations."
      properties:
        attestations: {"items":{"$ref":"#/components/schemas/RecordedAttestation"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
        incomplete: {"description":"`incomplete` says why the list may differ from the registry. `reading` is set if that should pass by itself.","type":"string"}
        reading: {"description":"`incomplete` says why the list may differ from the registry. `reading` is set if that should pass by itself.","type":"boolean"}
      required: ["attestations","next"]
    BankCredit:
      type: object
      description: "BankCredit is money that the bank received."
      properties:
        id: {"$ref":"#/components/schemas/Hash"}
        status: {"$ref":"#/components/schemas/BankCreditStatus"}
        source: {"enum":["route","statement"],"type":"string"}
        confirms: {"description":"`confirms` is false if it is reversed, does not have exactly one reference, or is of a day whose credits came first from the other source.","type":"boolean"}
        inrAmount: {"$ref":"#/components/schemas/Paisa"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        payerHash: {"$ref":"#/components/schemas/Hash"}
        utrHashes: {"items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
        utrLast4: {"type":"string"}
        date: {"description":"`date` is the day in India. A statement's row has no `paidAt`.","format":"date","type":"string"}
        paidAt: {"$ref":"#/components/schemas/UnixTime","description":"`date` is the day in India. A statement's row has no `paidAt`."}
        chainId: {"$ref":"#/components/schemas/Count","description":"`chainId`, `tradeId` and `intentId` are of the claim on it."}
        tradeId: {"$ref":"#/components/schemas/Hash","description":"`chainId`, `tradeId` and `intentId` are of the claim on it."}
        intentId: {"$ref":"#/components/schemas/UUID","description":"`chainId`, `tradeId` and `intentId` are of the claim on it."}
        openTrades: {"description":"`openTrades` are the newest 20 open or disputed trades with the payee and the amount of an unclaimed credit.","items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
      required: ["id","status","source","confirms","inrAmount","payeeHash","utrHashes","date"]
    BankCreditPage:
      type: object
      description: "BankCreditPage is a part of a list of credits."
      properties:
        credits: {"items":{"$ref":"#/components/schemas/BankCredit"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["credits","next"]
    BankCreditRequest:
      type: object
      description: "BankCreditRequest is the bank's word that money arrived or, with `reversed`, that it was taken back."
      additionalProperties: false
      properties:
        utr: {"description":"`utr` is spelt as in a payment's notice.","type":"string"}
        inrAmount: {"$ref":"#/components/schemas/WholeNumber","description":"`inrAmount` is decimal, in paisa."}
        payeeVpa: {"$ref":"#/components/schemas/VPA"}
        paidAt: {"$ref":"#/components/schemas/Time"}
        payerVpa: {"$ref":"#/components/schemas/VPA"}
        reversed: {"description":"`reversed` cannot be undone.","type":"boolean"}
      required: ["utr","inrAmount","payeeVpa","paidAt"]
    BankRecorded:
      type: object
      description: "BankRecorded counts what was new to the daemon, and the repeats, which changed nothing."
      properties:
        credits: {"$ref":"#/components/schemas/Count","description":"New credits."}
        reversals: {"$ref":"#/components/schemas/Count","description":"New reversals."}
        repeats: {"$ref":"#/components/schemas/Count","description":"What the daemon had already."}
        unconfirming: {"$ref":"#/components/schemas/Count","description":"`unconfirming` counts the new credits that confirm no notice by themselves. See `confirms`."}
      required: ["credits","reversals","repeats","unconfirming"]
    Bound:
      type: object
      description: "Bound is what a field may be. With nothing set, it may be anything."
      properties:
        oneOf: {"items":{"type":"string"},"type":"array"}
        min: {"type":"string"}
        max: {"type":"string"}
        perDay: {"type":"string"}
        selectors: {"items":{"type":"string"},"type":"array"}
      required: []
    CallRequest:
      type: object
      description: "CallRequest asks for one of the config's actions. Write integers as decimal strings or JSON numbers."
      additionalProperties: false
      properties:
        message: {"additionalProperties":true,"description":"`message` is the signed struct, as a JSON object. With no `signature`, leave out its signer, nonce and times: the daemon fills them in.","type":"object"}
        signature: {"description":"`signature` is one that was made elsewhere, in hex. `signer` goes with it if the call needs the signer's address and the message does not hold it.","type":"string"}
        signer: {"$ref":"#/components/schemas/Address","description":"`signature` is one that was made elsewhere, in hex. `signer` goes with it if the call needs the signer's address and the message does not hold it."}
        args: {"additionalProperties":true,"description":"`args` are a plain call's arguments, or those that a signature does not cover, as a JSON object or array.","items":{},"type":["object","array"]}
        externalId: {"description":"`externalId` is your own id for the request. It is shown, searched and exported, and need not be unique.","type":"string"}
      required: []
    Chain:
      type: object
      description: "Chain is one of the chains that a daemon serves."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        id: {"$ref":"#/components/schemas/Count","description":"`id` is the same as `chainId`."}
        main: {"description":"`main` is set on the chain that a request goes to if it names none.","type":"boolean"}
        ready: {"type":"boolean"}
        paused: {"type":"boolean"}
        problem: {"description":"`problem` says why it is not ready.","type":"string"}
        explorer: {"description":"`explorer` is the base URL for links, if the config has one.","type":"string"}
        chainTime: {"$ref":"#/components/schemas/UnixTime","description":"`chainTime` is the head's time."}
        held: {"$ref":"#/components/schemas/Count","description":"`held` counts the intents that wait for a person."}
        alerts: {"$ref":"#/components/schemas/Count","description":"`alerts` counts the open alerts that are not routine, up to 1,000."}
      required: ["chainId","id","main","ready","paused","chainTime","held","alerts"]
    ChainList:
      type: object
      description: "ChainList is the chains that a token may use, the main one first."
      properties:
        chains: {"items":{"$ref":"#/components/schemas/Chain"},"type":"array"}
        withheld: {"$ref":"#/components/schemas/Count","description":"`withheld` counts the daemon's other chains."}
      required: ["chains"]
    CheckResult:
      type: object
      description: "CheckResult lists what is wrong with the database."
      properties:
        faults: {"items":{"type":"string"},"type":"array"}
      required: ["faults"]
    Choices:
      type: object
      description: "Choices says which decisions the daemon would take from this token now."
      properties:
        approvable: {"description":"`approvable` is set if an approval from this token would be taken now.","type":"boolean"}
        needsResign: {"description":"`needsResign` says whether an approval must set `resign`.","type":"boolean"}
        total: {"$ref":"#/components/schemas/Decimal","description":"`total` is set in place of `approvable` if an approval must give it as `total`. `overpaid` is by how much it exceeds the trade's price. Both are decimal, in paisa, and missing if there is none."}
        overpaid: {"$ref":"#/components/schemas/Decimal","description":"`total` is set in place of `approvable` if an approval must give it as `total`. `overpaid` is by how much it exceeds the trade's price. Both are decimal, in paisa, and missing if there is none."}
        escalatable: {"description":"`escalatable` is set if escalating would dispute the trade.","type":"boolean"}
        reopenable: {"description":"`reopenable` is set if the rejection or cancellation can be undone.","type":"boolean"}
        rejectWarning: {"description":"`rejectWarning` says what rejecting or cancelling the intent would cost the buyer. Show it before either.","type":"string"}
        rejectable: {"description":"`rejectable` and `cancellable` are set if those decisions would be taken.","type":"boolean"}
        cancellable: {"description":"`rejectable` and `cancellable` are set if those decisions would be taken.","type":"boolean"}
        seen: {"description":"`seen` changes with whatever a reviewer is shown. Give it as `seen`.","type":"string"}
      required: ["approvable","needsResign","escalatable","reopenable","rejectable","cancellable"]
    Claim:
      type: object
      description: "Claim is one report that a payment was for a trade. Of another chain's, only ids and `namesBanksPayer` are given."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        tradeId: {"$ref":"#/components/schemas/Hash"}
        intentId: {"$ref":"#/components/schemas/UUID","description":"`intentId` is missing for a release that was only seen on the chain."}
        holdsPayment: {"description":"`holdsPayment` is set if it keeps the payment from other trades.","type":"boolean"}
        namesBanksPayer: {"description":"`namesBanksPayer` is missing unless the bank's credit names a payer.","type":"boolean"}
        credited: {"description":"`credited` is set if the bank has shown the money.","type":"boolean"}
        state: {"$ref":"#/components/schemas/State"}
        inrAmount: {"$ref":"#/components/schemas/Decimal"}
        utrLast4: {"type":"string"}
        payerHash: {"$ref":"#/components/schemas/Hash"}
        buyer: {"$ref":"#/components/schemas/Address"}
        reference: {"type":"string"}
        openedAt: {"$ref":"#/components/schemas/UnixTime"}
        paidAt: {"$ref":"#/components/schemas/UnixTime"}
        reportedAt: {"$ref":"#/components/schemas/Timestamp"}
        reviews: {"items":{"$ref":"#/components/schemas/Review"},"type":"array"}
      required: ["chainId","tradeId","holdsPayment"]
    Commit:
      type: object
      description: "Commit is one update of a subject's stored profile, whoever sent it."
      properties:
        score: {"$ref":"#/components/schemas/Count"}
        previousScore: {"description":"`previousScore` has no value for a subject's first commit, or if the daemon never knew it.","oneOf":[{"$ref":"#/components/schemas/Count"},{"type":"null"}]}
        riskTier: {"$ref":"#/components/schemas/Count"}
        reasonsGained: {"description":"`reasonsGained` and `reasonsLost` are empty unless the reasons before and after are both known.","items":{"type":"string"},"type":"array"}
        reasonsLost: {"description":"`reasonsGained` and `reasonsLost` are empty unless the reasons before and after are both known.","items":{"type":"string"},"type":"array"}
        points: {"additionalProperties":{"type":"integer"},"description":"`points` has what each of those reasons is or was worth, where the model is the known one and its points add up.","type":"object"}
        cause: {"description":"`cause` says why in words, such as \"KYB_PASS expired\", and `attestations` has the ids of those that it names.","type":"string"}
        attestations: {"description":"`cause` says why in words, such as \"KYB_PASS expired\", and `attestations` has the ids of those that it names.","items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
        txHash: {"$ref":"#/components/schemas/Hash"}
        block: {"$ref":"#/components/schemas/Count"}
        time: {"$ref":"#/components/schemas/UnixTime"}
      required: ["score","previousScore","riskTier","reasonsGained","reasonsLost","cause","txHash","block","time"]
    Decision:
      type: object
      description: "Decision is a review to record."
      additionalProperties: false
      properties:
        reason: {"maxLength":2000,"minLength":1,"type":"string"}
        resign: {"description":"`resign`, with an approval, signs again a payment whose attestation has expired.","type":"boolean"}
        total: {"$ref":"#/components/schemas/WholeNumber","description":"`total`, with an approval, accepts a payment in parts or an overpayment. It is the sum of all the payments accepted for the trade, as the intent's `Choices` give it: decimal, in paisa."}
        seen: {"description":"`seen`, if set, must still be `seen`, or the held intent's reason. Otherwise the answer is 409 REVIEW_STALE.","type":"string"}
      required: ["reason"]
    Endpoint:
      type: object
      description: "Endpoint is one of the daemon's nodes."
      properties:
        url: {"description":"`url` has only the scheme and the host, or is \"ipc\".","type":"string"}
        state: {"enum":["untried","up","behind","avoided","down"],"type":"string"}
        active: {"description":"`active` is set on the endpoint that requests go to first.","type":"boolean"}
        head: {"$ref":"#/components/schemas/Count"}
        error: {"type":"string"}
        batchSize: {"$ref":"#/components/schemas/Count","description":"`batchSize` and `callsPerSecond` are the limits that the daemon keeps to, if any: the most calls sent at once, and the pace."}
        callsPerSecond: {"$ref":"#/components/schemas/Count","description":"`batchSize` and `callsPerSecond` are the limits that the daemon keeps to, if any: the most calls sent at once, and the pace."}
        lacks: {"description":"`lacks` names what the endpoint has lately refused.","items":{"type":"string"},"type":"array"}
      required: ["url","state","active"]
    Entry:
      type: object
      description: "Entry is a line of the books. It has an `intent` or an `overhead` or, if the filter asks for those, only a `sale`."
      properties:
        chainId: {"$ref":"#/components/schemas/Count","description":"`chainId` also says which coin the fees are in."}
        date: {"$ref":"#/components/schemas/Timestamp","description":"`date` is when it was mined or, for an intent that has not been, accepted."}
        intent: {"$ref":"#/components/schemas/Intent"}
        overhead: {"$ref":"#/components/schemas/Overhead"}
        sale: {"$ref":"#/components/schemas/Sale","description":"`sale` is on one entry for each trade whose buyer got the tokens."}
      required: ["chainId","date"]
    Problem:
      type: object
      description: "Problem is an HTTP answer that refuses a request."
      properties:
        error: {"description":"`error` is for people, and its wording may change.","type":"string"}
        code: {"$ref":"#/components/schemas/Code","description":"`code` is for programs, such as INVALID_FIELD. The client leaves it empty for an answer from a proxy or a receipts route."}
        field: {"description":"`field` names the part of the request that is at fault, if one is.","type":"string"}
        intentId: {"$ref":"#/components/schemas/UUID","description":"`intentId` is set, with EVIDENCE_REUSED, if the daemon has kept the request all the same, for a person to decide."}
      required: ["error","code"]
    Event:
      type: object
      description: "Event tells that a log which a watch wants has reached a status."
      properties:
        cursor: {"description":"`cursor` is what to keep in order to go on after this entry.","type":"string"}
        status: {"$ref":"#/components/schemas/EventStatus"}
        at: {"$ref":"#/components/schemas/Timestamp","description":"When the daemon made this entry."}
        chainId: {"$ref":"#/components/schemas/Count"}
        id: {"description":"`id` is the same in every entry about one log. A transaction that is mined again gives a new one.","type":"string"}
        watch: {"type":"string"}
        contract: {"$ref":"#/components/schemas/Address"}
        event: {"description":"The event's name.","type":"string"}
        args: {"additionalProperties":{},"description":"`args` are by name. Integers are decimal strings, and bytes are hex. An indexed string, bytes, array or tuple is its hash. Text is the contract's own, so escape it before showing it. Arguments of more than 1 MiB as JSON give way to the one member \"(omitted)\", the size of the log's data in bytes.","type":"object"}
        block: {"$ref":"#/components/schemas/Count"}
        blockHash: {"$ref":"#/components/schemas/Hash"}
        blockTime: {"$ref":"#/components/schemas/UnixTime"}
        txHash: {"$ref":"#/components/schemas/Hash"}
        txIndex: {"$ref":"#/components/schemas/Count"}
        logIndex: {"$ref":"#/components/schemas/Count"}
      required: ["cursor","status","at","chainId","id","watch","contract","event","args","block","blockHash","blockTime","txHash","txIndex","logIndex"]
    EventPage:
      type: object
      description: "EventPage is a part of the events."
      properties:
        events: {"items":{"$ref":"#/components/schemas/Event"},"type":"array"}
        next: {"description":"`next` is the next page's `after` if more may follow, and otherwise empty.","type":"string"}
      required: ["events","next"]
    Evidence:
      type: object
      description: "Evidence is an attestation that counts towards a score."
      properties:
        id: {"$ref":"#/components/schemas/Hash"}
        type: {"type":"string"}
        data: {"description":"`data` is decimal up to 128 bits, and hex beyond.","type":"string"}
        amount: {"description":"`amount` is the data in its unit, such as $250,000, for the types that have one.","type":"string"}
        dataHash: {"$ref":"#/components/schemas/Hash"}
        uri: {"type":"string"}
        issuer: {"$ref":"#/components/schemas/Address"}
        issuedAt: {"$ref":"#/components/schemas/UnixTime"}
        expiresAt: {"$ref":"#/components/schemas/UnixTime"}
      required: ["id","type","data","issuer","issuedAt","expiresAt"]
    ExpectedPayer:
      type: object
      description: "ExpectedPayer is all that the daemon keeps of who must pay a trade."
      properties:
        tradeId: {"$ref":"#/components/schemas/Hash"}
        payerHash: {"$ref":"#/components/schemas/Hash","description":"Of the VPA that must pay the trade."}
      required: ["tradeId","payerHash"]
    ExportPage:
      type: object
      description: "ExportPage is a part of the books. It may be empty without being the last."
      properties:
        entries: {"items":{"$ref":"#/components/schemas/Entry"},"type":"array"}
        warnings: {"description":"`warnings` say what the period lacks, such as the entries that retention has removed.","items":{"type":"string"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["entries","next"]
    FailingSubject:
      type: object
      description: "FailingSubject is a subject that the risk engine cannot evaluate, or a watch or log handler that cannot go on."
      properties:
        subject: {"type":"string"}
        error: {"type":"string"}
      required: ["subject","error"]
    HistoryPage:
      type: object
      description: "HistoryPage is a part of a subject's history."
      properties:
        history: {"items":{"$ref":"#/components/schemas/Commit"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["history","next"]
    Intent:
      type: object
      description: "Intent is something that must become true on the chain."
      properties:
        id: {"$ref":"#/components/schemas/UUID","description":"`id` is a UUID. Ids sort in the order of acceptance."}
        chainId: {"$ref":"#/components/schemas/Count"}
        kind: {"$ref":"#/components/schemas/Kind","description":"`kind` is the job, such as attestation, profile, payment or signal."}
        summary: {"description":"`summary` says what was asked, in words and real units. `details` has the facts one by one: for a payment \"rupees\", \"tokens\", \"rail\", \"utrLast4\" and \"paidAt\", where they are known.","type":"string"}
        details: {"additionalProperties":{"type":"string"},"description":"`summary` says what was asked, in words and real units. `details` has the facts one by one: for a payment \"rupees\", \"tokens\", \"rail\", \"utrLast4\" and \"paidAt\", where they are known.","type":"object"}
        state: {"$ref":"#/components/schemas/State"}
        code: {"$ref":"#/components/schemas/Code","description":"`code` and `reason` say why the intent waits, is held or ended: for programs, and for people."}
        reason: {"description":"`code` and `reason` say why the intent waits, is held or ended: for programs, and for people.","type":"string"}
        traceId: {"description":"`traceId` names its receipts, for `exportReceipts`.","type":"string"}
        subject: {"$ref":"#/components/schemas/Subject","description":"`subject` or `tradeId` is what the intent is about."}
        tradeId: {"$ref":"#/components/schemas/Hash","description":"`subject` or `tradeId` is what the intent is about."}
        reference: {"description":"`reference` is the order id that came with a payment.","type":"string"}
        externalId: {"description":"`externalId` is the caller's own id for an action.","type":"string"}
        cause: {"description":"`cause` names the trigger that asked for an action, and its event or time.","type":"string"}
        txHash: {"$ref":"#/components/schemas/Hash","description":"`txHash` is set once it is sent, and changes if the transaction is replaced. `block` is set once it is mined."}
        block: {"$ref":"#/components/schemas/Count","description":"`txHash` is set once it is sent, and changes if the transaction is replaced. `block` is set once it is mined."}
        blockHash: {"$ref":"#/components/schemas/Hash","description":"`blockHash` and `logIndex` name the proof of a mined intent. `logIndex` counts within that block, and is missing if the transaction's receipt is the proof."}
        logIndex: {"$ref":"#/components/schemas/Count","description":"`blockHash` and `logIndex` name the proof of a mined intent. `logIndex` counts within that block, and is missing if the transaction's receipt is the proof."}
        lead: {"description":"`lead` is set on a part of a payment: the id of the part that was sent, whose proof it shares.","type":"string"}
        minedAt: {"$ref":"#/components/schemas/Timestamp","description":"`minedAt` is when the daemon saw it mined."}
        fee: {"description":"`fee` is its share of what the daemon paid to land it: decimal, in the chain's coin.","type":"string"}
        reverts: {"$ref":"#/components/schemas/Count","description":"`reverts` counts the transactions that were mined and paid for without landing the intent."}
        result: {"$ref":"#/components/schemas/Result"}
        reviews: {"description":"`reviews` are left out where a token without the read scope repeats a request.","items":{"$ref":"#/components/schemas/Review"},"type":"array"}
        createdAt: {"$ref":"#/components/schemas/Timestamp"}
        updatedAt: {"$ref":"#/components/schemas/Timestamp"}
        envelopeTraceId: {"description":"`envelopeTraceId` is, in the gateway dialect, the trace of the ODIN envelope that asked for the intent.","type":"string"}
      required: ["id","chainId","kind","state","traceId","createdAt","updatedAt"]
    IntentPage:
      type: object
      description: "IntentPage is a part of a list of intents."
      properties:
        intents: {"items":{"$ref":"#/components/schemas/Intent"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["intents","next"]
    Labels:
      type: object
      description: "`labels` are types, reasons or models, spelt out."
      additionalProperties: false
      properties:
        labels: {"items":{"type":"string"},"maxItems":1000,"type":"array"}
      required: ["labels"]
    OpenedKey:
      type: object
      description: "OpenedKey is a key that the daemon could open."
      properties:
        address: {"$ref":"#/components/schemas/Address"}
      required: ["address"]
    Overhead:
      type: object
      description: "Overhead is a fee that landed nothing."
      properties:
        kind: {"enum":["filler","revert","unknown"],"type":"string"}
        summary: {"type":"string"}
        sender: {"$ref":"#/components/schemas/Address"}
        nonce: {"$ref":"#/components/schemas/Count"}
        intents: {"description":"`intents` are the ids of those that a reverted transaction failed to land.","items":{"$ref":"#/components/schemas/UUID"},"type":"array"}
        txHash: {"$ref":"#/components/schemas/Hash","description":"`txHash`, `block` and `fee` are missing if no receipt was found. `fee` is decimal, in the chain's coin."}
        block: {"$ref":"#/components/schemas/Count","description":"`txHash`, `block` and `fee` are missing if no receipt was found. `fee` is decimal, in the chain's coin."}
        fee: {"description":"`txHash`, `block` and `fee` are missing if no receipt was found. `fee` is decimal, in the chain's coin.","type":"string"}
      required: ["kind","summary","sender","nonce"]
    Pause:
      type: object
      description: "Pause is a time in which the daemon signs and sends nothing but protective disputes."
      properties:
        by: {"description":"`by` is a token's name.","type":"string"}
        reason: {"type":"string"}
        at: {"$ref":"#/components/schemas/Timestamp"}
        resumedBy: {"description":"`resumedBy`, `resumeReason` and `resumedAt` are set once it is over.","type":"string"}
        resumeReason: {"description":"`resumedBy`, `resumeReason` and `resumedAt` are set once it is over.","type":"string"}
        resumedAt: {"$ref":"#/components/schemas/Timestamp","description":"`resumedBy`, `resumeReason` and `resumedAt` are set once it is over."}
      required: ["by","reason","at"]
    PauseList:
      type: object
      description: "PauseList is every pause, oldest first."
      properties:
        pauses: {"items":{"$ref":"#/components/schemas/Pause"},"type":"array"}
      required: ["pauses"]
    PauseResult:
      type: object
      description: "PauseResult is the pause that is in force after a request, if one is."
      properties:
        paused: {"type":"boolean"}
        pause: {"$ref":"#/components/schemas/Pause"}
        changed: {"description":"`changed` is false if it was so already.","type":"boolean"}
      required: ["paused","changed"]
    Notice:
      type: object
      description: "Notice reports a rupee payment. Only `paidAt` and `reference` are optional."
      additionalProperties: false
      properties:
        tradeId: {"$ref":"#/components/schemas/Hash"}
        inrAmount: {"$ref":"#/components/schemas/WholeNumber","description":"`inrAmount` is decimal, in paisa."}
        payerVpa: {"$ref":"#/components/schemas/VPA"}
        payeeVpa: {"$ref":"#/components/schemas/VPA"}
        rail: {"description":"`rail` is UPI, IMPS, NEFT or RTGS, in any letter case.","type":"string"}
        utr: {"description":"`utr` is the bank's reference: 12 to 22 letters and digits. Labels, punctuation, spaces and padding zeros may surround it.","examples":["612345678901","UTR: 6123 4567 8901"],"type":"string"}
        paidAt: {"$ref":"#/components/schemas/Time"}
        riskScore: {"$ref":"#/components/schemas/WholeNumber","description":"`riskScore` is from 0 to 100. A forgotten one is refused, not taken for no risk.","maximum":100}
        reference: {"description":"`reference` is your own order id, to find the payment by: one line of at most 128 bytes. It is in no receipt.","maxLength":128,"type":"string"}
      required: ["tradeId","inrAmount","payerVpa","payeeVpa","rail","utr","riskScore"]
    PayerHashes:
      type: object
      description: "PayerHashes are those of the payment addresses in a text."
      properties:
        hashes: {"items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
      required: ["hashes"]
    PaymentBrief:
      type: object
      description: "PaymentBrief is what a payment claims."
      properties:
        inrAmount: {"$ref":"#/components/schemas/Decimal","description":"`inrAmount` is decimal, in paisa."}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        rail: {"type":"string"}
        paidAt: {"$ref":"#/components/schemas/UnixTime"}
        riskScore: {"$ref":"#/components/schemas/Count","description":"`riskScore` is the payment's own, and `risk` the highest seen for the trade, which the policy goes by."}
        risk: {"$ref":"#/components/schemas/Count","description":"`riskScore` is the payment's own, and `risk` the highest seen for the trade, which the policy goes by.","maximum":100}
        parts: {"description":"`parts` are the ids of the intents that make `total`, this one among them.","items":{"type":"string"},"type":"array"}
        evidence: {"$ref":"#/components/schemas/PaymentEvidence","description":"`evidence` is what to hold it against."}
      required: ["inrAmount","payeeHash","rail","riskScore","risk"]
    PaymentEvidence:
      type: object
      description: "PaymentEvidence is what is known of a payment besides its own notice."
      properties:
        claim: {"$ref":"#/components/schemas/Claim","description":"`claim` is the payment itself."}
        credit: {"$ref":"#/components/schemas/BankCredit","description":"`credit` is the bank's, with the payment's UTR and payee. Its amount may differ."}
        rivals: {"description":"`rivals` are the newest reports of its UTR for other trades, and `others` the newest of its trade's other payments.","items":{"$ref":"#/components/schemas/Claim"},"type":"array"}
        others: {"description":"`rivals` are the newest reports of its UTR for other trades, and `others` the newest of its trade's other payments.","items":{"$ref":"#/components/schemas/Claim"},"type":"array"}
      required: ["claim","rivals","others"]
    PaymentReport:
      type: object
      description: "PaymentReport is somebody's word that a payment was made, with what it takes to look for it on a bank statement."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        tradeId: {"$ref":"#/components/schemas/Hash"}
        intentId: {"$ref":"#/components/schemas/UUID","description":"`intentId` and `state` are missing for another oracle's release that was only seen on the chain."}
        state: {"$ref":"#/components/schemas/State","description":"`intentId` and `state` are missing for another oracle's release that was only seen on the chain."}
        released: {"description":"`released` is set if the trade went to the buyer on this payment.","type":"boolean"}
        inrAmount: {"$ref":"#/components/schemas/Decimal","description":"`inrAmount` is decimal, in paisa."}
        utrHashes: {"description":"`utrHashes` are of the bank's reference, first as attested and then in its other known spellings.","items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
        bank: {"description":"`bank` is the code that the bank's reference starts with, if any.","type":"string"}
        utrLast4: {"type":"string"}
        reference: {"type":"string"}
        paidAt: {"$ref":"#/components/schemas/UnixTime","description":"`paidAt` is in Unix seconds, as the reporter claims, or 0."}
        date: {"$ref":"#/components/schemas/Timestamp","description":"`date` is when the trade was released or, until then, when the payment was reported. It is zero for another oracle's release that an older daemon saw, once the trade has been pruned."}
      required: ["chainId","tradeId","released","inrAmount","utrHashes"]
    PendingReview:
      type: object
      description: "PendingReview is a held intent, with what it takes to decide on it."
      properties:
        intent: {"$ref":"#/components/schemas/Intent"}
        trade: {"$ref":"#/components/schemas/TradeBrief","description":"`trade` is missing if the trade has not been seen."}
        payment: {"$ref":"#/components/schemas/PaymentBrief"}
        approvable: {"description":"`approvable` is set if an approval from this token would be taken now.","type":"boolean"}
        needsResign: {"description":"`needsResign` says whether an approval must set `resign`.","type":"boolean"}
        total: {"$ref":"#/components/schemas/Decimal","description":"`total` is set in place of `approvable` if an approval must give it as `total`. `overpaid` is by how much it exceeds the trade's price. Both are decimal, in paisa, and missing if there is none."}
        overpaid: {"$ref":"#/components/schemas/Decimal","description":"`total` is set in place of `approvable` if an approval must give it as `total`. `overpaid` is by how much it exceeds the trade's price. Both are decimal, in paisa, and missing if there is none."}
        escalatable: {"description":"`escalatable` is set if escalating would dispute the trade.","type":"boolean"}
        reopenable: {"description":"`reopenable` is set if the rejection or cancellation can be undone.","type":"boolean"}
        rejectWarning: {"description":"`rejectWarning` says what rejecting or cancelling the intent would cost the buyer. Show it before either.","type":"string"}
        rejectable: {"description":"`rejectable` and `cancellable` are set if those decisions would be taken.","type":"boolean"}
        cancellable: {"description":"`rejectable` and `cancellable` are set if those decisions would be taken.","type":"boolean"}
        seen: {"description":"`seen` changes with whatever a reviewer is shown. Give it as `seen`.","type":"string"}
      required: ["intent","approvable","needsResign","escalatable","reopenable","rejectable","cancellable"]
    Explanation:
      type: object
      description: "Explanation puts what the registry holds for a subject beside what the risk engine says."
      properties:
        subject: {"$ref":"#/components/schemas/Subject"}
        block: {"$ref":"#/components/schemas/Count"}
        committed: {"description":"`committed` has no value if the registry holds nothing, and `evaluated` none if the engine fails.","oneOf":[{"$ref":"#/components/schemas/Profile"},{"type":"null"}]}
        evaluated: {"description":"`committed` has no value if the registry holds nothing, and `evaluated` none if the engine fails.","oneOf":[{"$ref":"#/components/schemas/Profile"},{"type":"null"}]}
        evaluateError: {"type":"string"}
        inSync: {"type":"boolean"}
        tracked: {"type":"boolean"}
        pinned: {"type":"boolean"}
        basis: {"$ref":"#/components/schemas/Basis","description":"`basis` is what a commit or a signature would go by now."}
        lastChange: {"$ref":"#/components/schemas/Commit","description":"`lastChange` is the newest commit that changed the score, if the history has one."}
      required: ["subject","block","committed","evaluated","inSync","tracked","pinned"]
    ProfilePage:
      type: object
      description: "ProfilePage is a part of the list of tracked subjects."
      properties:
        profiles: {"items":{"$ref":"#/components/schemas/ProfileSummary"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["profiles","next"]
    ProfileSummary:
      type: object
      description: "ProfileSummary is a tracked subject, and what the registry holds for it."
      properties:
        subject: {"$ref":"#/components/schemas/Subject"}
        score: {"$ref":"#/components/schemas/Count"}
        riskTier: {"$ref":"#/components/schemas/Count"}
        lastUpdated: {"$ref":"#/components/schemas/Count","description":"`lastUpdated` is 0 if the registry holds nothing."}
        pinned: {"type":"boolean"}
        borrower: {"type":"boolean"}
        unstable: {"type":"boolean"}
      required: ["subject","score","riskTier","lastUpdated","pinned","borrower","unstable"]
    Profile:
      type: object
      description: "Profile is a credit score and its grounds."
      properties:
        score: {"$ref":"#/components/schemas/Count"}
        riskTier: {"$ref":"#/components/schemas/Count"}
        confidenceBps: {"$ref":"#/components/schemas/Count"}
        modelId: {"$ref":"#/components/schemas/Hash"}
        reasonsHash: {"$ref":"#/components/schemas/Hash"}
        evidenceHash: {"$ref":"#/components/schemas/Hash"}
        model: {"type":"string"}
        reasons: {"description":"`reasons` and `evidence` have no value where the daemon knows only their hash.","items":{"type":"string"},"type":["array","null"]}
        evidence: {"description":"`reasons` and `evidence` have no value where the daemon knows only their hash.","items":{"$ref":"#/components/schemas/Evidence"},"type":["array","null"]}
        lastUpdated: {"$ref":"#/components/schemas/UnixTime"}
        lapsed: {"description":"`lapsed` is for the evaluated profile. It holds, for each type that the engine scores, the latest attestation if that has expired or was revoked.","items":{"$ref":"#/components/schemas/RecordedAttestation"},"type":"array"}
        points: {"additionalProperties":{"type":"integer"},"description":"`points` has what BASE and each reason add to the score, if the model is the known one and they add up.","type":"object"}
      required: ["score","riskTier","confidenceBps","modelId","reasonsHash","evidenceHash","model","reasons","evidence"]
    SignalRequest:
      type: object
      description: "SignalRequest asks for a BRICS price. Only `modelId` and `portfolioId` are optional."
      additionalProperties: false
      properties:
        obligorId: {"maxLength":256,"minLength":1,"type":"string"}
        tenorDays: {"$ref":"#/components/schemas/WholeNumber","maximum":36500,"minimum":1}
        asOf: {"$ref":"#/components/schemas/Time","description":"`asOf` is at most 300 seconds ahead."}
        notional: {"description":"`notional` is decimal. It is neither priced nor signed.","minimum":0,"type":["number","string"]}
        features: {"$ref":"#/components/schemas/Features","description":"`features` are the model's inputs, such as size and leverage. They are hashed as they are spelt, so 1.0 is not 1."}
        modelId: {"default":"baseline-v0","maxLength":256,"minLength":1,"type":"string"}
        portfolioId: {"$ref":"#/components/schemas/Hash"}
      required: ["obligorId","tenorDays","asOf","notional","features"]
    RecordedAttestation:
      type: object
      description: "RecordedAttestation is a record of the registry, from any issuer."
      properties:
        id: {"$ref":"#/components/schemas/Hash"}
        subject: {"$ref":"#/components/schemas/Subject"}
        type: {"description":"`type` is a label if the daemon knows it, and otherwise the same as `typeHash`.","type":"string"}
        typeHash: {"$ref":"#/components/schemas/Hash","description":"`type` is a label if the daemon knows it, and otherwise the same as `typeHash`."}
        issuer: {"$ref":"#/components/schemas/Address"}
        status: {"$ref":"#/components/schemas/AttestationStatus"}
        replacedBy: {"$ref":"#/components/schemas/Hash","description":"`replacedBy` is the subject's next attestation of the type. Only the latest counts for a score."}
        data: {"description":"`data` is decimal up to 128 bits, and hex beyond. It and the other contents are left out if the registry was not read.","type":"string"}
        amount: {"description":"`amount` is the data in its unit, such as $250,000, for the types that have one.","type":"string"}
        dataHash: {"$ref":"#/components/schemas/Hash"}
        uri: {"type":"string"}
        issuedAt: {"$ref":"#/components/schemas/UnixTime"}
        expiresAt: {"$ref":"#/components/schemas/UnixTime","description":"`expiresAt` is 0 for never."}
        revokedAt: {"$ref":"#/components/schemas/UnixTime"}
        block: {"$ref":"#/components/schemas/Count","description":"`block` and `logIndex` are where it was recorded."}
        logIndex: {"$ref":"#/components/schemas/Count","description":"`block` and `logIndex` are where it was recorded."}
      required: ["id","subject","type","typeHash","issuer","status","issuedAt","expiresAt","block","logIndex"]
    ReloadResult:
      type: object
      description: "ReloadResult says what a reload has left for a person."
      properties:
        needRestart: {"description":"`needRestart` names the changed settings that keep their old values until a restart.","items":{"type":"string"},"type":"array"}
        warnings: {"items":{"type":"string"},"type":"array"}
      required: ["needRestart","warnings"]
    Reverts:
      type: object
      description: "Reverts describes the transactions that passed simulation, and were mined and paid for in vain."
      properties:
        total: {"$ref":"#/components/schemas/Count"}
        repeating: {"description":"`repeating` is set while there have been three within the last hour.","type":"boolean"}
        last: {"type":"string"}
      required: ["total","repeating"]
    Review:
      type: object
      description: "Review is a decision that was recorded."
      properties:
        action: {"$ref":"#/components/schemas/ReviewAction"}
        by: {"description":"`by` is the name of the token that decided.","type":"string"}
        reason: {"type":"string"}
        resign: {"type":"boolean"}
        total: {"$ref":"#/components/schemas/Paisa"}
        at: {"$ref":"#/components/schemas/Timestamp"}
      required: ["action","by","at"]
    ReviewQueue:
      type: object
      description: "ReviewQueue is the held intents, nearest deadline first."
      properties:
        reviews: {"items":{"$ref":"#/components/schemas/PendingReview"},"type":"array"}
        total: {"$ref":"#/components/schemas/Count","description":"`total` counts the held intents, listed or not."}
        chainTime: {"$ref":"#/components/schemas/UnixTime","description":"`chainTime` is the time of the newest block seen, which deadlines go by."}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["reviews","total","chainTime","next"]
    Revocation:
      type: object
      description: "Revocation revokes an attestation, and says why."
      additionalProperties: false
      properties:
        reason: {"description":"`reason` is kept with the intent. It does not go on the chain.","maxLength":500,"type":"string"}
      required: []
    RewindResult:
      type: object
      description: "RewindResult says where the next scan starts."
      properties:
        to: {"$ref":"#/components/schemas/Count"}
      required: ["to"]
    RiskPayload:
      type: object
      description: "RiskPayload is a wallet's profile, in version 1."
      additionalProperties: false
      properties:
        user: {"$ref":"#/components/schemas/Address"}
        score: {"$ref":"#/components/schemas/WholeNumber"}
        riskTier: {"$ref":"#/components/schemas/WholeNumber"}
        timestamp: {"$ref":"#/components/schemas/WholeNumber"}
        nonce: {"$ref":"#/components/schemas/WholeNumber"}
      required: ["user","score","riskTier","timestamp","nonce"]
    RiskPayloadV2:
      type: object
      description: "RiskPayloadV2 is a wallet's profile."
      additionalProperties: false
      properties:
        user: {"$ref":"#/components/schemas/Address"}
        score: {"$ref":"#/components/schemas/WholeNumber"}
        riskTier: {"$ref":"#/components/schemas/WholeNumber"}
        confidenceBps: {"$ref":"#/components/schemas/WholeNumber"}
        modelId: {"$ref":"#/components/schemas/Hash"}
        reasonsHash: {"$ref":"#/components/schemas/Hash"}
        evidenceHash: {"$ref":"#/components/schemas/Hash"}
        timestamp: {"$ref":"#/components/schemas/WholeNumber"}
        nonce: {"$ref":"#/components/schemas/WholeNumber"}
      required: ["user","score","riskTier","confidenceBps","modelId","reasonsHash","evidenceHash","timestamp","nonce"]
    RiskPayloadV2ByKey:
      type: object
      description: "RiskPayloadV2ByKey is the profile of a subject that is not a wallet."
      additionalProperties: false
      properties:
        subjectKey: {"$ref":"#/components/schemas/Hash"}
        score: {"$ref":"#/components/schemas/WholeNumber"}
        riskTier: {"$ref":"#/components/schemas/WholeNumber"}
        confidenceBps: {"$ref":"#/components/schemas/WholeNumber"}
        modelId: {"$ref":"#/components/schemas/Hash"}
        reasonsHash: {"$ref":"#/components/schemas/Hash"}
        evidenceHash: {"$ref":"#/components/schemas/Hash"}
        timestamp: {"$ref":"#/components/schemas/WholeNumber"}
        nonce: {"$ref":"#/components/schemas/WholeNumber"}
      required: ["subjectKey","score","riskTier","confidenceBps","modelId","reasonsHash","evidenceHash","timestamp","nonce"]
    RotateResult:
      type: object
      description: "RotateResult names the new receipt key."
      properties:
        kid: {"$ref":"#/components/schemas/KID"}
      required: ["kid"]
    Sale:
      type: object
      description: "Sale is a trade whose buyer got the tokens. The daemon never forgets one."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        tradeId: {"$ref":"#/components/schemas/Hash"}
        escrow: {"$ref":"#/components/schemas/Address","description":"`escrow` is missing for one that was replaced before the daemon recorded sales."}
        date: {"$ref":"#/components/schemas/Timestamp","description":"`date` is the chain's time of the sale or, for `unknown`, of when it was first seen."}
        how: {"$ref":"#/components/schemas/SaleCause"}
        inrAmount: {"$ref":"#/components/schemas/Decimal","description":"`inrAmount` is the trade's price, decimal, in paisa. It and the other terms are missing until they have been read."}
        tokens: {"type":"string"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        evidenceHash: {"$ref":"#/components/schemas/Hash","description":"`evidenceHash` names the payment, if the event did."}
        intentId: {"$ref":"#/components/schemas/UUID","description":"`intentId` is missing unless an intent of this daemon's released the trade."}
        txHash: {"$ref":"#/components/schemas/Hash"}
        block: {"$ref":"#/components/schemas/Count"}
      required: ["chainId","tradeId","date","how"]
    SalePage:
      type: object
      description: "SalePage is a part of a list of sales. It may be empty without being the last."
      properties:
        sales: {"items":{"$ref":"#/components/schemas/Sale"},"type":"array"}
        warnings: {"description":"`warnings` say which of the period's sales may be missing. Each page has them all.","items":{"type":"string"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["sales","next"]
    SearchResult:
      type: object
      description: "SearchResult is what a search has found."
      properties:
        intents: {"description":"`intents` are the newest 100, and `more` is set if older ones were left out.","items":{"$ref":"#/components/schemas/Intent"},"type":"array"}
        more: {"description":"`intents` are the newest 100, and `more` is set if older ones were left out.","type":"boolean"}
        tradeId: {"$ref":"#/components/schemas/Hash","description":"`tradeId` and `chainId` are set if the query names a trade."}
        chainId: {"$ref":"#/components/schemas/Count","description":"`tradeId` and `chainId` are set if the query names a trade."}
      required: ["intents","more"]
    Sender:
      type: object
      description: "Sender is an account that pays for gas."
      properties:
        address: {"$ref":"#/components/schemas/Address"}
        pooled: {"description":"`pooled` is false for a role's key, which sends only its own calls.","type":"boolean"}
        balance: {"description":"`balance` is decimal, in the chain's coin, and empty until the node has been reached.","type":"string"}
        lowBalance: {"type":"boolean"}
        nonce: {"$ref":"#/components/schemas/Count"}
        inFlight: {"$ref":"#/components/schemas/Count"}
        code: {"$ref":"#/components/schemas/Code","description":"`code` and `reason` say what holds the sender up, if anything."}
        reason: {"description":"`code` and `reason` say what holds the sender up, if anything.","type":"string"}
      required: ["address","pooled","balance","lowBalance","nonce","inFlight"]
    Payer:
      type: object
      description: "Payer says who must pay a trade."
      additionalProperties: false
      properties:
        payerVpa: {"$ref":"#/components/schemas/VPA"}
      required: ["payerVpa"]
    ProfileValues:
      type: object
      description: "ProfileValues is a profile of the caller's own. In version 1 it has only a subject, a score and a tier."
      additionalProperties: false
      properties:
        subject: {"$ref":"#/components/schemas/Subject"}
        version: {"$ref":"#/components/schemas/Version"}
        score: {"$ref":"#/components/schemas/WholeNumber","description":"`score` and `riskTier` are required: a forgotten one is refused, not taken for 0. `riskTier` is at most 3 in version 2.","maximum":1000}
        riskTier: {"$ref":"#/components/schemas/WholeNumber","description":"`score` and `riskTier` are required: a forgotten one is refused, not taken for 0. `riskTier` is at most 3 in version 2.","maximum":5}
        confidenceBps: {"$ref":"#/components/schemas/WholeNumber","maximum":10000}
        modelId: {"description":"`modelId` and each of `reasons` is a label, which is hashed, or 32 bytes.","type":"string"}
        reasons: {"description":"`modelId` and each of `reasons` is a label, which is hashed, or 32 bytes.","items":{"type":"string"},"type":"array"}
        evidence: {"description":"`evidence` holds the ids of attestations.","items":{"$ref":"#/components/schemas/Hash"},"type":"array"}
      required: ["subject","score","riskTier"]
    SignProfileRequest:
      type: object
      description: "SignProfileRequest asks for a signature over a subject's profile."
      additionalProperties: false
      properties:
        version: {"$ref":"#/components/schemas/Version"}
      required: []
    Spend:
      type: object
      description: "Spend is one UTC day's fees. Amounts are decimal, in the chain's coin."
      properties:
        day: {"format":"date","type":"string"}
        spent: {"type":"string"}
        budget: {"type":"string"}
      required: ["day","spent"]
    StatementRow:
      type: object
      description: "StatementRow is a credit on a bank statement or, with `reversed`, a debit, which takes back any credit with its reference and amount."
      additionalProperties: false
      properties:
        utrHashes: {"description":"`utrHashes` are the Keccak-256 of each bare reference that the row may have, at most 64. Only a credit with exactly one confirms a notice. A debit needs at least one.","items":{"$ref":"#/components/schemas/Hash"},"maxItems":64,"type":"array"}
        inrAmount: {"$ref":"#/components/schemas/WholeNumber","description":"`inrAmount` is decimal, in paisa."}
        date: {"description":"`date` is the day in India, such as 2027-04-01.","format":"date","type":"string"}
        reversed: {"type":"boolean"}
      required: ["utrHashes","inrAmount","date"]
    Status:
      type: object
      description: "Status is the daemon at a glance."
      properties:
        version: {"type":"string"}
        chainId: {"$ref":"#/components/schemas/Count"}
        ready: {"type":"boolean"}
        problem: {"description":"`problem` says why the daemon is not ready.","type":"string"}
        explorer: {"description":"`explorer` is the base URL for links, if the config has one.","type":"string"}
        head: {"$ref":"#/components/schemas/Count","description":"`head` is the node's newest block, `cursor` the newest that the daemon has dealt with, and `final` the newest that cannot be reorged."}
        cursor: {"$ref":"#/components/schemas/Count","description":"`head` is the node's newest block, `cursor` the newest that the daemon has dealt with, and `final` the newest that cannot be reorged."}
        final: {"$ref":"#/components/schemas/Count","description":"`head` is the node's newest block, `cursor` the newest that the daemon has dealt with, and `final` the newest that cannot be reorged."}
        reorgs: {"$ref":"#/components/schemas/Count"}
        halted: {"description":"`halted` is set after a reorg below finality, until `rewind`.","type":"boolean"}
        chainTime: {"$ref":"#/components/schemas/UnixTime","description":"`chainTime` is the head's time."}
        endpoints: {"items":{"$ref":"#/components/schemas/Endpoint"},"type":"array"}
        senders: {"items":{"$ref":"#/components/schemas/Sender"},"type":"array"}
        spend: {"$ref":"#/components/schemas/Spend"}
        reverts: {"$ref":"#/components/schemas/Reverts"}
        paused: {"description":"`pause` is set while `paused` is.","type":"boolean"}
        pause: {"$ref":"#/components/schemas/Pause","description":"`pause` is set while `paused` is."}
        counts: {"additionalProperties":{"$ref":"#/components/schemas/Count"},"propertyNames":{"$ref":"#/components/schemas/State"},"type":"object"}
        flows: {"description":"`flows` names the jobs that are configured, such as \"escrow\".","items":{"type":"string"},"type":"array"}
        alerts: {"description":"`alerts` are the lasting ones of the daemon itself. `alerts` lists all that are open.","items":{"$ref":"#/components/schemas/Alert"},"type":"array"}
        failingSubjects: {"description":"`failingSubjects` are some of the subjects, watches and log handlers that are stuck.","items":{"$ref":"#/components/schemas/FailingSubject"},"type":"array"}
        token: {"$ref":"#/components/schemas/Token","description":"`token` is the caller's own."}
      required: ["version","chainId","ready","head","cursor","final","reorgs","halted","chainTime","endpoints","senders","spend","reverts","paused","counts","token"]
    SubjectAttestation:
      type: object
      description: "SubjectAttestation is an issuer's statement about a subject that is not a wallet."
      additionalProperties: false
      properties:
        subjectId: {"$ref":"#/components/schemas/Hash"}
        attestationType: {"$ref":"#/components/schemas/Hash"}
        dataHash: {"$ref":"#/components/schemas/Hash"}
        data: {"$ref":"#/components/schemas/Hash"}
        uri: {"type":"string"}
        issuedAt: {"$ref":"#/components/schemas/WholeNumber"}
        expiresAt: {"$ref":"#/components/schemas/WholeNumber"}
        nonce: {"$ref":"#/components/schemas/WholeNumber"}
      required: ["subjectId","attestationType","dataHash","data","issuedAt","expiresAt","nonce"]
    Throughput:
      type: object
      description: "Throughput is how many intents were mined in each step of a period that ends now."
      properties:
        start: {"$ref":"#/components/schemas/Timestamp"}
        stepSeconds: {"$ref":"#/components/schemas/Count"}
        counts: {"items":{"$ref":"#/components/schemas/Count"},"type":"array"}
      required: ["start","stepSeconds","counts"]
    Token:
      type: object
      description: "Token is an API token without its secret."
      properties:
        name: {"type":"string"}
        scopes: {"items":{"type":"string"},"type":"array"}
      required: ["name","scopes"]
    Trade:
      type: object
      description: "Trade is an escrowed trade, and what was reported of it. One that has notices but is not on the chain has the status none, and no terms."
      properties:
        tradeId: {"$ref":"#/components/schemas/Hash"}
        status: {"$ref":"#/components/schemas/TradeStatus"}
        seller: {"$ref":"#/components/schemas/Address"}
        buyer: {"$ref":"#/components/schemas/Address"}
        usdAmount: {"$ref":"#/components/schemas/Decimal","description":"`usdAmount` and `inrAmount` are decimal: in the token's smallest unit, and in paisa."}
        tokens: {"description":"`tokens` is `usdAmount` in whole tokens, if the token has said its decimals.","type":"string"}
        inrAmount: {"$ref":"#/components/schemas/Paisa"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        deadline: {"$ref":"#/components/schemas/UnixTime"}
        createdAt: {"$ref":"#/components/schemas/UnixTime","description":"`createdAt` is the chain's time, or 0 if the daemon has yet to see the trade."}
        confirmed: {"type":"boolean"}
        payerHash: {"$ref":"#/components/schemas/Hash","description":"`payerHash` is of the expected payer's VPA, if one is set."}
        risk: {"$ref":"#/components/schemas/Count","description":"`risk` is the highest seen for the trade.","maximum":100}
        payments: {"items":{"$ref":"#/components/schemas/Intent"},"type":"array"}
        disputes: {"items":{"$ref":"#/components/schemas/Intent"},"type":"array"}
      required: ["tradeId","status","confirmed","risk","payments","disputes"]
    TradeBrief:
      type: object
      description: "TradeBrief is a trade as it was last seen."
      properties:
        tradeId: {"$ref":"#/components/schemas/Hash"}
        status: {"$ref":"#/components/schemas/TradeStatus"}
        seller: {"$ref":"#/components/schemas/Address"}
        buyer: {"$ref":"#/components/schemas/Address"}
        usdAmount: {"$ref":"#/components/schemas/Decimal","description":"`usdAmount` and `inrAmount` are decimal: in the token's smallest unit, and in paisa."}
        tokens: {"description":"`tokens` is `usdAmount` in whole tokens, if the token has said its decimals.","type":"string"}
        inrAmount: {"$ref":"#/components/schemas/Paisa"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        deadline: {"$ref":"#/components/schemas/UnixTime"}
      required: ["tradeId","status","seller","buyer","usdAmount","inrAmount","payeeHash","deadline"]
    TradePage:
      type: object
      description: "TradePage is a part of a list of trades."
      properties:
        trades: {"items":{"$ref":"#/components/schemas/Trade"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["trades","next"]
    TradeTerms:
      type: object
      description: "TradeTerms are what a seller fixes in creating a trade."
      properties:
        seller: {"$ref":"#/components/schemas/Address"}
        buyer: {"$ref":"#/components/schemas/Address"}
        usdAmount: {"$ref":"#/components/schemas/Decimal","description":"`usdAmount` and `inrAmount` are decimal: in the token's smallest unit, and in paisa."}
        tokens: {"description":"`tokens` is `usdAmount` in whole tokens, if the token has said its decimals.","type":"string"}
        inrAmount: {"$ref":"#/components/schemas/Paisa"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        deadline: {"$ref":"#/components/schemas/UnixTime"}
      required: ["seller","buyer","usdAmount","inrAmount","payeeHash","deadline"]
    Trigger:
      type: object
      description: "Trigger is one of the config's triggers, with what it has done."
      properties:
        name: {"type":"string"}
        action: {"type":"string"}
        source: {"description":"`source` is what starts it, such as \"watch deposits\" or \"every 1h\".","type":"string"}
        fired: {"$ref":"#/components/schemas/Count","description":"`fired` counts its intents, of which `lastIntent` is the newest, made at `lastRun`."}
        lastIntent: {"description":"`fired` counts its intents, of which `lastIntent` is the newest, made at `lastRun`.","type":"string"}
        lastRun: {"$ref":"#/components/schemas/Timestamp","description":"`fired` counts its intents, of which `lastIntent` is the newest, made at `lastRun`."}
        nextRun: {"$ref":"#/components/schemas/Timestamp","description":"`nextRun` is a schedule's next run, or when max_per_hour lets the next event through."}
        waiting: {"$ref":"#/components/schemas/Count","description":"`waiting` counts the final events that have yet to fire, up to 10,000. `waits` says why it does not fire, though it is due."}
        waits: {"description":"`waiting` counts the final events that have yet to fire, up to 10,000. `waits` says why it does not fire, though it is due.","type":"string"}
        skipped: {"$ref":"#/components/schemas/Count","description":"`skipped` counts the events and runs that made no intent. `lastSkip` names the newest, with the reason."}
        lastSkip: {"description":"`skipped` counts the events and runs that made no intent. `lastSkip` names the newest, with the reason.","type":"string"}
      required: ["name","action","source","fired","waiting","skipped"]
    TriggerList:
      type: object
      description: "TriggerList is the triggers of one chain."
      properties:
        chainId: {"$ref":"#/components/schemas/Count"}
        triggers: {"items":{"$ref":"#/components/schemas/Trigger"},"type":"array"}
      required: ["chainId","triggers"]
    Untracked:
      type: object
      description: "Untracked is a subject that is no longer tracked."
      properties:
        subject: {"$ref":"#/components/schemas/Subject"}
        tracked: {"type":"boolean"}
      required: ["subject","tracked"]
    UwuAttestation:
      type: object
      description: "UwuAttestation is an oracle's statement that a trade was paid for. Its amounts are decimal."
      additionalProperties: false
      properties:
        tradeId: {"$ref":"#/components/schemas/Hash"}
        inrAmount: {"$ref":"#/components/schemas/WholeNumber"}
        usdAmount: {"$ref":"#/components/schemas/WholeNumber"}
        payerHash: {"$ref":"#/components/schemas/Hash"}
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        rail: {"type":"string"}
        timestamp: {"$ref":"#/components/schemas/WholeNumber"}
        expiresAt: {"$ref":"#/components/schemas/WholeNumber"}
        evidenceHash: {"$ref":"#/components/schemas/Hash"}
        riskScore: {"$ref":"#/components/schemas/WholeNumber"}
        oracleId: {"$ref":"#/components/schemas/Address"}
      required: ["tradeId","inrAmount","usdAmount","payerHash","payeeHash","rail","timestamp","expiresAt","evidenceHash","riskScore","oracleId"]
    Verdict:
      type: object
      description: "Verdict says whether a call would go through now."
      properties:
        ok: {"type":"boolean"}
        simulated: {"description":"`simulated` is false for a message that the daemon would sign, and for one whose nonce waits for others.","type":"boolean"}
        code: {"$ref":"#/components/schemas/Code","description":"`code` and `reason` say what would stop or hold the call."}
        reason: {"description":"`code` and `reason` say what would stop or hold the call.","type":"string"}
        signer: {"$ref":"#/components/schemas/Address"}
        gas: {"$ref":"#/components/schemas/Count"}
      required: ["ok","simulated"]
    ReportPage:
      type: object
      description: "ReportPage is a part of a list of reports. It may be empty without being the last."
      properties:
        payments: {"items":{"$ref":"#/components/schemas/PaymentReport"},"type":"array"}
        next: {"description":"`next` is the next page's `after`, and empty on the last page.","type":"string"}
      required: ["payments","next"]
    BankStatement:
      type: object
      description: "BankStatement is some of the rows of one account's statement."
      additionalProperties: false
      properties:
        payeeHash: {"$ref":"#/components/schemas/Hash"}
        rows: {"items":{"$ref":"#/components/schemas/StatementRow"},"maxItems":200,"type":"array"}
      required: ["payeeHash","rows"]
    AttestationStatus: {"description":"AttestationStatus says whether an attestation holds, at the time of the newest block.","enum":["valid","expired","revoked"],"type":"string"}
    BankCreditStatus: {"description":"BankCreditStatus is what has become of a credit.","enum":["unclaimed","used","reversed"],"type":"string"}
    Basis: {"description":"Basis is where a profile's values come from.","enum":["engine","pin","unstable","stale_price"],"type":"string"}
    EventStatus: {"description":"EventStatus is what an `Event` reports.","enum":["confirmed","final","removed"],"type":"string"}
    ReviewAction: {"description":"ReviewAction is what a person decides about an intent.","enum":["approve","reject","cancel","escalate","reopen"],"type":"string"}
    SaleCause: {"description":"SaleCause is what gave a buyer the tokens.","enum":["release","ruling","confirm","unknown"],"type":"string"}
    Severity: {"description":"Severity says how pressing an alert is.","enum":["grave","warning","routine"],"type":"string"}
    State: {"description":"State is where an intent stands.","enum":["waiting","held","queued","sent","mined","final","superseded","rejected","cancelled"],"type":"string"}
    TradeStatus: {"description":"TradeStatus is where a trade stands in the escrow.","enum":["none","open","disputed","released","refunded"],"type":"string"}
