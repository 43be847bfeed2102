// Signs in and out, and follows the address bar.

import { Api } from './api.js';
import { allChains, chainAt, onChain, setChains, several } from './chains.js';
import { render } from './dom.js';
import { sentence, setZone } from './format.js';
import { setExplorer } from './ids.js';
import { arrive, restorePlace } from './place.js';
import { viewAt } from './routes.js';
import { Session } from './session.js';
import { shell, windowTitle } from './views/shell.js';
import { signInPage } from './views/sign-in.js';

// In sessionStorage the token survives a reload, and goes with the tab.
const tokenKey = 'sigrelay.token';
const root = document.getElementById('console');
let session;

async function signIn(token) {
  if (!/^[ -~]+$/.test(token)) {
    signOut('A token is plain ASCII text; check what was pasted.');
    return;
  }
  try {
    setChains((await new Api(token).get('v1/chains')).chains);
  } catch (error) {
    refuse(error);
    return;
  }
  sessionStorage.setItem(tokenKey, token);
  start(token);
}

function start(token) {
  session?.stop();
  session = new Session(new Api(token), { draw, onRefused: refuse, onChains: navigate });
  navigate();
}

function refuse(error) {
  signOut(error.status === 401 ? 'The daemon does not know this token.' : sentence(error.message));
}

function signOut(problem) {
  session?.stop();
  session = undefined;
  sessionStorage.removeItem(tokenKey);
  document.title = 'Sign in · sigrelay';
  render(root, signInPage(signIn, problem));
  const input = root.querySelector('input');
  input.focus();
  input.select();
}

function draw() {
  if (!session) return;
  setExplorer(session.status?.explorer);
  setZone(session.status?.flows ?? []);
  document.title = windowTitle(session);
  render(root, shell(session, () => signOut()));
  if (session.status && session.data) restorePlace();
}

function navigate() {
  if (!session) return;
  const before = session.view;
  arrive();
  const chain = chainAt(location.hash) ?? (allChains().some(({ chainId }) => chainId === session.chain) ? session.chain : allChains()[0]?.chainId);
  // So that Back, and a link that is shared, lead to the same chain.
  if (several()) history.replaceState(history.state, '', onChain(chain, location.hash.replace(/^#(@\d+)?/, '') || '/'));
  session.open(viewAt(location.hash), chain);
  // A change of filter keeps its control; a new view is read from the top.
  if (session.view.title !== before?.title || document.activeElement === document.body) {
    root.querySelector('main').focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

addEventListener('hashchange', navigate);
document.addEventListener('visibilitychange', () => document.hidden || session?.refresh());

const kept = sessionStorage.getItem(tokenKey);
if (kept) start(kept);
else signOut();
