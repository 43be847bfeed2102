// The review queue. The daemon orders it, nearest deadline first.

import { withQuery } from '../api.js';
import { chainBadge, chainOf } from '../chains.js';
import { h } from '../dom.js';
import { brief, count, decimalRupees, duration, moment, rupees } from '../format.js';
import { shortLink } from '../ids.js';
import { age, badge, empty, facts, intentHref, panel, tradeHref } from '../parts.js';
import { decisions, evidence, payerBox } from './claims.js';
import { decisionForm } from './decision.js';
import { summary } from './intents.js';

// Under these many seconds, a deadline is shown as near and as urgent.
const near = 60 * 60;
const urgent = 15 * 60;

export function reviewsView({ after = '' }) {
  return {
    section: 'reviews',
    title: 'Reviews',
    load: (api) => api.get('v1/reviews', { after, allChains: true }),
    render: (session) => [h('h1', null, 'Reviews'), reviewQueue(session, session.data, 'nearest deadline first, disputed trades last', pages(session.data, after))],
  };
}

function pages(queue, after) {
  return (after || queue?.next) && h('footer', null,
    after && h('a', { key: 'first', href: '#/reviews' }, '← Most pressing'),
    `${count(queue?.total ?? 0)} held in all`,
    queue?.next && h('a.older', { href: withQuery('#/reviews', { after: queue.next }) }, 'More →'));
}

/** Returns the reviews of those intents that are held. */
export async function reviewsOf(api, intents) {
  const held = intents.filter((intent) => intent.state === 'held').map((intent) => intent.id);
  return held.length === 0 ? [] : (await api.get('v1/reviews', { intents: held.slice(0, 100).join(), allChains: true })).reviews;
}

/** What a reviewer looks for in a bank statement. */
export function paymentFacts({ details: { rupees: paid, utrLast4, paidAt, rail } = {}, reference }) {
  return {
    Paid: paid && decimalRupees(paid),
    'UTR ends in': utrLast4,
    'Paid at': paidAt && h('time', { datetime: paidAt }, moment(paidAt)),
    Rail: rail,
    Reference: reference && h('bdi', null, reference),
  };
}

export function reviewQueue(session, queue, aside, footer) {
  if (!queue?.total) return panel('Review queue', null, empty(queue ? 'Nothing is waiting for a person.' : 'Loading…'));
  const more = queue.total - queue.reviews.length;
  return panel('Review queue', aside, reviewList(session, queue.reviews), footer || more > 0 && h('footer', null, h('a', { href: '#/reviews' }, `${count(more)} more held`)));
}

export function reviewList(session, reviews) {
  return [
    session.view.section !== '' && reviews.some((review) => review.payment) && payerBox(session),
    h('ol.reviews', null, reviews.map((review) => reviewItem(session, review))),
    !session.may('review') && h('footer', null, 'This token can only look: deciding takes the review scope.'),
  ];
}

function reviewItem(session, review) {
  const { intent, trade, payment } = review;
  const deadline = trade?.deadline;
  return h('li.review', { key: intent.id, 'data-intent': intent.id, 'data-code': intent.code },
    h('div.line', null,
      h('h3', null, summary(intent)),
      chainBadge(intent.chainId),
      h('span.deadline', { title: deadline && moment(deadline) }, trade?.status === 'disputed' ? badge('disputed') : timeLeft(deadline, chainOf(intent.chainId) ?? session.status))),
    h('p.reason', null, brief(intent.reason ?? '')),
    payment && facts(paymentFacts(intent)),
    payment?.evidence && evidence(session, payment.evidence),
    decisions(intent.reviews),
    h('p.muted', null,
      `${intent.kind} `, shortLink(intentHref(intent), intent.id),
      intent.tradeId && [' · trade ', shortLink(tradeHref(intent.tradeId, intent.chainId), intent.tradeId)],
      trade && ` for ${rupees(trade.inrAmount)}`,
      payment && ` · risk ${payment.risk}`,
      ' · ', age(intent.createdAt)),
    session.may('review') && decisionForm(session, review));
}

export function timeLeft(deadline, { chainTime }) {
  if (!deadline) return badge('no deadline');
  // The chain's clock stands still between blocks, and a development chain's may run ahead.
  const left = deadline - Math.max(Date.now() / 1000, chainTime);
  if (left <= 0) return badge('deadline passed', 'bad');
  return badge(`${duration(left)} left`, left < urgent ? 'bad' : left < near && 'warn');
}
