// One intent, with its trade, and its history as its receipts tell it.

import { h } from '../dom.js';
import { count, moment, rupees } from '../format.js';
import { badge, code, empty, facts, hash, intentsHref, muted, panel, subjectHref } from '../parts.js';
import { decisionForm } from './decision.js';
import { reviewList } from './reviews.js';

export function intentView(id) {
  return {
    section: 'intents',
    title: 'Intent',
    async load(api, session) {
      const intent = await api.get(`v1/intents/${encodeURIComponent(id)}`);
      const withdrawn = intent.tradeId && ['rejected', 'cancelled'].includes(intent.state);
      const [{ hops }, trade, held, choices] = await Promise.all([
        api.get(`v1/receipts/hops/chain/${encodeURIComponent(intent.traceId)}`),
        // The intent is worth showing even if the node cannot be asked about its trade.
        intent.tradeId && api.get(`v1/trades/${intent.tradeId}`).catch((error) => ({ error })),
        intent.state === 'held' && api.get('v1/reviews', { limit: 1000 }),
        // Until the first status comes, the token's scopes are unknown and this may be refused.
        withdrawn && (!session.status || session.mayReview) && api.get(`v1/intents/${intent.id}/choices`).catch(() => null),
      ]);
      return {
        intent, trade, choices,
        receipts: hops.filter((hop) => hop.policy.intent_id === intent.id),
        review: held?.reviews?.find((review) => review.intent.id === intent.id),
      };
    },
    render(session) {
      if (!session.data) return !session.viewError && empty('Loading…');
      const { intent, trade, receipts, review, choices } = session.data;
      return [
        h('h1', null, intent.kind, badge(intent.state)),
        h('div.columns.even', null,
          h('div.stack', null,
            review && panel('Review', null, reviewList(session, [review])),
            choices?.reopenable && undoPanel(session, intent, choices),
            details(intent),
            trade && tradePanel(trade)),
          timeline(intent, receipts)),
      ];
    },
  };
}

function undoPanel(session, intent, choices) {
  return panel('Undo', null, h('div.review', null,
    h('p', null, intent.kind === 'dispute' ? 'Reopening lets the daemon dispute the trade.' : 'Reopening holds the payment for a person again, with no approvals.'),
    decisionForm(session, { intent, ...choices })));
}

function details(intent) {
  return panel('Intent', intent.subject && intent.kind !== 'signal' && h('a', { href: subjectHref(intent.subject) }, 'Subject’s score'), facts({
    Id: hash(intent.id),
    Code: code(intent.code),
    Reason: intent.reason,
    Subject: hash(intent.subject),
    Trade: hash(intent.tradeId),
    Reference: intent.reference,
    Transaction: hash(intent.txHash),
    Block: intent.block && count(intent.block),
    Attestation: hash(intent.result?.attestationId ?? intent.result?.attestationHash),
    Trace: intent.traceId !== intent.id && hash(intent.traceId),
    'Envelope’s trace': hash(intent.envelopeTraceId),
    Accepted: moment(intent.createdAt),
  }));
}

function tradePanel(trade) {
  if (trade.error) return panel('Trade', null, empty(trade.error.message));
  return panel('Trade', h('a', { href: intentsHref({ subject: trade.tradeId }) }, 'Its intents'), facts({
    Status: badge(trade.status === 'none' ? 'not on the chain' : trade.status),
    Price: trade.inrAmount && rupees(trade.inrAmount),
    Escrowed: trade.usdAmount && [count(trade.usdAmount), muted(' of the token’s smallest unit')],
    Risk: String(trade.risk),
    Seller: hash(trade.seller),
    Buyer: hash(trade.buyer),
    Deadline: trade.deadline && moment(trade.deadline),
  }));
}

function timeline(intent, receipts) {
  if (receipts.length === 0) return panel('Timeline', null, empty('No receipts are kept for this intent.'));
  // A receipt holds only a salted hash of its review; the intent has the words, in the same order.
  const reviewed = receipts.filter((receipt) => receipt.policy.review);
  const bundle = { href: `v1/receipts/export/${encodeURIComponent(intent.traceId)}`, download: `receipts-${intent.id}.json` };
  return panel('Timeline', h('a', bundle, 'Download receipts'),
    h('ol.timeline', null, receipts.map((receipt) => step(receipt, intent.reviews?.[reviewed.indexOf(receipt)]))));
}

function step(receipt, review) {
  const { policy } = receipt;
  return h('li', { key: receipt.hop },
    h('div.line', null, badge(policy.state), code(policy.code), policy.block && muted(`block ${count(policy.block)}`), h('time', null, moment(receipt.ts))),
    review && h('blockquote', null, h('strong', null, `${review.action}${review.resign ? ' and sign again' : ''}, by ${review.by}: `), review.reason),
    h('details', null, h('summary', null, `Receipt ${receipt.hop}`), facts({
      Hash: hash(receipt.receipt_hash),
      Previous: hash(receipt.prev_receipt_hash),
      Request: hash(receipt.request_cid),
      Digest: hash(policy.digest),
      Transaction: hash(policy.tx_hash),
      Key: hash(receipt.gateway_kid),
      Signature: hash(receipt.receipt_signature),
    })));
}
