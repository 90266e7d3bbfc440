// One class, and what can be done on it alone.
import {get} from './api.js';
import {address, button, h, joined} from './dom.js';
import {editExpression, editXml, preview} from './editing.js';
import {condition, decision, empty, facts, policyLink, soft, withPlaces, witness} from './parts.js';

export async function classPage(query) {
  const page = await get('class', query);
  const change = {version: page.version, parent: page.parent.key, class: page.class};
  const editIt = () => editExpression(`Decide ${page.name} by`, {...change, kind: 'resolution'}, page.expression);
  return [
    h(
      'nav',
      {},
      h('a', {href: address('picture', {key: page.parent.key})}, `Classes of ${page.parent.name}`),
      soft(' /'),
    ),
    h('h1', {}, `Class ${page.name} `, page.conflict && h('span', {class: 'badge Indeterminate'}, 'conflict')),
    h(
      'section',
      {class: 'card'},
      facts(
        ['Applying', page.members.length ? joined(page.members.map(each => policyLink(each.element))) : 'no child'],
        ['When', condition(page.condition)],
        ['Attributes', page.attributes.map(id => h('div', {}, id))],
        ['Resolution', page.resolution && h('code', {}, page.resolution)],
        [
          'Resultant',
          page.resultant && [h('code', {}, page.resultant), ' ', button('Edit resultant', editIt, {class: 'link'})],
        ],
        ['Result', page.result.length && page.result.map(decision)],
        ['Witness', witness(page.proof)],
      ),
    ),
    h('h2', {}, 'Projected policies'),
    soft('Each child, cut down to this class. A change here leaves the child as it is everywhere else.'),
    page.projected.length ? page.projected.map(each => projected(each, change)) : empty('No child applies here.'),
  ];
}

function projected({element, parts}, onClass) {
  const change = {...onClass, child: element.id};
  const say = word => button(word, () => preview({...change, kind: 'replace-decision', decision: word}));
  const editIt = () =>
    editXml(`${element.name} on this class`, {...change, kind: 'replace-projected'}, () => get('projection', change));
  return h(
    'article',
    {class: 'card'},
    h('h3', {}, withPlaces([element])),
    facts(
      ...parts.map(part => [
        decision(part.says),
        [condition(part.condition), h('div', {}, soft('by '), withPlaces(part.rules))],
      ]),
    ),
    h(
      'div',
      {class: 'row'},
      soft('Here, make it say'),
      ['Permit', 'Deny', 'NotApplicable'].map(say),
      element.kind !== 'Rule' && button('Edit as XACML', editIt),
    ),
  );
}
