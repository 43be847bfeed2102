// Maps the address's fragment to a view: {section, title, load(api), render(session)}.
// A view of a flow also has `unused`, which says what it means that the flow is not configured.

import { alertsView } from './views/alerts.js';
import { attestationsView } from './views/attestations.js';
import { creditsView } from './views/credits.js';
import { eventsView } from './views/events.js';
import { intentView } from './views/intent.js';
import { intentsView } from './views/intents.js';
import { overviewView } from './views/overview.js';
import { reviewsView } from './views/reviews.js';
import { searchView } from './views/search.js';
import { subjectView } from './views/subject.js';
import { subjectsView } from './views/subjects.js';
import { tradeView } from './views/trade.js';
import { tradesView } from './views/trades.js';
import { triggersView } from './views/triggers.js';

export function viewAt(fragment) {
  const [path, query] = fragment.split('?');
  const [, section, item] = path.split('/');
  const parameters = Object.fromEntries(new URLSearchParams(query));
  switch (section) {
    case 'reviews':
      return reviewsView(parameters);
    case 'alerts':
      return alertsView(parameters);
    case 'credits':
      return creditsView(parameters);
    case 'triggers':
      return triggersView();
    case 'intents':
      return item ? intentView(decoded(item)) : intentsView(parameters);
    case 'trades':
      return item ? tradeView(decoded(item)) : tradesView(parameters);
    case 'subjects':
      return item ? subjectView(decoded(item), parameters) : subjectsView(parameters);
    case 'attestations':
      return attestationsView(parameters);
    case 'events':
      return eventsView(parameters);
    case 'search':
      return searchView();
    default:
      return overviewView(parameters);
  }
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // The daemon will say what is wrong with it.
  }
}
