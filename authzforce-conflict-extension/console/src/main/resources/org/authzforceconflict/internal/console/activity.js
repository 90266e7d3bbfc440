// Recent changes, from here or elsewhere, and what they did to the conflicts.
import {get} from './api.js';
import {button, h} from './dom.js';
import {preview} from './editing.js';
import {empty, facts, soft} from './parts.js';

export const undoButton = status =>
  status.undo && button('Undo', () => preview({version: status.version, kind: 'undo'}), {title: status.undo});

const RESULTS = {'in-force': 'In force', accepted: 'Accepted', refused: 'Refused'};
const ACTIONS = {
  files: 'The files were changed from outside',
  console: 'A change in the console',
  upload: 'An upload',
  delete: 'A deletion',
  'pdp-properties': 'New PDP properties',
  'attribute-providers': 'New attribute providers',
  'domain-properties': 'New domain properties',
  'prp-properties': 'New limits on stored policies',
  'create-domain': 'The domain was made',
};

const what = ({action, policy, version}) =>
  (ACTIONS[action] ?? action) + (policy ? `: ${policy}` : '') + (version ? `, version ${version}` : '');
const who = ({user, address}) => (user || address) && `${user ?? 'Not signed in'}${address ? `, from ${address}` : ''}`;
const version = ({id, from, to}) =>
  h('div', {}, `${id} `, soft(from && to ? `${from} → ${to}` : to ? `${to} came` : `${from} went`));

export async function activityPage() {
  const status = await get('status');
  const pairs = list =>
    list.length &&
    list.map(each => h('div', {}, `${each.permit} against ${each.deny} `, soft(`when ${each.condition}`)));
  return [
    h('h1', {}, 'Activity'),
    status.undo && h('div', {class: 'row'}, undoButton(status), soft(status.undo)),
    !status.events.length
      ? empty('Nothing has changed since the policies were loaded.')
      : status.events.map(event =>
          h(
            'article',
            {class: 'card'},
            h(
              'div',
              {class: 'row spread'},
              h('h2', {}, RESULTS[event.result]),
              soft(new Date(event.time).toLocaleString()),
            ),
            h('p', {class: event.refused ? 'error lines' : 'lines'}, event.summary),
            facts(
              ['What', what(event)],
              ['Who', who(event)],
              ['Versions', event.versions.length && event.versions.map(version)],
              ['Appeared', pairs(event.conflictsAppeared)],
              ['Went', pairs(event.conflictsGone)],
            ),
          ),
        ),
  ];
}
