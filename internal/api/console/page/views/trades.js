// The list of trades, newest first.

import { h } from '../dom.js';
import { moment, rupees } from '../format.js';
import { shortLink } from '../ids.js';
import { chips, filterForm, pagePanel, pageSize } from '../lists.js';
import { badge, empty, table, tradeHref } from '../parts.js';
import { timeLeft } from './reviews.js';
import { escrowed, statusBadge, unusedEscrow } from './trade.js';

const path = '#/trades';
const statuses = ['open', 'disputed', 'released', 'refunded'];
const disputesCounted = 100;

export function tradesView({ status = '', from = '', to = '', after = '' }) {
  const filter = { status, from, to };
  return {
    section: 'trades',
    title: 'Trades',
    unused: unusedEscrow,
    async load(api) {
      const [page, disputed] = await Promise.all([
        api.get('v1/trades', { ...filter, after, order: 'newest', limit: pageSize }),
        status !== 'disputed' && api.get('v1/trades', { status: 'disputed', limit: disputesCounted }),
      ]);
      return { ...page, disputed };
    },
    render: (session) => [
      h('h1', null, 'Trades'),
      disputeBanner(session.data?.disputed),
      chips(path, filter, 'status', statuses),
      filterForm(path, filter),
      pagePanel(session, path, { ...filter, after }, tradeTable(session.data?.trades, session.status)),
    ],
  };
}

function disputeBanner(page) {
  const n = page?.trades?.length;
  return n > 0 && h('p.banner.warn', null,
    h('strong', null, `${page.next ? 'Over ' : ''}${n} disputed ${n === 1 ? 'trade waits' : 'trades wait'} for the arbiter.`),
    ' ', h('a', { href: `${path}?status=disputed` }, 'Show disputes'));
}

function tradeTable(trades, status) {
  if (!trades?.length) return empty(trades ? 'No trades here.' : 'Loading…');
  return table([
    { name: 'Trade', class: 'lead', cell: (t) => h('a', { href: tradeHref(t.tradeId) }, t.inrAmount ? `${escrowed(t)} for ${rupees(t.inrAmount)}` : 'Terms unknown') },
    { name: 'Status', cell: (t) => [statusBadge(t), ' ', t.status === 'open' && timeLeft(t.deadline, status)] },
    { name: 'Payments', class: 'text named', cell: (t) => t.payments.map(({ state }) => [badge(state), ' ']) },
    { name: 'Id', cell: (t) => shortLink(tradeHref(t.tradeId), t.tradeId) },
    { name: 'Opened', class: 'number', cell: (t) => t.createdAt > 0 && moment(t.createdAt) },
  ], trades, (t) => t.tradeId);
}
