// A field for a condition, which offers the attribute names, words and values that can come next.
import {fill, h} from './dom.js';

const TOKEN = /"(?:\\.|[^"\\])*"?|[<>]=?|[(){},]|[^\s(){},<>"]+/g;
const OFFERED = 50;
const FOR_ALL = ['is', 'includes', 'in {', 'is absent', 'shares a value with'];
const ORDERS = ['<', '<=', '>', '>='];
const TEXT = ['starts with', 'matches'];
const BY_DATATYPE = {
  integer: ORDERS,
  double: ORDERS,
  date: ORDERS,
  time: ORDERS,
  dateTime: ORDERS,
  string: TEXT,
  anyURI: TEXT,
};

/** The words of the test that a text ends in. A value may itself be "and" or "or". */
function lastTest(tokens) {
  let test = [];
  for (const token of tokens) {
    const joins = ['and', 'or'].includes(token) && isWhole(test);
    if (joins || (!test.length && ['not', '('].includes(token))) test = [];
    else test.push(token);
  }
  return test;
}

const isWhole = ([, verb, ...rest]) =>
  verb === 'in' ? rest.includes('}') : rest.length >= ({starts: 2, shares: 4}[verb] ?? 1);

function following(test, attributes) {
  const names = attributes.map(each => each.word);
  const {values = [], datatype} = attributes.find(each => each.word === test[0]) ?? {};
  const [, verb, ...rest] = test;
  if (!test.length) return [...names, 'not'];
  if (!verb) return [...FOR_ALL, ...(BY_DATATYPE[datatype] ?? [])];
  if (isWhole(test)) return ['and', 'or'];
  if (verb === 'shares') return rest.length === 3 ? names : [['a', 'value', 'with'].slice(rest.length).join(' ')];
  if (verb === 'starts' && !rest.length) return ['with'];
  if (verb === 'in' && !['{', ','].includes(rest.at(-1))) return rest.length ? [',', '}'] : ['{'];
  return verb === 'is' ? [...values, 'absent', 'present'] : values;
}

/** The texts that one more word could make of a text. */
function completions(text, attributes) {
  const tokens = [...text.matchAll(TOKEN)];
  const last = tokens.at(-1);
  const begun =
    last && last.index + last[0].length === text.length && !/^[(){},]$/.test(last[0]) ? tokens.pop()[0] : '';
  const before = text.slice(0, text.length - begun.length);
  return following(lastTest(tokens.map(([token]) => token)), attributes)
    .filter(word => word.replace(/^"/, '').toLowerCase().startsWith(begun.replace(/^"/, '').toLowerCase()))
    .slice(0, OFFERED)
    .map(word => before + word);
}

export function conditionField(label, id, value, attributes) {
  const list = h('datalist', {id: `${id}-completions`});
  const offer = () =>
    fill(
      list,
      completions(input.value, attributes).map(text => h('option', {value: text})),
    );
  const example = attributes.find(each => each.values.length);
  const input = h('input', {
    id,
    name: 'when',
    value,
    list: list.id,
    autocomplete: 'off',
    spellcheck: 'false',
    oninput: offer,
    placeholder: example && `as in: ${example.word} is ${example.values[0]}`,
  });
  offer();
  return h('div', {class: 'wide'}, h('label', {}, label, input), list);
}
