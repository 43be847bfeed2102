// What a payment is held against: the bank's credit, rival claims, the trade's other payments, and colleagues' decisions.

import { chainBadge } from '../chains.js';
import { h } from '../dom.js';
import { moment, rupees, sentence } from '../format.js';
import { shortHash, shortLink } from '../ids.js';
import { badge, field, form, intentHref, muted, tradeHref } from '../parts.js';

const decided = { approve: 'Approved', reject: 'Rejected', cancel: 'Cancelled', escalate: 'Escalated', reopen: 'Reopened' };

export const decisions = (reviews = []) => reviews.map(({ action, by, at, total, reason }) =>
  h('blockquote', null, h('strong', null, `${decided[action]}${total ? ` a total of ${rupees(total)}` : ''} by ${by}`), ` at ${moment(at)}: `, h('bdi', null, reason)));

export function evidence(session, { claim, credit, rivals, others }) {
  return [
    h('p.credit', null, bankSays(credit), ' ', rivals.length === 0 && payerBadges(session, claim)),
    rivals.length > 0 && h('div.claims', { role: 'group', 'aria-label': 'Claims on this UTR' },
      claimColumn(session, 'This claim', claim), rivals.map((rival) => claimColumn(session, 'Rival claim', rival))),
    others.length > 0 && h('ul.others', { 'aria-label': 'The trade’s other payments' }, others.map((other) => otherPayment(session, other))),
  ];
}

function bankSays(credit) {
  if (!credit) return muted('The bank has shown no credit with this UTR.');
  return [
    h('strong', null, 'The bank'), ` received ${rupees(credit.inrAmount)} ${credit.paidAt ? `at ${moment(credit.paidAt)}` : `on ${credit.date}`}.`,
    credit.status === 'reversed' && [' ', badge('taken back', 'bad')],
  ];
}

function payerBadges({ payer }, { namesBanksPayer, payerHash }) {
  const verdict = (matches, whose) => [badge(`${matches ? '' : 'not '}the ${whose} payer`, matches ? 'good' : 'bad'), ' '];
  return [
    namesBanksPayer !== undefined && verdict(namesBanksPayer, 'bank’s'),
    payer.hashes && payerHash && verdict(payer.hashes.includes(payerHash), 'statement’s'),
  ];
}

const claimLink = ({ chainId, intentId }, text) => (intentId ? h('a', { href: intentHref({ chainId, id: intentId }) }, text) : text);

function claimColumn(session, title, claim) {
  const line = (name, value) => value && h('p', { key: name }, muted(`${name} `), value);
  return h('div.claim', { key: claim.intentId ?? claim.tradeId },
    h('p', null, h('strong', null, claimLink(claim, title)), ' ', chainBadge(claim.chainId), ' ', badge(claim.state ?? (claim.intentId ? 'on another chain' : 'released'))),
    h('p', null, claim.holdsPayment ? 'The UTR is reserved for it. ' : 'The UTR is not reserved for it. ', payerBadges(session, claim)),
    line('Payer', claim.payerHash && shortHash(claim.payerHash)),
    line('Buyer', claim.buyer && shortHash(claim.buyer)),
    line('Trade', shortLink(tradeHref(claim.tradeId, claim.chainId), claim.tradeId)),
    line('Reference', claim.reference && h('bdi', null, claim.reference)),
    line('Amount', claim.inrAmount && rupees(claim.inrAmount)),
    line('Opened', claim.openedAt && moment(claim.openedAt)),
    line('Reported', claim.reportedAt && moment(claim.reportedAt)),
    title !== 'This claim' && decisions(claim.reviews));
}

function otherPayment(session, other) {
  return h('li', { key: other.intentId },
    muted('Also for this trade: '), claimLink(other, rupees(other.inrAmount)), other.utrLast4 && `, UTR ending ${other.utrLast4} `,
    badge(other.state), ' ', badge(other.credited ? 'in the bank' : 'no credit', other.credited ? 'good' : 'warn'), ' ', payerBadges(session, other),
    decisions(other.reviews));
}

/** The text names a person, so it is sent only in a request's body, and only its hashes are kept. */
export function payerBox(session) {
  async function submit({ text }) {
    session.payer = await session.api.post('v1/bank/payer-hashes', { text }).catch((error) => ({ error: sentence(error.message) }));
    session.draw();
  }
  return form('form.filter.payer', submit,
    field('Which claim is the statement’s payer?', h('input', {
      name: 'text', placeholder: 'Payment address, or the whole line', required: true, autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false',
    })),
    h('button', null, 'Compare'),
    h('p.error', { role: 'alert' }, session.payer.error));
}
