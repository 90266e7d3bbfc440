// Recent changes, from here or elsewhere, and what they did to the conflicts.
import {get} from './api.js';
import {button, h} from './dom.js';
import {preview} from './editing.js';
import {empty, facts, soft} from './parts.js';

export const undoButton = status =>
  status.undo && button('Undo', () => preview({version: status.version, kind: 'undo'}), {title: status.undo});

export async function activityPage() {
  const status = await get('status');
  const pairs = list =>
    list.length &&
    list.map(each => h('div', {}, `${each.permit} against ${each.deny} `, soft(`when ${each.condition}`)));
  return [
    h('h1', {}, 'Activity'),
    status.undo && h('div', {class: 'row'}, undoButton(status), soft(status.undo)),
    !status.events.length
      ? empty('Nothing has changed since the console started.')
      : status.events.map(event =>
          h(
            'article',
            {class: 'card'},
            h(
              'div',
              {class: 'row spread'},
              h('h3', {}, event.refused ? 'Refused' : 'In force'),
              soft(new Date(event.time).toLocaleString()),
            ),
            h('p', {class: event.refused ? 'error lines' : 'lines'}, event.summary),
            facts(['Appeared', pairs(event.conflictsAppeared)], ['Went', pairs(event.conflictsGone)]),
          ),
        ),
  ];
}
