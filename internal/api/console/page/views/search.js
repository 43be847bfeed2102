// The search box and its results. A query may be a UTR, so it is kept only in
// the session's memory and sent only in a request's body.

import { h } from '../dom.js';
import { isAddress, isHash } from '../ids.js';
import { empty, form, panel, subjectHref, tradeHref } from '../parts.js';
import { hasScore, intentTable } from './intents.js';
import { reviewList, reviewsOf } from './reviews.js';

const address = '#/search';
const sought = 'a UTR, a statement’s line, a wallet, a reference, a transaction, a trade, a subject, an attestation or an intent';

export function searchBox(session) {
  const submit = ({ query }) => {
    session.query = query;
    if (session.view.section === 'search') session.open(searchView());
    else location.hash = address;
  };
  return form('form.search', submit,
    // Without autocomplete="off", the browser would keep the text with its history.
    h('input', {
      type: 'search', name: 'query', placeholder: 'UTR, wallet, reference or id', 'aria-label': `Search for ${sought}`,
      required: true, autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false',
    }),
    h('button', null, 'Search'));
}

export function searchView() {
  return {
    section: 'search',
    title: 'Search',
    async load(api, { query }) {
      if (!query) return undefined;
      const found = await api.post('v1/search', { query, allChains: true });
      return { ...found, reviews: await reviewsOf(api, found.intents) };
    },
    render: (session) => [h('h1', null, 'Search'), results(session)],
  };
}

function results(session) {
  const { query, data, viewError } = session;
  if (!query) return empty(`Type ${sought} into the search box.`);
  if (!data) return !viewError && empty('Searching…');
  return [
    h('p.query', null, 'Results for ', h('strong', null, h('bdi', null, query))),
    otherPages(query, data),
    data.reviews.length > 0 && panel('Waiting for a decision', null, reviewList(session, data.reviews)),
    panel('Intents', data.intents.length > 1 && 'newest first',
      intentTable(data.intents, 'No intent matches. Give the whole UTR, reference or id: a part of one finds nothing. Old intents may have been deleted.'),
      data.more && h('footer', null, 'Older intents match too. The Intents page lists all of a subject’s or a trade’s.')),
  ];
}

function otherPages(query, { intents, tradeId }) {
  const id = query.toLowerCase();
  // A hash that matched nothing may still be a subject, or a trade that only the chain knows.
  const unknown = isHash(id) && intents.length === 0 && !tradeId;
  const subject = unknown || isAddress(id) || intents.some((intent) => intent.subject === id && hasScore(intent.kind));
  const trade = tradeId ?? (unknown && id);
  return (subject || trade) && h('nav.chips', { 'aria-label': 'Other pages' },
    trade && h('a', { href: tradeHref(trade) }, tradeId ? 'Open this trade →' : 'Look it up as a trade →'),
    subject && h('a', { href: subjectHref(id) }, unknown ? 'Look it up as a subject →' : 'Open this subject →'));
}
