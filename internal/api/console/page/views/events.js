// What the watches have found, newest first.

import { h } from '../dom.js';
import { moment } from '../format.js';
import { blockLink, isAddress, isHash, shortHash } from '../ids.js';
import { filterForm, pagePanel, pageSize } from '../lists.js';
import { badge, empty, field, muted, table } from '../parts.js';

const path = '#/events';
// A contract chooses how long its arguments are.
const longestShown = 200;

export function eventsView({ watch = '', from = '', to = '', after = '' }) {
  const filter = { watch, from, to };
  return {
    section: 'events',
    title: 'Events',
    unused: 'This daemon watches no contract, so it has no events.',
    load: (api) => api.get('v1/events', { ...filter, after, order: 'newest', limit: pageSize }),
    render: (session) => [
      h('h1', null, 'Watched events'),
      h('p.muted', null, 'An event is listed when it is confirmed, and again when it is final or removed. Amounts are as the contract gave them.'),
      filterForm(path, filter, field('Watch', h('input', { name: 'watch', value: watch, placeholder: 'any', autocapitalize: 'none' }))),
      pagePanel(session, path, { ...filter, after }, eventTable(session.data)),
    ],
  };
}

function eventTable(page) {
  if (!page) return empty('Loading…');
  if (page.events.length === 0) return empty(page.next ? 'No event matches so far. Choose Older to look further back.' : 'No events here.');
  return table([
    { name: 'Event', class: 'lead', cell: (e) => [h('strong', null, e.event), ' ', muted(e.watch), h('div.line', null, Object.entries(e.args).map(argument))] },
    { name: 'Status', cell: (e) => badge(e.status) },
    { name: 'Transaction', cell: (e) => shortHash(e.txHash, 'tx') },
    { name: 'Block', class: 'number named', cell: (e) => blockLink(e.block) },
    { name: 'Time', class: 'number', cell: (e) => moment(e.blockTime) },
  ], page.events, (e) => e.cursor);
}

function argument([name, value]) {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const cut = text.length > longestShown ? `${text.slice(0, longestShown)}…` : text;
  return h('span', null, muted(name), ' ', isAddress(text) || isHash(text) ? shortHash(text) : h('code', null, h('bdi', null, cut)));
}
