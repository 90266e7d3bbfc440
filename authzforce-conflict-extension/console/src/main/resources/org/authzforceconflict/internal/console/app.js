// Draws the page that the address names, and draws it again when the policies change.
import {accessPage} from './access.js';
import {activityPage, undoButton} from './activity.js';
import {download, get, takeToken} from './api.js';
import {classPage} from './class.js';
import {conflictPage} from './conflict.js';
import {conflictsPage} from './conflicts.js';
import {address, button, fill, h} from './dom.js';
import {showFailure} from './editing.js';
import {findingsPage} from './findings.js';
import {failure} from './parts.js';
import {picturePage} from './pictures.js';
import {policiesPage} from './policies.js';
import {propertiesPage} from './properties.js';
import {suggestPage} from './suggest.js';
import {tryPage} from './try.js';

const POLL_MS = 1000;
const PAGES = new Map(
  Object.entries({
    conflicts: conflictsPage,
    conflict: conflictPage,
    findings: findingsPage,
    access: accessPage,
    properties: propertiesPage,
    policies: policiesPage,
    picture: picturePage,
    class: classPage,
    try: tryPage,
    suggest: suggestPage,
    activity: activityPage,
  }),
);

const main = document.getElementById('page');
let drawings = 0;
const shown = {};
let dismissed;

async function draw() {
  const drawing = ++drawings;
  const url = new URL(location.hash.slice(1) || '/conflicts', location.origin);
  const name = url.pathname.slice(1);
  const page =
    PAGES.get(name) ??
    (async () => {
      throw new Error('there is no such page');
    });
  main.setAttribute('aria-busy', 'true');
  const content = await page(Object.fromEntries(url.searchParams)).catch(error => [
    h('h1', {}, 'This page cannot be shown'),
    failure(error),
    h('a', {href: address('conflicts')}, 'Go to the conflicts'),
  ]);
  if (drawing !== drawings) return;
  const focused = main.contains(document.activeElement) && document.activeElement.id;
  fill(main, content).setAttribute('aria-busy', 'false');
  document.title = `${main.querySelector('h1').textContent} · Policy conflicts`;
  for (const link of document.querySelectorAll('header nav a')) {
    link.ariaCurrent = link.hash === address({class: 'picture', conflict: 'conflicts'}[name] ?? name) ? 'page' : null;
  }
  if (name !== shown.page) scrollTo(0, 0);
  if (shown.page && !document.querySelector('dialog') && (focused || name !== shown.page)) {
    (document.getElementById(focused) ?? main).focus({preventScroll: true});
  }
  shown.page = name;
}

function banners(status) {
  const banner = (tone, text, ...actions) =>
    h('div', {class: `banner ${tone}`}, h('span', {class: 'lines'}, text), actions);
  if (status.error) return banner('bad', `Out of date: ${status.error}.`);
  const [latest] = status.events;
  const dismiss = () => {
    dismissed = latest.number;
    poll();
  };
  return [
    status.refusal &&
      banner(
        'bad',
        status.down
          ? `Down: ${status.refusal}`
          : `A change was refused, and the last good policies stay in force. ${status.refusal}`,
      ),
    status.specFaults.length > 0 &&
      banner('bad', `The spec has a fault, so the analysis does without it. ${status.specFaults.join('\n')}`),
    !status.canWrite && banner('', 'You may look and try changes out, but not apply them.'),
    latest?.result === 'in-force' &&
      latest.number !== dismissed &&
      banner('', `Changed: ${latest.summary}`, undoButton(status), button('Dismiss', dismiss)),
  ];
}

async function poll() {
  const status = await get('status').catch(error => ({error: error.message}));
  const newest = status.events?.[0]?.number ?? 0;
  if (!status.error) dismissed ??= newest;
  const listed = status.events?.map(event => event.number).join();
  const state = JSON.stringify([status, dismissed]);
  if (state === shown.state) return;
  fill(document.getElementById('banners'), banners(status));
  const version = `${status.version} ${status.acceptedVersion} ${status.specVersion}`;
  const stale = version !== shown.version || (shown.page === 'activity' && listed !== shown.listed);
  Object.assign(shown, {state, version, listed});
  if (status.name) document.getElementById('name').textContent = status.name;
  if (!drawings || (stale && !status.error)) draw();
}

async function keepPolling() {
  await poll();
  setTimeout(keepPolling, POLL_MS);
}

const save = (label, route, query, name) =>
  button(label, event => {
    event.target.closest('details').open = false;
    download(route, query, name).catch(error => showFailure(label, error));
  });

fill(
  document.getElementById('downloads'),
  save('Conflict-free policy set', 'export', {}, 'conflict-free.xml'),
  save('Report as text', 'report', {format: 'text'}, 'conflicts.txt'),
  save('Report as JSON', 'report', {format: 'json'}, 'conflicts.json'),
  save('Report as SARIF', 'report', {format: 'sarif'}, 'conflicts.sarif'),
);
document.getElementById('skip').addEventListener('click', () => main.focus());
addEventListener('hashchange', () => {
  takeToken();
  draw();
});
addEventListener('redraw', draw);
addEventListener('applied', poll);
takeToken();
keepPolling();
