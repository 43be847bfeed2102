import { h } from '../dom.js';
import { field, form } from '../parts.js';
import { brand } from './shell.js';

export function signInPage(signIn, problem) {
  return h('main.sign-in', null,
    form('form.panel', ({ token }) => signIn(token),
      h('h1', null, brand()),
      field('API token', h('input', { name: 'token', type: 'password', required: true, autocomplete: 'off' })),
      h('p.error', { role: 'alert' }, problem),
      h('button.primary', null, 'Sign in'),
      h('p.muted', null, 'Any of the config’s ', h('code', null, '[[api.tokens]]'), ' with the read scope. It is kept in this tab only.')));
}
