/** What a case expects of a reply's fields, and whether a reply meets it. */
import type { Template, Templates } from '#shared/certification/case-format';
import type { Comparison } from '#shared/certification/run';
import { isDecimal, toUnits } from '#shared/decimal';
import { type Field, type FieldTable, meaningOf } from '#shared/protocol/fields';
import type { FieldValue, FieldValues } from '#shared/protocol/message';
import { listed } from '#shared/words';
import { printable } from '../codec/dissect';
import { type Path, StepError } from './case';
import { fieldIn, isTemplates, type Lookup, resolve } from './values';

const tests = {
  is: { words: '', holds: (actual, wanted, numeric) => wanted.some((each) => same(actual, each, numeric)) },
  not: { words: 'not ', holds: (actual, wanted, numeric) => !wanted.some((each) => same(actual, each, numeric)) },
  contains: { words: 'containing ', holds: (actual, wanted) => wanted.some((each) => actual.includes(each)) },
  atLeast: { words: 'at least ', holds: (actual, [least = '']) => difference(actual, least) >= 0 },
  atMost: { words: 'at most ', holds: (actual, [most = '']) => difference(actual, most) <= 0 },
} satisfies Record<string, { words: string; holds: (actual: string, wanted: string[], numeric: boolean) => boolean }>;

type TestName = keyof typeof tests;

export interface Condition {
  /** A field's name, or its place in a group, such as `Legs[0].Side`. */
  readonly field: string;
  readonly test: TestName;
  readonly values: string[];
}

function difference(a: string, b: string): number {
  return isDecimal(a) && isDecimal(b) ? Number(toUnits(a) - toUnits(b)) : Number.NaN;
}

function same(actual: string, wanted: string, numeric: boolean): boolean {
  return numeric ? difference(actual, wanted) === 0 : actual.trimEnd() === wanted.trimEnd();
}

/** A value that only the run will give stays as its name. */
export function conditionsOf(templates: Templates, lookup: Lookup, path: Path): Condition[] {
  const valuesOf = (template: Template, at: Path): string[] =>
    [template].flat().map((each) => {
      if (typeof each !== 'string' && each !== null) throw new StepError(at, 'give a number or some text');
      return resolve(each ?? '', lookup, at) ?? each ?? '';
    });
  return Object.entries(templates).flatMap(([field, template]): Condition[] => {
    const at = [...path, field];
    if (!isTemplates(template)) return [{ field, test: 'is', values: valuesOf(template, at) }];
    return Object.entries(template).map(([test, operand]) => {
      if (!Object.hasOwn(tests, test)) throw new StepError([...at, test], `give ${listed(Object.keys(tests))}`);
      return { field, test: test as TestName, values: valuesOf(operand, [...at, test]) };
    });
  });
}

const GROUP_STEP = /^(\w+)\[(\d+)\]\.(.+)$/;

export function fieldAt(table: FieldTable, place: string): Field | undefined {
  const [, group, , rest = ''] = GROUP_STEP.exec(place) ?? [];
  const field = fieldIn(table, group ?? place);
  if (field?.kind === 'group') return group ? fieldAt(field.item, rest) : undefined;
  return group ? undefined : field;
}

export function valueAt(values: FieldValues, place: string): string | undefined {
  const [, group, index, rest = ''] = GROUP_STEP.exec(place) ?? [];
  const value: FieldValue | undefined = Object.hasOwn(values, group ?? place) ? values[group ?? place] : undefined;
  if (!group) return Array.isArray(value) ? value.join(' ') : value?.toString();
  const item = Array.isArray(value) ? value[Number(index)] : undefined;
  return typeof item === 'object' ? valueAt(item, rest) : undefined;
}

function shown(value: string, field: Field | undefined): string {
  const meaning = meaningOf(field?.codes, value);
  return meaning ? `${printable(value)} (${meaning})` : printable(value) || 'blank';
}

export function conditionWords({ test, values }: Condition, field?: Field): string {
  return tests[test].words + listed(values.map((value) => shown(value, field)));
}

/** Without a table, whatever reads as a number is compared as one. */
export function compare(conditions: readonly Condition[], values: FieldValues, table?: FieldTable): Comparison[] {
  return conditions.map((condition) => {
    const field = table && fieldAt(table, condition.field);
    const actual = valueAt(values, condition.field);
    const numeric = field ? field.kind !== 'text' && field.kind !== 'profile' : isDecimal(actual ?? '');
    return {
      field: condition.field,
      expected: conditionWords(condition, field),
      actual: actual === undefined ? 'absent' : shown(actual, field),
      agrees: actual !== undefined && tests[condition.test].holds(actual, condition.values, numeric),
    };
  });
}
