// One trade, with its payments and disputes.

import { h } from '../dom.js';
import { count, moment, rupees, tokens } from '../format.js';
import { hash } from '../ids.js';
import { badge, empty, facts, panel } from '../parts.js';
import { intentTable } from './intents.js';
import { reviewList, reviewsOf } from './reviews.js';

export const unusedEscrow = 'This daemon does not follow an escrow, so it has no trades.';

export function tradeView(id) {
  return {
    section: 'trades',
    title: 'Trade',
    unused: unusedEscrow,
    async load(api) {
      const trade = await api.get(`v1/trades/${encodeURIComponent(id)}`);
      return { trade, reviews: await reviewsOf(api, [...trade.payments, ...trade.disputes]) };
    },
    render(session) {
      if (!session.data) return !session.viewError && empty('Loading…');
      const { trade, reviews } = session.data;
      return [
        h('h1', null, trade.inrAmount ? `Trade of ${escrowed(trade)} for ${rupees(trade.inrAmount)}` : 'Trade', statusBadge(trade)),
        trade.status === 'disputed' && h('p.banner.warn', null,
          h('strong', null, 'Disputed.'), ' The tokens stay in the escrow until the trade is released or the arbiter settles it.'),
        reviews.length > 0 && panel('Waiting for a decision', null, reviewList(session, reviews)),
        panel('Terms', null, tradeFacts(trade)),
        panel('Payments', null, intentTable(trade.payments, 'No payment has been reported.')),
        trade.disputes.length > 0 && panel('Disputes', null, intentTable(trade.disputes)),
      ];
    },
  };
}

export const statusBadge = ({ status }) => badge(status === 'none' ? 'not on the chain' : status);

export const escrowed = (trade) => (trade.tokens ? tokens(trade.tokens) : `${count(trade.usdAmount)} of the token’s smallest unit`);

export function tradeFacts(trade) {
  return facts({
    Id: hash(trade.tradeId),
    Status: statusBadge(trade),
    Price: trade.inrAmount && rupees(trade.inrAmount),
    Escrowed: trade.usdAmount && escrowed(trade),
    Risk: String(trade.risk),
    Seller: hash(trade.seller),
    Buyer: hash(trade.buyer),
    Opened: trade.createdAt > 0 && moment(trade.createdAt),
    Deadline: trade.deadline && moment(trade.deadline),
  });
}
