// The list of intents, newest first. Its filter and page live in the address.

import { h } from '../dom.js';
import { count, short } from '../format.js';
import {
  age, badge, code, empty, field, form, hexInput, intentHref, intentsHref, shortLink, subjectHref, table,
} from '../parts.js';

const pageSize = 25;
const states = ['waiting', 'held', 'queued', 'sent', 'mined', 'final', 'superseded', 'rejected', 'cancelled'];
const kinds = [
  'attestation', 'attestation.relay', 'attestation.revoke', 'profile', 'profile.set', 'profile.relay',
  'payment', 'payment.relay', 'dispute', 'signal',
];

export function intentsView({ state = '', kind = '', subject = '', after = '' }) {
  const filter = { state, kind, subject };
  return {
    section: 'intents',
    title: 'Intents',
    load: (api) => api.get('v1/intents', { ...filter, after, order: 'newest', limit: pageSize }),
    render: ({ data, viewError, status }) => [
      h('h1', null, 'Intents'),
      stateLinks(filter, status.counts),
      filterForm(filter),
      (data || !viewError) && h('section.panel', null,
        intentTable(data?.intents),
        (after || data?.next) && h('footer', null,
          after && h('a', { key: 'newest', href: intentsHref(filter) }, '← Newest'),
          data?.next && h('a.older', { href: intentsHref({ ...filter, after: data.next }) }, 'Older →'))),
    ],
  };
}

function stateLinks(filter, counts) {
  // The counts are of all intents, and would mislead beside a narrower list.
  const counted = !filter.kind && !filter.subject;
  return h('nav.chips', { 'aria-label': 'States' }, ['', ...states].map((state) =>
    h('a', { href: intentsHref({ ...filter, state }), 'aria-current': state === filter.state },
      state || 'all', state && counted && h('span', null, count(counts[state])))));
}

function filterForm({ state, kind, subject }) {
  return form('form.filter', (values) => { location.hash = intentsHref({ state, ...values }); },
    field('Kind', h('select', { name: 'kind', value: kind },
      [...new Set(['', ...kinds, kind])].map((value) => h('option', { value }, value || 'any')))),
    field('Subject or trade', hexInput({ name: 'subject', value: subject })),
    h('button', null, 'Filter'));
}

export function intentTable(intents) {
  if (!intents?.length) return empty(intents ? 'No intents here.' : 'Loading…');
  return table([
    { name: 'Intent', cell: (i) => h('a', { href: intentHref(i), title: i.id }, i.kind) },
    { name: 'State', class: 'text', cell: (i) => [badge(i.state), ' ', h('span.wide', { title: i.reason }, code(i.code))] },
    { name: 'About', class: 'wide', cell: topicLink },
    { name: 'Block', class: 'number wide', cell: (i) => (i.block ? count(i.block) : '–') },
    { name: 'Accepted', class: 'number', cell: (i) => age(i.createdAt) },
  ], intents, (i) => i.id);
}

function topicLink({ subject, tradeId, kind }) {
  if (tradeId) return shortLink(intentsHref({ subject: tradeId }), tradeId);
  if (!subject) return '–';
  // A signal's subject is a portfolio, which has no score.
  return kind === 'signal' ? h('code', { title: subject }, short(subject)) : shortLink(subjectHref(subject), subject);
}
