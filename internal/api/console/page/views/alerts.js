// The inbox: what needs a person, the gravest first.

import { chainBadge } from '../chains.js';
import { h } from '../dom.js';
import { brief, moment, sentence } from '../format.js';
import { isHash, shortLink } from '../ids.js';
import { pagePanel, pageSize } from '../lists.js';
import { age, empty, intentHref, muted, tradeHref } from '../parts.js';

const path = '#/alerts';
const tones = { grave: 'bad', warning: 'warn', routine: 'notice' };
const aboutTrades = ['alert.loss', 'alert.disputed', 'alert.reversed', 'alert.foreign_signature'];

export function alertsView({ acknowledged = '', after = '' }) {
  const chip = (name, value) => h('a', { href: value ? `${path}?acknowledged=true` : path, 'aria-current': Boolean(acknowledged) === value }, name);
  return {
    section: 'alerts',
    title: 'Alerts',
    load: (api) => api.get('v1/alerts', { acknowledged, after, allChains: true, limit: pageSize }),
    render: (session) => [
      h('h1', null, 'Alerts'),
      h('nav.chips', { 'aria-label': 'By state' }, chip('open', false), chip('acknowledged', true)),
      pagePanel(session, path, { acknowledged, after }, session.data?.alerts.length > 0
        ? h('ul.attention.inbox', null, session.data.alerts.map((alert) => alertItem(session, alert)))
        : empty(session.data ? 'No alerts here.' : 'Loading…'), ['Gravest', 'More']),
    ],
  };
}

export function alertItem(session, alert) {
  const { intent, acknowledged } = alert;
  const title = alert.alert.replace(/^alert\.(.)/, (_, first) => first.toUpperCase()).replaceAll('_', ' ');
  const message = intent?.code ? alert.message.replace(`${intent.code}: `, '') : alert.message;
  const trade = intent?.tradeId ?? (aboutTrades.includes(alert.alert) && isHash(alert.about) && alert.about);
  return h('li.banner.alert', { key: alert.id, class: acknowledged ? 'closed' : tones[alert.severity], 'data-alert': alert.id },
    h('p', null, h('strong', null, `${title}.`), ' ', intent || trade ? brief(message) : sentence(message)),
    h('p.line.note', null,
      age(alert.at), chainBadge(alert.chainId),
      intent && h('a', { href: intentHref({ ...intent, chainId: alert.chainId }), title: intent.id }, alert.summary || `The ${intent.kind}`),
      trade && h('span', null, 'trade ', shortLink(tradeHref(trade, alert.chainId), trade)),
      !alert.acknowledgeable && !acknowledged && muted('closes when its cause ends')),
    acknowledged && h('blockquote', null, h('strong', null, `Acknowledged by ${acknowledged.by}`), ` at ${moment(acknowledged.at)}: `, h('bdi', null, acknowledged.reason)),
    alert.acknowledgeable && session.may('review') && acknowledgeForm(session, alert));
}

function acknowledgeForm(session, { id }) {
  const draft = session.drafts.get(id) ?? { reason: '' };
  session.drafts.set(id, draft);
  async function onclick() {
    draft.error = !draft.reason.trim() && 'Give a reason first.';
    try {
      if (!draft.error) await session.api.post(`v1/alerts/${id}/acknowledge`, { reason: draft.reason.trim() });
    } catch (error) {
      draft.error = sentence(error.message);
    }
    session.draw();
    session.refresh();
  }
  return h('div.decision', { role: 'group', 'aria-label': 'Acknowledgement' },
    h('input', { value: draft.reason, placeholder: 'What was done about it', 'aria-label': 'Reason', autocomplete: 'off', oninput: (event) => { draft.reason = event.target.value; } }),
    h('button', { onclick }, 'Acknowledge'),
    h('p.error', { role: 'alert' }, draft.error));
}
