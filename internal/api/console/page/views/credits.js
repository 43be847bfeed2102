// What the bank has received, newest first.

import { h } from '../dom.js';
import { moment, rupees } from '../format.js';
import { shortHash, shortLink } from '../ids.js';
import { chips, pagePanel, pageSize } from '../lists.js';
import { badge, empty, intentHref, muted, table, tradeHref } from '../parts.js';
import { unusedEscrow } from './trade.js';

const path = '#/credits';

export function creditsView({ status = '', after = '' }) {
  return {
    section: 'credits',
    title: 'Credits',
    unused: unusedEscrow,
    load: (api) => api.get('v1/bank/credits', { status, after, order: 'newest', limit: pageSize }),
    render: (session) => [
      h('h1', null, 'The bank’s credits'),
      h('p.muted', null, 'An unclaimed credit is money that arrived and that nobody has reported: its buyer may be waiting.'),
      chips(path, { status }, 'status', ['unclaimed', 'used', 'reversed']),
      pagePanel(session, path, { status, after }, creditTable(session.data)),
    ],
  };
}

function creditTable(page) {
  if (!page) return empty('Loading…');
  if (page.credits.length === 0) return empty(page.next ? 'No credit matches so far. Choose Older to look further back.' : 'No credits here.');
  return table([
    { name: 'Credit', class: 'lead', cell: (c) => [h('strong', null, rupees(c.inrAmount)), c.utrLast4 && `, UTR ending ${c.utrLast4}`, ' ', c.source === 'statement' && muted('from a statement')] },
    { name: 'Status', cell: (c) => badge(c.status) },
    { name: 'Trade', class: 'text named', cell: trades },
    { name: 'Payer', class: 'named', cell: (c) => c.payerHash && shortHash(c.payerHash) },
    { name: 'Received', class: 'number', cell: (c) => (c.paidAt ? moment(c.paidAt) : c.date) },
  ], page.credits, (c) => c.id);
}

function trades({ chainId, tradeId, intentId, openTrades = [] }) {
  if (tradeId) return [shortLink(tradeHref(tradeId, chainId), tradeId), ' ', intentId && h('a', { href: intentHref({ chainId, id: intentId }) }, 'payment')];
  return openTrades.length > 0 && [muted('may be for '), openTrades.map((id) => [shortLink(tradeHref(id), id), ' '])];
}
