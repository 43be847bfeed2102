// A subject's score: what the registry stores beside what the engine says now.

import { h } from '../dom.js';
import { moment } from '../format.js';
import { blockLink, hash, shortHash } from '../ids.js';
import { badge, code, empty, facts, intentsHref, meter, muted, panel } from '../parts.js';

const maxScore = 1000;

export const unusedCredit = 'This daemon keeps no credit scores, so it has no subjects.';

export function subjectView(subject) {
  return {
    section: 'subjects',
    title: 'Subject',
    unused: unusedCredit,
    load: (api) => api.get(`v1/profiles/${encodeURIComponent(subject)}`),
    render: ({ data, viewError }) => [h('h1', null, 'Subject'), data ? comparison(data) : !viewError && empty('Loading…')],
  };
}

function comparison({ subject, block, committed, evaluated, evaluateError, inSync, tracked, pinned }) {
  return [
    h('p', null, hash(subject)),
    h('p.line', null,
      inSync ? badge('in sync', 'good') : badge('not in sync', tracked && !pinned && 'warn'),
      pinned && [badge('pinned', 'busy'), muted('The stored values were set by hand, and stay until a refresh.')],
      !tracked && badge('not tracked'),
      muted('at block ', blockLink(block)),
      h('a', { href: intentsHref({ subject }) }, 'Its intents')),
    h('div.columns.even', null,
      panel('Stored', committed && moment(committed.lastUpdated), committed ? profile(committed) : empty('The registry holds no profile.')),
      panel('Evaluated', 'by the engine, now', evaluated ? profile(evaluated) : empty(evaluateError))),
    evidencePanel(evaluated?.evidence ?? []),
  ];
}

function profile({ score, riskTier, confidenceBps, model, reasons, reasonsHash, evidence, evidenceHash }) {
  return [
    h('div.score', null, h('strong', null, score), muted(`of ${maxScore}`), meter(score / maxScore, `${score} of ${maxScore}`)),
    facts({
      Tier: String(riskTier),
      Confidence: `${confidenceBps / 100}%`,
      Model: h('code', null, model),
      Reasons: reasons ? h('span.line', null, reasons.length > 0 ? reasons.map(code) : 'none') : onlyHash(reasonsHash),
      Evidence: evidence ? evidence.map(({ type }) => type).join(', ') || 'none' : onlyHash(evidenceHash),
    }),
  ];
}

const onlyHash = (text) => [muted('known only by its hash '), shortHash(text)];

function evidencePanel(evidence) {
  return panel('Evidence', 'the attestations that count now', evidence.length === 0 ? empty('None.') : evidence.map((item) =>
    h('article.evidence', { key: item.id }, h('h3', null, item.type), facts({
      Data: h('code', null, item.data),
      // An issuer chooses the URI, so it is never a link.
      URI: hash(item.uri, null),
      'Data hash': hash(item.dataHash),
      Issuer: hash(item.issuer),
      Valid: `from ${moment(item.issuedAt)}${item.expiresAt ? ` to ${moment(item.expiresAt)}` : ''}`,
      Id: hash(item.id),
    }))));
}
