// Deciding on a held intent, and undoing a rejection.

import { h } from '../dom.js';
import { rupees, sentence } from '../format.js';

const done = { approve: 'Approved', reject: 'Rejected', escalate: 'Escalated', reopen: 'Reopened' };

// It is not a <form>, so that Enter in the reason decides nothing. As each
// intent needs its own reason, a queue that shifts under the pointer is harmless too.
export function decisionForm(session, { intent, approvable, needsResign, total, escalatable, reopenable, rejectWarning }) {
  const draft = session.drafts.get(intent.id) ?? { reason: '', resign: false, warned: false };
  session.drafts.set(intent.id, draft);
  draft.resign &&= needsResign;
  draft.warned &&= intent.state === 'held' && Boolean(rejectWarning);

  const button = (selector, name, act) =>
    h(selector, { 'aria-disabled': draft.busy, onclick: (event) => draft.busy || act(event.target.closest('.decision')) }, name);
  const deciding = (action) => (group) => decide(session, intent, action, group, total);
  // The focus never lands on the button that confirms, so a key that repeats rejects nothing.
  const warning = (warned) => (group) => {
    Object.assign(draft, { warned, begun: true, error: false });
    session.draw();
    group.querySelector(warned ? '.warning' : '.danger').focus();
  };
  const escalate = escalatable && button('button.escalate', 'Escalate', deciding('escalate'));

  function choices() {
    if (reopenable) return button('button.primary.reopen', 'Reopen', deciding('reopen'));
    if (draft.warned) {
      return h('div.warning.banner.warn', { role: 'alert', tabindex: -1 },
        h('p', null, rejectWarning),
        escalatable && h('p', null, 'If you are not sure, escalate: the trade is disputed, and the payment stays held.'),
        h('div.line', null, button('button.back', 'Back', warning(false)), escalate, button('button.danger.confirm', 'Reject anyway', deciding('reject'))));
    }
    return [
      needsResign && h('label.check', null,
        h('input', { type: 'checkbox', checked: draft.resign, onchange: (event) => { draft.resign = event.target.checked; } }),
        'Sign again'),
      (approvable || total) && button('button.primary', total ? `Approve total of ${rupees(total)}` : 'Approve', deciding('approve')),
      escalate,
      button('button.danger', 'Reject', rejectWarning ? warning(true) : deciding('reject')),
    ];
  }

  return h('div.decision', { role: 'group', 'aria-label': 'Decision' },
    h('input', {
      value: draft.reason, placeholder: 'Reason, kept on record', 'aria-label': 'Reason', 'aria-required': true, autocomplete: 'off',
      onfocus: () => { draft.begun = true; },
      oninput: (event) => { draft.reason = event.target.value; },
    }),
    choices(),
    h('p.error', { role: 'alert' }, draft.error));
}

async function decide(session, intent, action, group, total) {
  const draft = session.drafts.get(intent.id);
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
    const after = await session.api.post(`v1/intents/${intent.id}/${action}`, { reason, seen: intent.reason, ...(action === 'approve' && { resign: draft.resign, total }) });
    // The button is about to go. Somebody who has moved on is left where they are.
    const present = group.contains(document.activeElement);
    Object.assign(draft, { reason: '', resign: false, warned: false });
    session.notice = { intent, ...outcome(action, after) };
    session.draw();
    if (present) document.querySelector('.notice').focus();
  } catch (error) {
    draft.error = error.status ? sentence(error.message) : 'No answer came, so the decision may or may not have been recorded.';
  }
  draft.busy = false;
  session.draw();
  session.refresh();
}

/** Says what a decision did, and what is still to come. */
function outcome(action, { state, reason }) {
  if (action === 'escalate') return { done: done.escalate, rest: 'It stays held while the daemon disputes its trade.' };
  if (state !== 'held') return { done: done[action] };
  return { done: action === 'approve' ? 'Recorded your approval of' : done[action], rest: sentence(`It is held: ${reason}`) };
}
