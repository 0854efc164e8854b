/** Reads one YAML file of cases. Every mistake is given its file, line and field. */
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type * as z from 'zod';
import { caseSchema, fileSchema, type Step, type StepKind, stepSchemas } from '#shared/certification/case-format';
import { causeOf, listed } from '#shared/words';
import type { Case, Path, PlacedStep } from './case';

const MOST_ALIASES = 5000;
const MOST_DEPTH = 24;
const MOST_VALUES = 500_000;

type Row = Readonly<Record<string, unknown>>;
type Where = (path: Path) => string;

export interface CaseFile {
  readonly cases: Case[];
  readonly mistakes: string[];
}

const stepKinds = Object.keys(stepSchemas) as StepKind[];

export function readCaseFile(file: string, text: string): CaseFile {
  return new Reader(file, text).read();
}

class Reader {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly mistakes: string[] = [];
  private valuesLeft = MOST_VALUES;

  constructor(
    private readonly file: string,
    text: string,
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, merge: true, prettyErrors: false, schema: 'core' });
  }

  read(): CaseFile {
    const { document, mistakes, file } = this;
    for (const { pos, message, code } of [...document.errors, ...document.warnings]) {
      const reason = code === 'TAG_RESOLVE_FAILED' ? 'a case file is plain data, and takes no tags' : message;
      mistakes.push(`${file}:${this.lines.linePos(pos[0]).line}: ${reason}`);
    }
    if (mistakes.length > 0) return { cases: [], mistakes };
    try {
      return { cases: this.cases(), mistakes };
    } catch (error) {
      return { cases: [], mistakes: [`${file}:1: ${causeOf(error)}`] };
    }
  }

  private cases(): Case[] {
    visit(this.document, {
      Scalar(_, node) {
        if (typeof node.value === 'number') node.value = node.source;
      },
    });
    const whereInFile: Where = (path) => this.place(path, path);
    const data = this.filled(this.document.toJS({ maxAliasCount: MOST_ALIASES }), {});
    const file = this.parsed(fileSchema, data, whereInFile);
    if (!file) return [];
    const { topic, protocols, parameters, defaults } = file;
    return file.cases.flatMap(({ each, ...written }, index) => {
      const rows = this.parsed(caseSchema.shape.each, each, (path) => whereInFile(['cases', index, 'each', ...path]));
      const blanks = Object.fromEntries((rows ?? []).flatMap(Object.keys).map((name) => [name, null]));
      return (each === undefined ? [{}] : (rows ?? [])).flatMap((row: Row, rowIndex): Case[] => {
        const within =
          (...start: Path): Where =>
          (path) =>
            this.place(['cases', index, ...start, ...path], path, ['cases', index, 'each', rowIndex]);
        const given = this.parsed(caseSchema, this.filled(written, { ...blanks, ...row }), within());
        if (!given) return [];
        const stepsOf = (key: 'steps' | 'finally'): PlacedStep[] =>
          given[key].flatMap((step, at) => this.step(step, within(key, at)) ?? []);
        const steps = { steps: stepsOf('steps'), finally: stepsOf('finally') };
        return [{ ...given, ...steps, topic, protocols, parameters, defaults, where: within(), whereInFile }];
      });
    });
  }

  private step(written: Row, where: Where): PlacedStep | undefined {
    const kind = stepKinds.find((key) => key in written);
    if (!kind) {
      this.mistakes.push(`${where(Object.keys(written).slice(0, 1))}: a step has one of ${listed(stepKinds)}`);
      return undefined;
    }
    const step = this.parsed<object>(stepSchemas[kind], written, where);
    // The schema was chosen by the kind, so the two agree.
    return step && { ...({ ...step, kind } as Step), where };
  }

  private parsed<Value>(schema: z.ZodType<Value>, value: unknown, where: Where): Value | undefined {
    const result = schema.safeParse(value, { reportInput: true });
    for (const { path, message } of result.error?.issues.flatMap(plainIssues) ?? []) {
      this.mistakes.push(`${where(path)}: ${message}`);
    }
    return result.data;
  }

  /** A copy with the row's values in place of their names. Whatever the row has no value for is left out. */
  private filled(value: unknown, row: Row, depth = 0): unknown {
    if (depth > MOST_DEPTH) throw new Error(`it is nested more than ${MOST_DEPTH} deep, or an alias contains itself`);
    if (--this.valuesLeft < 0) throw new Error('its aliases and rows come to more than half a million values');
    if (typeof value === 'string') {
      if (value.startsWith('$') && Object.hasOwn(row, value.slice(1))) return row[value.slice(1)];
      return value.replace(/\$(\w+)/g, (whole, name) =>
        Object.hasOwn(row, name) && typeof row[name] === 'string' ? row[name] : whole,
      );
    }
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).flatMap(([key, item]): [string, unknown][] => {
      const filled = this.filled(item, row, depth + 1);
      return filled === null && item !== null ? [] : [[key, filled]];
    });
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }

  private place(path: Path, field: Path, rowPath?: Path): string {
    const offset = this.offsetOf(this.document.contents, path, rowPath) ?? 0;
    const name = field.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
    return `${this.file}:${this.lines.linePos(offset).line}${name && `: ${name.replace(/^\./, '')}`}`;
  }

  /** Where the deepest part of the path is written, through aliases, merged maps and the case's row. */
  private offsetOf(start: unknown, path: Path, rowPath?: Path, exact = false): number | undefined {
    const node = isAlias(start) ? start.resolve(this.document) : start;
    const [key, ...rest] = path;
    const own = isNode(start) && !exact ? start.range?.[0] : undefined;
    if (isScalar(node) && rowPath && /^\$\w+$/.test(String(node.value))) {
      const row = this.document.getIn(rowPath, true);
      return this.offsetOf(row, [String(node.value).slice(1), ...path], undefined, true) ?? own;
    }
    if (key === undefined) return own;
    if (isSeq(node) && typeof key === 'number') return this.offsetOf(node.items[key], rest, rowPath) ?? own;
    const pair = isMap(node) ? node.items.find((each) => isScalar(each.key) && each.key.value === key) : undefined;
    if (pair) return this.offsetOf(pair.value, rest, rowPath, true) ?? this.offsetOf(pair.key, []);
    // One reply may stand for a list of one.
    if (key === 0) return this.offsetOf(start, rest, rowPath, exact);
    const merged = isSeq(node) ? node.items : [];
    return merged.map((item) => this.offsetOf(item, path, rowPath, true)).findLast((at) => at !== undefined) ?? own;
  }
}

/** Of a union's complaints, those of the form that the writer evidently meant. */
function plainIssues(issue: z.core.$ZodIssue): { path: Path; message: string }[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ path: [...path, key], message: 'there is no such key here' }));
  if (issue.input === undefined && path.length > 0) return [{ path, message: 'this is required' }];
  if (issue.code === 'invalid_value') return [{ path, message: `give ${listed(issue.values.map(String))}` }];
  if (issue.code === 'invalid_key') return [{ path, message: issue.issues[0]?.message ?? issue.message }];
  if (issue.code === 'invalid_type') {
    const forms: Record<string, string> = { array: 'a list', boolean: 'true or false', string: 'some text' };
    return [{ path, message: `give ${forms[issue.expected] ?? 'a map of keys and values'}` }];
  }
  const meant = issue.code === 'invalid_union' ? issue.errors.find((issues) => !issues.some(isOtherForm)) : undefined;
  if (!meant) return [{ path, message: issue.message }];
  return meant.flatMap(plainIssues).map((inner) => ({ ...inner, path: [...path, ...inner.path] }));
}

function isOtherForm(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.some(isOtherForm));
  return issue.code === 'invalid_type';
}
