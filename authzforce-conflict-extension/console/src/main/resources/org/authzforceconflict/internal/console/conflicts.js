// The first page: what is unsettled, settled and merely overlapping.
import {get} from './api.js';
import {address, button, count, h, joined, number} from './dom.js';
import {editExpression, preview} from './editing.js';
import {
  assumed,
  condition,
  empty,
  facts,
  filters,
  isFiltered,
  pager,
  phrases,
  policyLink,
  soft,
  table,
  withPlaces,
  witness,
} from './parts.js';

const TONES = {'permit-wins': 'Deny', undecided: 'Indeterminate', settled: 'Permit'};
const NONE = {
  unsettled: 'No conflict is unsettled.',
  settled: 'No conflict is settled yet. One counts as settled when resolutions cover all of it.',
  overlap: 'No two siblings merely overlap.',
};

export async function conflictsPage(query) {
  const state = query.state ?? 'unsettled';
  const [overview, list] = await Promise.all([
    get('overview'),
    state === 'overlap' ? get('overlaps', query) : get('conflicts', {...query, state}),
  ]);
  const tile = (href, total, label, current) =>
    h('a', {class: 'tile', href, 'aria-current': current && 'true'}, h('b', {}, total), label);
  const stateTile = (name, total, label) => tile(address('conflicts', {state: name}), total, label, name === state);
  return [
    h('h1', {}, 'Conflicts'),
    h(
      'p',
      {class: 'soft'},
      `${count(overview.policies, 'policy', 'policies')} and ${count(overview.rules, 'rule')} under `,
      policyLink(overview.root),
    ),
    overview.unanalysed.map(text => h('p', {class: 'error'}, `Not analysed, so nothing is ruled out: ${text}`)),
    overview.assumptions.hiddenConflicts && h('p', {class: 'soft'}, `${overview.assumptions.hiddenConflicts}.`),
    h(
      'div',
      {class: 'tiles'},
      stateTile('unsettled', number(overview.unsettled), 'unsettled'),
      stateTile('settled', number(overview.settled), 'settled'),
      stateTile('overlap', number(overview.overlaps) + (overview.overlapsComplete ? '' : '+'), 'merely overlapping'),
      tile(address('findings'), number(overview.findings.reduce((sum, each) => sum + each.count, 0)), 'other findings'),
    ),
    filters('conflicts', query),
    !list.items.length
      ? empty(isFiltered(query) ? 'Nothing matches this filter.' : NONE[state])
      : state === 'overlap'
        ? overlaps(list.items)
        : list.items.map(conflictCard),
    pager(list, 'conflicts', query),
    assumptions(overview),
  ];
}

const classesLink = each => h('a', {href: address('picture', {key: each.parent.key, holding: each.class})}, 'Classes');

const overlaps = items =>
  table(
    ['These apply together and never disagree', 'In', 'See'],
    items.map(each => [joined(each.policies.map(policyLink), ' and '), policyLink(each.parent), classesLink(each)]),
  );

function conflictCard(conflict) {
  const {parent, permit, deny} = conflict;
  const change = {version: conflict.version, parent: parent.key, class: conflict.class};
  const settle = (label, more) => button(label, () => preview({...change, ...more}));
  return h(
    'article',
    {class: 'card'},
    h(
      'div',
      {class: 'row spread'},
      h('h3', {}, policyLink(permit), ' permits what ', policyLink(deny), ' denies'),
      h('span', {class: `badge ${TONES[conflict.severity] ?? ''}`, title: conflict.advice}, conflict.severityTitle),
    ),
    facts(
      ['In', [withPlaces([parent]), conflict.scope.length > 0 && [soft(', where '), phrases(conflict.scope)]]],
      ['When', condition(conflict.condition)],
      ['Permit by', withPlaces(conflict.permitRules)],
      ['Deny by', withPlaces(conflict.denyRules)],
      ['Today', conflict.today],
      ['Witness', witness(conflict.proof)],
    ),
    h(
      'div',
      {class: 'row'},
      settle('Deny wins', {kind: 'settle', winner: 'deny'}),
      settle('Permit wins', {kind: 'settle', winner: 'permit'}),
      [permit, deny].map(child => settle(`${child.name} wins`, {kind: 'prefer', child: child.id})),
      button('Expression…', () =>
        editExpression(`Decide ${conflict.class} by`, {...change, kind: 'resolution'}, 'deny-overrides(*)'),
      ),
      classesLink(conflict),
    ),
  );
}

function assumptions({assumptions: all, warnings}) {
  return [
    h('h2', {}, 'What the analysis assumes'),
    assumed(all),
    warnings.map(text => h('p', {class: 'warning'}, text)),
  ];
}
