// The daemon at a glance.

import { alertsInAll } from '../chains.js';
import { h } from '../dom.js';
import { coin, count, plural } from '../format.js';
import { shortHash } from '../ids.js';
import { badge, meter, muted, panel, table } from '../parts.js';
import { attention } from './attention.js';
import { chart, periods } from './chart.js';
import { intentTable } from './intents.js';
import { reviewQueue } from './reviews.js';

const reviewsShown = 3;
const intentsShown = 6;
const alertsShown = 5;

export function overviewView(parameters) {
  const period = periods.includes(parameters.period) ? parameters.period : 'day';
  return {
    section: '',
    title: 'Overview',
    async load(api) {
      const [{ alerts }, queue, { intents }, throughput] = await Promise.all([
        api.get('v1/alerts', { allChains: true, limit: alertsShown }),
        api.get('v1/reviews', { allChains: true }),
        api.get('v1/intents', { order: 'newest', limit: intentsShown }),
        api.get('v1/throughput', { period }),
      ]);
      return { alerts, queue, intents, throughput };
    },
    render: (session) => [
      h('h1.unseen', null, 'Overview'),
      attention(session),
      tiles(session.status),
      h('div.columns', null,
        reviewQueue(session, mostPressing(session), h('a', { href: '#/reviews' }, 'All reviews')),
        h('div.stack', null, chart(period, session.data?.throughput), senders(session.status), endpoints(session.status))),
      panel('Latest intents', h('a', { href: '#/intents' }, 'All intents'), intentTable(session.data?.intents)),
    ],
  };
}

// A review that somebody has begun stays, though more pressing ones come.
function mostPressing({ data, drafts }) {
  return data && { ...data.queue, reviews: data.queue.reviews.filter(({ intent }, i) => i < reviewsShown || drafts.get(intent.id)?.begun) };
}

function tiles({ ready, halted, paused, head, cursor, final, reorgs, counts, spend }) {
  const share = Number(spend.budget) > 0 ? spend.spent / spend.budget : 1;
  const calm = alertsInAll() > 0 ? h('span.warn', null, 'Needs attention') : h('span.good', null, 'Ready');
  const running = paused ? h('span.bad', null, 'Paused') : calm;
  return h('dl.tiles', null,
    tile('Health', ready ? running : h('span.bad', null, halted ? 'Halted' : 'Not ready'), `${plural(reorgs, 'reorg')} seen`),
    tile('Lag', plural(Math.max(head - cursor, 0), 'block'), `head ${count(head)} · final ${count(final)}`),
    tile('Held', h('span', { class: counts.held > 0 && 'warn' }, count(counts.held)), `${count(counts.waiting)} waiting on the chain`),
    tile('On the way', count(counts.queued + counts.sent), `${count(counts.mined + counts.final)} mined in all`),
    tile('Spent today (UTC)', h('span', { title: spend.spent }, coin(spend.spent)), spend.budget
      ? [`of ${coin(spend.budget)}`, meter(share, `${Math.round(share * 100)}% of the budget`, share >= 0.8 && 'warn')]
      : 'no daily budget'));
}

const tile = (name, value, detail) => h('div.tile', null, h('dt', null, name), h('dd.value', null, value), h('dd.detail', null, detail));

function senders(status) {
  return panel('Senders', null, table([
    { name: 'Account', cell: (s) => [shortHash(s.address), ' ', !s.pooled && muted('role key')] },
    { name: 'In flight', class: 'number', cell: (s) => count(s.inFlight) },
    { name: 'Balance', class: 'number', cell: (s) => [s.lowBalance && badge('low', 'warn'), ' ', h('span', { title: s.balance }, s.balance ? coin(s.balance) : 'unknown')] },
  ], status.senders, (s) => s.address));
}

function endpoints(status) {
  return panel('Endpoints', null, table([
    { name: 'Node', class: 'text', cell: (e) => [h('code', null, e.url), ' ', e.active && muted('in use')] },
    { name: 'Last head', class: 'number', cell: (e) => (e.head ? count(e.head) : '–') },
    { name: 'State', class: 'number', cell: (e) => badge(e.state) },
  ], status.endpoints, (e) => e.url));
}
