// One intent, with its trade, and its history as its receipts tell it.

import { h } from '../dom.js';
import { moment, sentence } from '../format.js';
import { blockLink, hash, isAddress, isHash } from '../ids.js';
import { badge, code, empty, facts, intentHref, muted, panel, subjectHref, tradeHref } from '../parts.js';
import { decisions } from './claims.js';
import { anyChoice, decisionForm } from './decision.js';
import { hasScore, summary } from './intents.js';
import { paymentFacts, reviewList, reviewsOf } from './reviews.js';
import { tradeFacts } from './trade.js';

export function intentView(id) {
  return {
    section: 'intents',
    title: 'Intent',
    async load(api, session) {
      const intent = await api.get(`v1/intents/${encodeURIComponent(id)}`);
      if (intent.chainId !== api.chain) {
        location.replace(intentHref(intent));
        return undefined;
      }
      const [{ hops }, trade, [review], choices] = await Promise.all([
        api.get(`v1/receipts/hops/chain/${encodeURIComponent(intent.traceId)}`),
        // The intent is worth showing even if the node cannot be asked about its trade.
        intent.tradeId && api.get(`v1/trades/${intent.tradeId}`).catch((error) => ({ error })),
        reviewsOf(api, [intent]),
        // Until the first status comes, the token's scopes are unknown and this may be refused.
        intent.state !== 'held' && (!session.status || session.may('review')) && api.get(`v1/intents/${intent.id}/choices`).catch(() => null),
      ]);
      return { intent, trade, review, choices, receipts: hops.filter((hop) => hop.policy.intent_id === intent.id) };
    },
    render(session) {
      if (!session.data) return !session.viewError && empty('Loading…');
      const { intent, trade, receipts, review, choices } = session.data;
      return [
        h('h1', null, summary(intent), badge(intent.state)),
        h('div.columns', null,
          h('div.stack', null,
            review && panel('Review', null, reviewList(session, [review])),
            anyChoice(choices) && choicePanel(session, intent, choices),
            details(intent),
            trade && tradePanel(intent.tradeId, trade)),
          timeline(intent, receipts)),
      ];
    },
  };
}

function choicePanel(session, intent, choices) {
  const reopening = ['dispute', 'refund'].includes(intent.kind) ? `Reopening lets the daemon ${intent.kind} the trade.` : 'Reopening holds the payment for a person again, with no approvals.';
  return panel(choices.reopenable ? 'Undo' : 'Withdraw', null, h('div.review', { 'data-intent': intent.id },
    decisions(intent.reviews),
    choices.reopenable && h('p', null, reopening),
    decisionForm(session, { intent, ...choices })));
}

function details(intent) {
  return panel('Intent', intent.subject && hasScore(intent.kind) && h('a', { href: subjectHref(intent.subject) }, 'Subject’s score'), facts({
    ...(intent.tradeId ? paymentFacts(intent) : otherDetails(intent)),
    Reference: intent.reference && h('bdi', null, intent.reference),
    'External id': intent.externalId && h('bdi', null, intent.externalId),
    Cause: intent.cause,
    Kind: intent.kind,
    Id: hash(intent.id),
    Code: code(intent.code),
    Reason: intent.reason && sentence(intent.reason),
    Subject: hash(intent.subject),
    Transaction: hash(intent.txHash, 'tx'),
    Block: intent.block && blockLink(intent.block),
    Fee: intent.fee && [intent.fee, muted(' of the chain’s coin')],
    Attestation: hash(intent.result?.attestationId ?? intent.result?.attestationHash),
    Trace: intent.traceId !== intent.id && hash(intent.traceId),
    'Envelope’s trace': hash(intent.envelopeTraceId),
    Accepted: moment(intent.createdAt),
    Mined: intent.minedAt && moment(intent.minedAt),
  }));
}

// Each flow names its own details, in camel case.
function otherDetails(intent) {
  const label = (name) => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^(uri$|.)/, (start) => start.toUpperCase());
  return Object.fromEntries(Object.entries(intent.details ?? {}).map(([name, value]) =>
    [label(name), isAddress(value) || isHash(value) ? hash(value) : h('bdi', null, value)]));
}

function tradePanel(id, trade) {
  return panel('Trade', h('a', { href: tradeHref(id) }, 'Its payments and disputes'),
    trade.error ? [facts({ Id: hash(id) }), empty(trade.error.message)] : tradeFacts(trade));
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
    h('div.line', null, badge(policy.state), code(policy.code), policy.block && muted('block ', blockLink(policy.block)), h('time', null, moment(receipt.ts))),
    review && h('blockquote', null, h('strong', null, `${review.action}${review.resign ? ' and sign again' : ''}, by ${review.by}: `), review.reason),
    h('details', null, h('summary', null, `Receipt ${receipt.hop}`), facts({
      Hash: hash(receipt.receipt_hash),
      Previous: hash(receipt.prev_receipt_hash),
      Request: hash(receipt.request_cid),
      Digest: hash(policy.digest),
      Transaction: hash(policy.tx_hash, 'tx'),
      Key: hash(receipt.gateway_kid),
      Signature: hash(receipt.receipt_signature),
    })));
}
