// The registry's attestations, from any issuer, the earliest expiry first.

import { withQuery } from '../api.js';
import { h } from '../dom.js';
import { moment, sentence } from '../format.js';
import { isHash, shortHash, shortLink } from '../ids.js';
import { chips, pagePanel, pageSize } from '../lists.js';
import { badge, empty, field, form, hexInput, subjectHref, table } from '../parts.js';

const path = '#/attestations';
const tones = { valid: 'good', expired: 'warn', revoked: 'bad' };

export const attestationsHref = (filter) => withQuery(path, filter);

export const attestationBadge = (status) => badge(status, tones[status]);

export function attestationsView({ status = '', subject = '', type = '', issuer = '', expiresBefore = '', after = '' }) {
  const filter = { status, subject, type, issuer, expiresBefore };
  return {
    section: 'attestations',
    title: 'Attestations',
    unused: 'This daemon follows no attestation registry.',
    load: (api) => api.get('v1/attestations', { ...filter, after, limit: pageSize }),
    render: (session) => [
      h('h1', null, 'Attestations'),
      session.data?.incomplete && h('p.banner.warn', null, sentence(session.data.incomplete)),
      chips(path, filter, 'status', Object.keys(tones)),
      form('form.filter', (values) => { location.hash = attestationsHref({ ...filter, ...values }); },
        field('Subject', hexInput({ name: 'subject', value: subject })),
        field('Type', h('input', { name: 'type', value: type, placeholder: 'KYB_PASS', autocapitalize: 'none' })),
        field('Issuer', hexInput({ name: 'issuer', value: issuer })),
        field('Expires before (UTC)', h('input', { type: 'date', name: 'expiresBefore', value: expiresBefore })),
        h('button', null, 'Filter')),
      pagePanel(session, path, { ...filter, after }, attestationTable(session.data?.attestations), ['First', 'Next']),
    ],
  };
}

function attestationTable(attestations) {
  if (!attestations?.length) return empty(attestations ? 'No attestations here.' : 'Loading…');
  return table([
    { name: 'Says', class: 'lead', cell: (a) => [isHash(a.type) ? shortHash(a.type) : a.type, ' ', value(a)] },
    { name: 'Status', cell: (a) => [attestationBadge(a.status), ' ', a.replacedBy && badge('replaced')] },
    { name: 'Subject', class: 'named', cell: (a) => shortLink(subjectHref(a.subject), a.subject) },
    { name: 'Issuer', class: 'named', cell: (a) => shortHash(a.issuer) },
    { name: 'Id', class: 'named', cell: (a) => shortHash(a.id) },
    { name: 'Expires', class: 'number named', cell: (a) => (a.expiresAt ? moment(a.expiresAt) : 'never') },
  ], attestations, (a) => a.id);
}

function value({ amount, data = '0' }) {
  if (isHash(data)) return shortHash(data);
  return (amount || data !== '0') && h('strong', null, amount || data);
}
