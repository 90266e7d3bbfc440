// The policy tree, one level at a time, and the edits of whole policies.
import {get} from './api.js';
import {address, button, count, h, number} from './dom.js';
import {editExpression, editXml, preview} from './editing.js';
import {breadcrumbs, decision, empty, facts, filters, isFiltered, pager, policyLink, soft, table} from './parts.js';

const NEW_POLICY = `<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="new-policy" Version="1.0"
    RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
  <Target>
    <AnyOf>
      <AllOf>
        <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">guest</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
              AttributeId="urn:oasis:names:tc:xacml:2.0:subject:role"
              DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
        </Match>
      </AllOf>
    </AnyOf>
  </Target>
  <Rule RuleId="deny" Effect="Deny"/>
</Policy>`;

export async function policiesPage(query) {
  if (isFiltered(query)) return results(query, await get('policies', query));
  const page = await get('policy', query);
  const {policy, children} = page;
  const change = {version: page.version, parent: policy.key};
  const editIt = () =>
    editExpression(`Combine the children of ${policy.name} by`, {...change, kind: 'expression'}, page.expression);
  const resolution = each =>
    h(
      'div',
      {},
      h('code', {}, `${each.class}: ${each.expression}`),
      ' ',
      button(
        'Edit',
        () =>
          editExpression(
            `Decide ${each.class} by`,
            {...change, kind: 'resolution', class: each.class},
            each.expression,
          ),
        {class: 'link'},
      ),
      ' · ',
      button('Remove', () => preview({...change, kind: 'remove-resolution', class: each.class}), {class: 'link'}),
    );
  const leave = () => (location.hash = address('policies', {key: page.path.at(-1).key}));
  return [
    breadcrumbs(page.path, 'policies'),
    h('h1', {}, policy.name, ' ', soft(policy.kind)),
    h(
      'section',
      {class: 'card'},
      facts(
        ['Id', `${policy.id}, version ${page.policyVersion}`],
        ['Written in', page.implicit ? 'no file; it holds ' + policy.place : policy.place],
        ['Target', page.target],
        [
          'Combines by',
          page.expression
            ? [h('code', {}, page.expression), ' ', button('Edit expression', editIt, {class: 'link'})]
            : page.algorithm,
        ],
        ['Resolutions', page.resolutions.length && page.resolutions.map(resolution)],
      ),
      h(
        'div',
        {class: 'row'},
        h('a', {class: 'button', href: address('picture', {key: policy.key})}, 'Picture'),
        h('a', {class: 'button', href: address('suggest', {key: policy.key})}, 'Suggest'),
        !page.implicit &&
          button('Edit XACML', () =>
            editXml(`Edit ${policy.name}`, {...change, kind: 'edit'}, () => get('source', {key: policy.key})),
          ),
        policy.kind === 'PolicySet' &&
          button('Add a policy', () =>
            editXml(`Add a policy to ${policy.name}`, {...change, kind: 'add'}, () => ({
              xml: NEW_POLICY,
              version: page.version,
            })),
          ),
        page.path.length > 0 && button('Delete', () => preview({...change, kind: 'delete'}, leave)),
      ),
    ),
    filters('policies', query),
    h('h2', {}, policy.kind === 'Policy' ? count(children.count, 'rule') : count(children.count, 'child', 'children')),
    children.items.length
      ? table(
          ['Name', 'Can say', policy.kind === 'Policy' ? 'When' : 'Target', 'Unsettled conflicts'],
          children.items.map(childRow),
        )
      : empty('It holds nothing.'),
    pager(children, 'policies', query),
  ];
}

function childRow({element, says, target, conflicts, conflictsInside}) {
  const text = [
    conflicts && `${number(conflicts)} with siblings`,
    conflictsInside && `${number(conflictsInside)} inside`,
  ]
    .filter(Boolean)
    .join(', ');
  return [
    element.kind === 'Rule' ? element.name : policyLink(element),
    says.map(decision),
    target,
    text ? h('a', {href: address('conflicts', {policy: element.id})}, text) : soft('none'),
  ];
}

const results = (query, list) => [
  h('h1', {}, 'Policies'),
  filters('policies', query),
  list.items.length
    ? table(
        ['Name', 'Kind', 'Written in'],
        list.items.map(each => [policyLink(each), each.kind, each.place]),
      )
    : empty('Nothing matches this filter.'),
  pager(list, 'policies', query),
];
