// Example requests with their intended decisions, from which an expression is suggested. They are kept in this tab.
import {get} from './api.js';
import {address, button, h} from './dom.js';
import {preview} from './editing.js';
import {empty, soft, table} from './parts.js';

const examples = () => JSON.parse(sessionStorage.getItem('examples') ?? '[]');

function store(list) {
  sessionStorage.setItem('examples', JSON.stringify(list));
  dispatchEvent(new Event('redraw'));
}

export function addExample(request, decision) {
  location.hash = address('suggest');
  store([...examples(), {request, decision, name: 'A request that was tried'}]);
}

export async function suggestPage(query) {
  const {policy, version} = await get('policy', {key: query.key ?? '', limit: 0});
  const list = examples();
  const addFiles = decision => async event =>
    store([
      ...examples(),
      ...(await Promise.all(
        [...event.target.files].map(async file => ({request: await file.text(), decision, name: file.name})),
      )),
    ]);
  const row = (example, i) => [
    `example ${i + 1}`,
    h('details', {}, h('summary', {}, example.name), h('pre', {}, example.request)),
    h(
      'select',
      {
        id: `intended-${i}`,
        'aria-label': `Intended decision of example ${i + 1}`,
        onchange: event => store(list.with(i, {...example, decision: event.target.value})),
      },
      ['Permit', 'Deny', 'NotApplicable'].map(word => h('option', {selected: word === example.decision}, word)),
    ),
    button('Remove', () => store(list.toSpliced(i, 1)), {class: 'link'}),
  ];
  return [
    h('h1', {}, `Suggest an expression for ${policy.name}`),
    soft('Give requests and the decision that each should get. The suggestion is previewed before anything changes.'),
    h(
      'div',
      {class: 'row fields'},
      ['Permit', 'Deny'].map(word =>
        h(
          'label',
          {},
          `Request files that should get ${word}`,
          h('input', {type: 'file', multiple: true, id: `files-${word}`, onchange: addFiles(word)}),
        ),
      ),
    ),
    list.length
      ? table(['Number', 'Request', 'Should get', 'Action'], list.map(row))
      : empty('No examples yet. Choose files, or ', h('a', {href: address('try')}, 'try a request'), ' and keep it.'),
    button('Suggest', () => preview({version, parent: policy.key, kind: 'suggestion', examples: list}), {
      class: 'primary',
      disabled: !list.length,
    }),
  ];
}
