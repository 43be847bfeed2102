// A subject's score: what the registry stores beside what the engine says now.

import { h } from '../dom.js';
import { moment } from '../format.js';
import { blockLink, hash, shortHash } from '../ids.js';
import { pageSize } from '../lists.js';
import { badge, code, empty, facts, intentsHref, meter, muted, panel, subjectHref } from '../parts.js';
import { attestationBadge, attestationsHref } from './attestations.js';
import { historyPanels, withPoints } from './history.js';

const maxScore = 1000;

export const unusedCredit = 'This daemon keeps no credit scores, so it has no subjects.';

export function subjectView(subject, { after = '' }) {
  const route = `v1/profiles/${encodeURIComponent(subject)}`;
  return {
    section: 'subjects',
    title: 'Subject',
    unused: unusedCredit,
    async load(api) {
      const [profile, commits] = await Promise.all([api.get(route), api.get(`${route}/history`, { after, limit: pageSize })]);
      return { ...profile, commits };
    },
    render: ({ data, viewError }) => [h('h1', null, 'Subject'), data ? comparison(data, after) : !viewError && empty('Loading…')],
  };
}

function comparison({ subject, block, committed, evaluated, evaluateError, inSync, tracked, pinned, commits }, after) {
  return [
    h('p', null, hash(subject)),
    h('p.line', null,
      inSync ? badge('in sync', 'good') : badge('not in sync', tracked && !pinned && 'warn'),
      pinned && [badge('pinned', 'busy'), muted('The stored values were set by hand, and stay until a refresh.')],
      !tracked && badge('not tracked'),
      muted('at block ', blockLink(block)),
      h('a', { href: intentsHref({ subject }) }, 'Its intents'),
      h('a', { href: attestationsHref({ subject }) }, 'Its attestations')),
    evaluated?.lapsed?.map((a) => h('p.line', { key: a.id }, attestationBadge(a.status), `${a.type} has not counted since ${moment(a.revokedAt ?? a.expiresAt)}`, shortHash(a.id))),
    h('div.columns.even', null,
      panel('Stored', committed && moment(committed.lastUpdated), committed ? profile(committed) : empty('The registry holds no profile.')),
      panel('Evaluated', 'by the engine, now', evaluated ? profile(evaluated) : empty(evaluateError))),
    historyPanels(commits, subjectHref(subject), after),
    evidencePanel(evaluated?.evidence ?? []),
  ];
}

function profile({ score, riskTier, confidenceBps, model, reasons, reasonsHash, points, evidence, evidenceHash }) {
  return [
    h('div.score', null, h('strong', null, score), muted(`of ${maxScore}`), meter(score / maxScore, `${score} of ${maxScore}`)),
    facts({
      Tier: String(riskTier),
      Confidence: `${confidenceBps / 100}%`,
      Base: points && String(points.BASE),
      Model: h('code', null, model),
      Reasons: reasons ? h('span.line', null, reasons.length > 0 ? reasons.map((reason) => code(withPoints(reason, points))) : 'none') : onlyHash(reasonsHash),
      Evidence: evidence ? evidence.map(({ type }) => type).join(', ') || 'none' : onlyHash(evidenceHash),
    }),
  ];
}

const onlyHash = (text) => [muted('known only by its hash '), shortHash(text)];

function evidencePanel(evidence) {
  return panel('Evidence', 'the attestations that count now', evidence.length === 0 ? empty('None.') : evidence.map((item) =>
    h('article.evidence', { key: item.id }, h('h3', null, item.type), facts({
      Data: [h('code', null, item.data), item.amount && ` (${item.amount})`],
      // An issuer chooses the URI, so it is never a link.
      URI: hash(item.uri, null),
      'Data hash': hash(item.dataHash),
      Issuer: hash(item.issuer),
      Valid: `from ${moment(item.issuedAt)}${item.expiresAt ? ` to ${moment(item.expiresAt)}` : ''}`,
      Id: hash(item.id),
    }))));
}
