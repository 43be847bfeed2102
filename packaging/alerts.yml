# Example Prometheus rules. They expect a scrape job named sigrelay.
# docs/monitoring.md says what to do about each.
groups:
  - name: sigrelay
    rules:
      - alert: SigrelayDown
        expr: up{job="sigrelay"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The daemon does not answer, or cannot read its store

      - alert: SigrelayNoLeader
        expr: max by (job) (sigrelay_leader) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Every instance stands by; is PostgreSQL down?

      - alert: SigrelayHalted
        expr: sigrelay_halted == 1
        labels: {severity: critical}
        annotations:
          summary: Nothing is sent until a person rewinds

      - alert: SigrelayStalled
        expr: sigrelay_alerts{name="stalled"} > 0
        labels: {severity: critical}
        annotations:
          summary: Work stands still; `sigrelay status` says why

      - alert: SigrelayFinalityStalled
        expr: sigrelay_alerts{name="finality_stalled"} > 0
        labels: {severity: warning}
        annotations:
          summary: The final block is far behind the head, so no intent becomes final

      - alert: SigrelayLagging
        expr: sigrelay_lag_blocks > 50
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} blocks behind the node"

      # Remove this one on a chain that makes blocks only when it has transactions.
      - alert: SigrelayChainFrozen
        expr: time() - sigrelay_cursor_timestamp_seconds > 600 and sigrelay_caught_up == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The node has had no new block for 10 minutes

      - alert: SigrelayEndpointDown
        expr: sigrelay_endpoint_up == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Entry {{ $labels.endpoint }} of chain.rpc does not answer"

      - alert: SigrelayReviewWaiting
        expr: sigrelay_intents{state="held"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} intents wait for a person"

      - alert: SigrelayQueueOld
        expr: sigrelay_oldest_intent_age_seconds{state=~"queued|sent"} > 3600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A {{ $labels.state }} intent is over an hour old"

      - alert: SigrelayLowBalance
        expr: sigrelay_sender_low_balance == 1
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.address }} needs funds"

      - alert: SigrelayTopUpLimit
        expr: sigrelay_alerts{name="top_up_limit"} > 0
        labels: {severity: warning}
        annotations:
          summary: top_up.max_per_day is used up, so an empty key is not refilled until midnight UTC

      - alert: SigrelayBudgetNearlySpent
        expr: sigrelay_gas_spent_today > 0.8 * sigrelay_gas_budget
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Over 80% of relayer.max_spend_per_day is spent

      - alert: SigrelayBudgetReached
        expr: sigrelay_alerts{name="budget_reached"} > 0
        labels: {severity: critical}
        annotations:
          summary: Routine intents wait until midnight UTC

      - alert: SigrelayWebhookFailing
        expr: sigrelay_webhook_backlog > 0 and rate(sigrelay_webhook_delivered_total[10m]) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Webhook {{ $labels.webhook }} takes no messages"

      - alert: SigrelayWebhookDropping
        expr: increase(sigrelay_webhook_dropped_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "Webhook {{ $labels.webhook }} has a full backlog and is losing messages"
