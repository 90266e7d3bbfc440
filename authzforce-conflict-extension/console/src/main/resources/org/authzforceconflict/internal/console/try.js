// Deciding one request, and saying why.
import {get, post} from './api.js';
import {address, button, fill, h} from './dom.js';
import {classLink, decision, empty, facts, failure, policyLink, soft, withPlaces} from './parts.js';
import {addExample} from './suggest.js';

/** What was typed into the form, by attribute. It outlasts a redraw. */
const typed = new Map();

const SHOWN_AT_ONCE = 12;

export async function tryPage(query) {
  const result = h('section', {'aria-live': 'polite'}, empty('The decision will be here, with its reasons.'));
  const decide = body =>
    post('try', body)
      .then(explained, failure)
      .then(content => fill(result, content));
  const [fields, body] = query.pasted ? pasted() : form((await get('attributes')).items);
  const onsubmit = event => {
    event.preventDefault();
    decide(body());
  };
  if (query.pasted ? body().request : typed.size) await decide(body());
  return [
    h('h1', {}, 'Try a request'),
    h(
      'div',
      {class: 'columns'},
      h(
        'form',
        {class: 'card', onsubmit},
        fields,
        h(
          'div',
          {class: 'row'},
          h('button', {class: 'primary', id: 'decide'}, 'Decide'),
          h(
            'a',
            {href: address('try', {pasted: !query.pasted && 'yes'})},
            query.pasted ? 'Use the form' : 'Paste XML or JSON',
          ),
        ),
      ),
      result,
    ),
  ];
}

function pasted() {
  const input = h(
    'textarea',
    {rows: 22, id: 'request', spellcheck: 'false', oninput: () => sessionStorage.setItem('request', input.value)},
    sessionStorage.getItem('request'),
  );
  return [h('label', {}, 'A XACML 3.0 request, in XML or the JSON Profile', input), () => ({request: input.value})];
}

function form(attributes) {
  const key = ({category, id, datatype, issuer}) => JSON.stringify([category, id, datatype, issuer]);
  const fields = attributes.map((attribute, i) => {
    const values = typed.get(key(attribute)) ?? [''];
    const input = n =>
      h('input', {
        list: `samples-${i}`,
        id: `value-${i}-${n}`,
        value: values[n],
        title: attribute.id,
        'aria-label': attribute.name,
        placeholder: attribute.datatype.split(/[#:]/).pop(),
        autocomplete: 'off',
        oninput: event => {
          values[n] = event.target.value;
          typed.set(key(attribute), values);
        },
      });
    const label = h(
      'label',
      {},
      attribute.name,
      values.map((_, n) => input(n)),
    );
    const another = () => label.appendChild(input(values.push('') - 1)).focus();
    return h(
      'div',
      {},
      label,
      attribute.multiValued && button('Another value', another, {class: 'link'}),
      h(
        'datalist',
        {id: `samples-${i}`},
        attribute.samples.map(value => h('option', {value})),
      ),
    );
  });
  const body = () => ({
    attributes: attributes.flatMap(({category, id, datatype, issuer}) =>
      (typed.get(key({category, id, datatype, issuer})) ?? [])
        .filter(Boolean)
        .map(value => ({category, id, datatype, issuer, value})),
    ),
  });
  return [
    [soft('The attributes that the policies read. An empty one is absent.'), h('div', {class: 'form'}, fields)],
    body,
  ];
}

function explained(answer) {
  const keep = word => button(word, () => addExample(answer.request, word));
  return [
    h(
      'div',
      {class: 'card'},
      h('h2', {id: 'decision'}, 'The decision is ', decision(answer.decision)),
      facts(['Status', answer.status], ['Note', answer.note], ...answer.nearMatches.map(text => ['Nearly', text]), [
        'With',
        answer.actions.length && answer.actions.map(text => h('div', {}, text)),
      ]),
      h('div', {class: 'row'}, soft('Keep as an example of'), ['Permit', 'Deny', 'NotApplicable'].map(keep)),
    ),
    answer.steps.map(step =>
      h(
        'div',
        {class: 'card'},
        h('h3', {}, withPlaces([step.parent])),
        !step.inTarget
          ? 'Its Target does not match.'
          : facts(
              ['Class', classLink(step.parent, step.class, step.className)],
              ...step.members.map(each => [
                decision(each.says),
                [
                  policyLink(each.element),
                  each.element.kind !== 'Rule' && [soft(' by '), withPlaces(each.rules)],
                  each.error && h('div', {}, each.error),
                ],
              ]),
              ['Resolution', step.resolution && h('code', {}, step.resolution)],
              ['Resultant', step.resultant && h('code', {}, step.resultant)],
              ['Result', decision(step.result)],
            ),
      ),
    ),
    answer.failedTests.length > 0 && failedTests(answer),
  ];
}

const failedTests = ({failedTests: items, moreFailedTests, steps}) =>
  h(
    'details',
    {class: 'card', open: (items.length <= SHOWN_AT_ONCE || !steps[0].members.length) && ''},
    h('summary', {}, 'What gave no decision, with the first test that stopped it'),
    h(
      'ul',
      {},
      items.map(({element, message}) => h('li', {}, withPlaces([element]), ` ${message}`)),
      moreFailedTests > 0 && h('li', {}, `and ${moreFailedTests} more`),
    ),
  );
