// The review queue. The daemon orders it, nearest deadline first.

import { h } from '../dom.js';
import { count, duration, moment, rupees, sentence } from '../format.js';
import { age, badge, code, empty, intentHref, intentsHref, panel, shortLink } from '../parts.js';
import { decisionForm } from './decision.js';

// Under these many seconds, a deadline is shown as near and as urgent.
const near = 60 * 60;
const urgent = 15 * 60;

export function reviewsView() {
  return {
    section: 'reviews',
    title: 'Reviews',
    load: (api) => api.get('v1/reviews'),
    render: (session) => [h('h1', null, 'Reviews'), reviewQueue(session, session.data, 'nearest deadline first')],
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
    !session.mayReview && h('footer', null, 'This token can only look: deciding takes the review scope.'),
  ];
}

function reviewItem(session, review) {
  const { intent, trade, payment } = review;
  const deadline = trade?.deadline;
  return h('li.review', { key: intent.id, 'data-intent': intent.id },
    h('div.line', null,
      h('h3', null, payment ? rupees(payment.inrAmount) : intent.kind),
      code(intent.code),
      h('span.deadline', { title: deadline && moment(deadline) }, timeLeft(deadline, session.status))),
    h('p.reason', null, sentence(intent.reason ?? '')),
    h('p.muted', null,
      `${intent.kind} `, shortLink(intentHref(intent), intent.id),
      intent.tradeId && [' · trade ', shortLink(intentsHref({ subject: intent.tradeId }), intent.tradeId)],
      intent.reference && [' · reference ', h('bdi', null, intent.reference)],
      payment && ` · ${payment.rail} · risk ${payment.risk}`,
      ' · ', age(intent.createdAt)),
    session.mayReview && decisionForm(session, review));
}

function timeLeft(deadline, { chainTime }) {
  if (!deadline) return badge('no deadline');
  // The chain's clock stands still between blocks, and a development chain's may run ahead.
  const left = deadline - Math.max(Date.now() / 1000, chainTime);
  if (left <= 0) return badge('deadline passed', 'bad');
  return badge(`${duration(left)} left`, left < urgent ? 'bad' : left < near && 'warn');
}
