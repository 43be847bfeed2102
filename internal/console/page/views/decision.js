// Approving or rejecting a held intent.

import { h } from '../dom.js';
import { sentence } from '../format.js';

const done = { approve: 'Approved', reject: 'Rejected' };

// It is not a <form>, so that Enter in the reason decides nothing. As each
// intent needs its own reason, a queue that shifts under the pointer is harmless too.
export function decisionForm(session, { intent, approvable, needsResign }) {
  const draft = session.drafts.get(intent.id) ?? { reason: '', resign: false };
  session.drafts.set(intent.id, draft);
  draft.resign &&= needsResign;
  const button = (selector, action, name) =>
    h(selector, { 'aria-disabled': draft.busy, onclick: (event) => decide(session, intent, action, event.target.parentNode) }, name);
  return h('div.decision', { role: 'group', 'aria-label': 'Decision' },
    h('input', {
      value: draft.reason, placeholder: 'Reason, kept on record', 'aria-label': 'Reason', 'aria-required': true, autocomplete: 'off',
      onfocus: () => { draft.begun = true; },
      oninput: (event) => { draft.reason = event.target.value; },
    }),
    needsResign && h('label.check', null,
      h('input', { type: 'checkbox', checked: draft.resign, onchange: (event) => { draft.resign = event.target.checked; } }),
      'Sign again'),
    approvable && button('button.primary', 'approve', 'Approve'),
    button('button.danger', 'reject', 'Reject'),
    h('p.error', { role: 'alert' }, draft.error));
}

async function decide(session, intent, action, group) {
  const draft = session.drafts.get(intent.id);
  if (draft.busy) return;
  const reason = draft.reason.trim();
  draft.error = !reason && 'Give a reason first.';
  draft.busy = Boolean(reason);
  session.draw();
  if (!reason) {
    group.querySelector('input').focus();
    return;
  }
  try {
    // With `seen`, the daemon refuses to waive a concern that came after the last poll.
    await session.api.post(`v1/intents/${intent.id}/${action}`, { reason, seen: intent.reason, resign: action === 'approve' && draft.resign });
    Object.assign(draft, { reason: '', resign: false });
    session.notice = { done: done[action], intent };
    session.draw();
    // The button is about to go. Somebody who has moved on is left where they are.
    if (group.contains(document.activeElement)) document.querySelector('.notice').focus();
  } catch (error) {
    draft.error = error.status ? sentence(error.message) : 'No answer came, so the decision may or may not have been recorded.';
  }
  draft.busy = false;
  session.draw();
  session.refresh();
}
