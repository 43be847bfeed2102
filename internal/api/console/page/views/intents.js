// The list of intents, newest first.

import { chainBadge } from '../chains.js';
import { h } from '../dom.js';
import { coin } from '../format.js';
import { shortHash, shortLink } from '../ids.js';
import { chips, filterForm, pagePanel, pageSize } from '../lists.js';
import { age, badge, code, empty, field, hexInput, intentHref, subjectHref, table, tradeHref } from '../parts.js';

const path = '#/intents';
const states = ['waiting', 'held', 'queued', 'sent', 'mined', 'final', 'superseded', 'rejected', 'cancelled'];
const kinds = [
  'attestation', 'attestation.relay', 'attestation.revoke', 'profile', 'profile.set', 'profile.relay',
  'payment', 'payment.relay', 'dispute', 'refund', 'signal', 'action', 'top_up',
];

export function intentsView({ state = '', kind = '', subject = '', from = '', to = '', after = '' }) {
  const filter = { state, kind, subject, from, to };
  // The counts are of all intents, and would mislead beside a narrower list.
  const counted = !(kind || subject || from || to);
  return {
    section: 'intents',
    title: 'Intents',
    load: (api) => api.get('v1/intents', { ...filter, after, order: 'newest', limit: pageSize }),
    render: (session) => [
      h('h1', null, 'Intents'),
      chips(path, filter, 'state', states, counted && session.status.counts),
      filterForm(path, filter,
        field('Kind', h('select', { name: 'kind', value: kind },
          [...new Set(['', ...kinds, kind])].map((value) => h('option', { value }, value || 'any')))),
        field('Subject or trade', hexInput({ name: 'subject', value: subject }))),
      pagePanel(session, path, { ...filter, after }, intentTable(session.data?.intents)),
    ],
  };
}

export function intentTable(intents, ifNone = 'No intents here.') {
  if (!intents?.length) return empty(intents ? ifNone : 'Loading…');
  return table([
    { name: 'Intent', class: 'lead', cell: (i) => [h('a', { href: intentHref(i), title: i.id }, summary(i)), note(i)] },
    { name: 'State', cell: (i) => [badge(i.state), ' ', chainBadge(i.chainId)] },
    { name: 'About', cell: topicLink },
    { name: 'Fee', class: 'number named', cell: (i) => i.fee && h('span', { title: i.fee }, coin(i.fee)) },
    { name: 'Accepted', class: 'number', cell: (i) => age(i.createdAt) },
  ], intents, (i) => i.id);
}

export const summary = (intent) => intent.summary || intent.kind;

function note(intent) {
  // An action's reference is its name, which the summary has.
  const reference = intent.tradeId && intent.reference;
  return (reference || intent.code) && h('div.line.note', null,
    reference && h('span', null, 'reference ', h('bdi', null, reference)),
    intent.code && h('span', { title: intent.reason }, code(intent.code)));
}

function topicLink({ subject, tradeId, kind, chainId }) {
  if (tradeId) return shortLink(tradeHref(tradeId, chainId), tradeId);
  return subject && (hasScore(kind) ? shortLink(subjectHref(subject, chainId), subject) : shortHash(subject));
}

/** A signal's subject is a portfolio, an action's a signer or a contract, and a top-up's one of our keys. */
export const hasScore = (kind) => !['signal', 'action', 'top_up'].includes(kind);
