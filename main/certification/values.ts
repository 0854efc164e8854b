/** The values in a case: names, sums, and their way into a message's fields. Nothing here runs a case's text as code. */
import type { Template, Templates } from '#shared/certification/case-format';
import { exactScale, fromScaled, isDecimal, toScaled } from '#shared/decimal';
import { nearest } from '#shared/filter/nearest';
import { type Field, type FieldTable, isPadding } from '#shared/protocol/fields';
import { type Path, StepError } from './case';

/** Before a run, the value of a name that only the run will give. */
export const LATER = Symbol('later');

export type Lookup = (name: string) => string | typeof LATER | undefined;

const NAME = /\$(\$|[A-Za-z]\w*(?:\.[A-Za-z]\w*)?)/g;
const SUM = /^\S+( [-+*] \S+)+$/;

/** Gives `undefined` where a name's value is not yet known. */
export function resolve(text: string, lookup: Lookup, path: Path): string | undefined {
  let known = true;
  const filled = text.replace(NAME, (_, name: string) => {
    const value = name === '$' ? '$' : lookup(name);
    if (value === undefined)
      throw new StepError(path, `$${name} is not a parameter, or a value kept by an earlier step`);
    known &&= value !== LATER;
    return value === LATER ? '' : value;
  });
  if (!known) return undefined;
  return SUM.test(text) && (filled !== text || isDecimal(text.split(' ')[0] ?? '')) ? sum(filled, path) : filled;
}

/** Exact, and from left to right. */
function sum(text: string, path: Path): string {
  const [first = '', ...rest] = text.split(' ');
  const decimalsOf = (term: string): number => {
    if (!isDecimal(term)) throw new StepError(path, `"${term}" is not a number, in ${text}`);
    return term.split('.')[1]?.length ?? 0;
  };
  let total = first;
  for (let at = 0; at < rest.length; at += 2) {
    const [operator, term = ''] = [rest[at], rest[at + 1]];
    const [left, right] = [decimalsOf(total), decimalsOf(term)];
    const scale = operator === '*' ? left + right : Math.max(left, right);
    const scaled =
      operator === '*'
        ? toScaled(total, left) * toScaled(term, right)
        : toScaled(total, scale) + toScaled(term, scale) * (operator === '-' ? -1n : 1n);
    total = fromScaled(scaled, scale);
  }
  return total;
}

export function isTemplates(template: Template | undefined): template is Templates {
  return typeof template === 'object' && template !== null && !Array.isArray(template);
}

export function fieldIn(table: FieldTable, name: string): Field | undefined {
  const field = Object.hasOwn(table, name) ? table[name] : undefined;
  return field && !isPadding(field) ? field : undefined;
}

export function noSuchField(owner: string, name: string, tables: readonly FieldTable[], path: Path): StepError {
  const meant = nearest(name, tables.flatMap(Object.keys));
  return new StepError(path, `${owner} has no field ${name}${meant ? `; did you mean ${meant}?` : ''}`);
}

/** A message's fields as the codec takes them. Those that are not yet known are left out. */
export function fieldsFrom(
  owner: string,
  table: FieldTable,
  templates: Templates,
  lookup: Lookup,
  path: Path,
): Record<string, unknown> {
  const entries = Object.entries(templates).map(([name, template]) => {
    const field = fieldIn(table, name);
    if (!field) throw noSuchField(owner, name, [table], [...path, name]);
    return [name, valueFor(owner, field, template, lookup, [...path, name])];
  });
  return Object.fromEntries(entries);
}

function valueFor(owner: string, field: Field, template: Template, lookup: Lookup, path: Path): unknown {
  if (template === null) return undefined;
  if (field.kind === 'group' || field.kind === 'profile') {
    if (!Array.isArray(template)) throw new StepError(path, 'give a list');
    return template.map((item, index) => {
      if (field.kind === 'profile') return item;
      if (!isTemplates(item)) throw new StepError([...path, index], 'give fields by name');
      return fieldsFrom(owner, field.item, item, lookup, [...path, index]);
    });
  }
  if (typeof template !== 'string') throw new StepError(path, 'give a number or some text');
  const text = resolve(template, lookup, path);
  if (text === undefined) return undefined;
  if (field.kind === 'price' && !isDecimal(text)) throw new StepError(path, `"${text}" is not a price`);
  if (field.kind !== 'integer') return text;
  if (!isDecimal(text) || exactScale(text) > 0) throw new StepError(path, `"${text}" is not a whole number`);
  return Number(text);
}
