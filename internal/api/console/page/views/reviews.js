// The review queue. The daemon orders it, nearest deadline first.

import { chainBadge, chainOf } from '../chains.js';
import { h } from '../dom.js';
import { count, decimalRupees, duration, indianMoment, moment, rupees, sentence } from '../format.js';
import { shortLink } from '../ids.js';
import { age, badge, code, empty, facts, intentHref, panel, tradeHref } from '../parts.js';
import { decisionForm } from './decision.js';
import { summary } from './intents.js';

// Under these many seconds, a deadline is shown as near and as urgent.
const near = 60 * 60;
const urgent = 15 * 60;

export function reviewsView() {
  return {
    section: 'reviews',
    title: 'Reviews',
    load: (api) => api.get('v1/reviews', { allChains: true }),
    render: (session) => [h('h1', null, 'Reviews'), reviewQueue(session, session.data, 'nearest deadline first')],
  };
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
    'Paid at': paidAt && h('time', { datetime: paidAt, title: moment(paidAt) }, indianMoment(paidAt)),
    Rail: rail,
    Reference: reference && h('bdi', null, reference),
  };
}

export function reviewQueue(session, queue, aside) {
  if (!queue?.total) return panel('Review queue', null, empty(queue ? 'Nothing is waiting for a person.' : 'Loading…'));
  const more = queue.total - queue.reviews.length;
  return panel('Review queue', aside, reviewList(session, queue.reviews), more > 0 && h('footer', null, `${count(more)} more held`));
}

export function reviewList(session, reviews) {
  return [
    h('ol.reviews', null, reviews.map((review) => reviewItem(session, review))),
    !session.may('review') && h('footer', null, 'This token can only look: deciding takes the review scope.'),
  ];
}

function reviewItem(session, review) {
  const { intent, trade, payment } = review;
  const deadline = trade?.deadline;
  return h('li.review', { key: intent.id, 'data-intent': intent.id },
    h('div.line', null,
      h('h3', null, summary(intent)),
      chainBadge(intent.chainId),
      h('span.deadline', { title: deadline && moment(deadline) }, trade?.status === 'disputed' ? badge('disputed') : timeLeft(deadline, chainOf(intent.chainId) ?? session.status))),
    h('p.reason', null, code(intent.code), ' ', sentence(intent.reason ?? '')),
    payment && facts(paymentFacts(intent)),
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
