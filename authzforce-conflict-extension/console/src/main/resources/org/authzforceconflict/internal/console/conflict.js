// One conflict, or a group of them, with the ways to answer it.
import {get} from './api.js';
import {address, button, count, h, number} from './dom.js';
import {acceptAsMeant, editExpression, preview, withdraw} from './editing.js';
import {condition, facts, phrases, policyLink, quoted, soft, withPlaces, witness} from './parts.js';

export async function conflictPage({id}) {
  const conflict = await get('conflict', {id});
  return [
    h('h1', {}, `Conflict ${id}`),
    h('h2', {}, conflict.severityTitle),
    soft(conflict.advice),
    groupCard({conflict, size: 1}),
  ];
}

export const classesLink = each =>
  h('a', {href: address('picture', {key: each.parent.key, holding: each.class})}, 'Classes');

export function groupCard(group) {
  const {conflict, size} = group;
  const {parent, permit, deny, accepted} = conflict;
  return h(
    'article',
    {class: 'card'},
    h(
      'div',
      {class: 'row spread'},
      h('h3', {}, policyLink(permit), ' permits what ', policyLink(deny), ' denies'),
      h('span', {}, size > 1 && h('span', {class: 'badge'}, count(size, 'conflict')), ' ', soft(conflict.id)),
    ),
    facts(
      ['In', [withPlaces([parent]), conflict.scope.length > 0 && [soft(', where '), phrases(conflict.scope)]]],
      ['When', condition(conflict.condition)],
      ['Permit by', [withPlaces(conflict.permitRules), quoted(conflict.permitSays)]],
      ['Deny by', [withPlaces(conflict.denyRules), quoted(conflict.denySays)]],
      ['Today', conflict.today],
      ['Root', conflict.reach],
      ['Witness', witness(conflict.proof)],
      ['As meant', accepted && [accepted.reason, ' ', soft([accepted.by, accepted.date].filter(Boolean).join(', '))]],
      ['Lapsed', conflict.lapsed],
      ['Likewise', size > 1 && others(group)],
    ),
    h('div', {class: 'row'}, answers(group), classesLink(conflict)),
  );
}

const others = ({likeness, others: listed, size}) =>
  h(
    'details',
    {},
    h('summary', {}, likeness),
    h(
      'ul',
      {},
      listed.map(({id, difference}) => h('li', {}, h('a', {href: address('conflict', {id})}, difference))),
      size - 1 > listed.length && h('li', {}, `and ${number(size - 1 - listed.length)} more`),
    ),
  );

/** Accepting takes the whole group. A resolution is for the one conflict that is shown. */
function answers({conflict, size}) {
  const which = {version: conflict.version, id: conflict.id, group: String(size > 1)};
  if (conflict.accepted) return button('Withdraw', () => withdraw(which));
  const change = {version: conflict.version, parent: conflict.parent.key, class: conflict.class};
  const settle = (label, more) => button(label, () => preview({...change, ...more}));
  return [
    !conflict.settled &&
      button(size > 1 ? `All ${number(size)} are as meant` : 'This is as meant', () => acceptAsMeant(which, size)),
    size > 1 && soft('or for the first:'),
    settle('Deny wins', {kind: 'settle', winner: 'deny'}),
    settle('Permit wins', {kind: 'settle', winner: 'permit'}),
    [conflict.permit, conflict.deny].map(child => settle(`${child.name} wins`, {kind: 'prefer', child: child.id})),
    button('Expression…', () =>
      editExpression(`Decide ${conflict.class} by`, {...change, kind: 'resolution'}, 'deny-overrides(*)'),
    ),
  ];
}
