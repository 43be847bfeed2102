// The subjects whose scores the daemon keeps up to date.

import { h } from '../dom.js';
import { moment } from '../format.js';
import { shortLink } from '../ids.js';
import { pagePanel, pageSize } from '../lists.js';
import { badge, empty, subjectHref, table } from '../parts.js';
import { unusedCredit } from './subject.js';

export function subjectsView({ after = '' }) {
  return {
    section: 'subjects',
    title: 'Subjects',
    unused: unusedCredit,
    load: (api) => api.get('v1/profiles', { after, limit: pageSize }),
    render: (session) => [
      h('h1', null, 'Tracked subjects'),
      h('p.muted', null, 'The daemon keeps these credit scores up to date. To see any other subject, search for its address or id.'),
      pagePanel(session, '#/subjects', { after }, subjectTable(session.data?.profiles), ['First', 'Next']),
    ],
  };
}

function subjectTable(profiles) {
  if (!profiles?.length) return empty(profiles ? 'No subject is tracked.' : 'Loading…');
  return table([
    { name: 'Subject', class: 'lead', cell: (p) => [shortLink(subjectHref(p.subject), p.subject), marks(p)] },
    { name: 'Score', class: 'number named', cell: (p) => p.lastUpdated > 0 && p.score },
    { name: 'Tier', class: 'number named', cell: (p) => p.lastUpdated > 0 && p.riskTier },
    { name: 'Stored', class: 'number', cell: (p) => (p.lastUpdated ? moment(p.lastUpdated) : 'no score yet') },
  ], profiles, (p) => p.subject);
}

function marks({ pinned, borrower, unstable }) {
  return [pinned && badge('pinned', 'busy'), borrower && badge('borrower'), unstable && badge('unstable', 'warn')].map((mark) => [' ', mark]);
}
