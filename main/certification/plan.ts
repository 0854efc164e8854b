/** Goes through a case without sending anything: finds its mistakes, and puts each step into words. */
import { ARRANGE, checkedValues, replyWords, type StepOf, type Wanted } from '#shared/certification/case-format';
import type { CaseOutline, StepWords } from '#shared/certification/run';
import { meaningOf } from '#shared/protocol/fields';
import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import { listed } from '#shared/words';
import { appliesTo, type Case, type Path, type PlacedStep, StepError } from './case';
import { type Condition, conditionsOf, fieldAt } from './conditions';
import { factsOf, parametersOf, type Target } from './parameters';
import { CANCEL, checkedLine, controlOf, logonLine, requestLine, specNamed } from './requests';
import { LATER, type Lookup, noSuchField, resolve } from './values';
import { controlWords, reconnectWords, sendWords, wantedWords, withWords } from './words';

export type PlannedStep = PlacedStep & { readonly words: StepWords; readonly wanted: readonly Wanted[] };

/** A case made ready for one protocol, exchange and set of parameters. */
export interface Plan extends Omit<Case, 'steps' | 'finally'> {
  readonly protocol: Protocol;
  readonly venue: OptionVenue;
  readonly values: ReadonlyMap<string, string>;
  readonly steps: readonly PlannedStep[];
  readonly finally: readonly PlannedStep[];
}

/** The values that only a run can give, each with its words. */
const orderValues = { id: 'id', firstId: 'first id', orderId: 'exchange id' };
const sessionValues = {
  login: 'our login',
  firm: 'our firm',
  lastReply: 'the last reply’s number',
  lastRequest: 'the last request’s number',
};
const checkWords = {
  status: 'status',
  orderQty: 'quantity',
  cumQty: 'quantity filled',
  leavesQty: 'quantity left',
  price: 'price',
  avgPx: 'average price',
};

export function outlineOf({ id, title, topic, basis = '', uses, steps }: Plan): CaseOutline {
  return { id, title, topic, basis, uses, steps: steps.map(({ words }) => words) };
}

/** Mistakes are added to the list given. */
export function planOf(given: Case, target: Target, venue: OptionVenue, mistakes: string[]): Plan {
  const declared = [...parametersOf(target, [given])].map(([name, { value }]) => [name, value] as const);
  const { login: _login, firm: _firm, ...facts } = factsOf(target.day, venue, '', '');
  const values = new Map([...declared, ...Object.entries({ ...target.parameters, ...facts })]);
  const planner = new Planner(given, protocols[target.protocol], values);
  const planned = (steps: readonly PlacedStep[]): PlannedStep[] =>
    steps
      .filter(({ only }) => appliesTo(only, target.protocol, venue))
      .flatMap((step) => {
        try {
          return [planner.step(step)];
        } catch (error) {
          if (!(error instanceof StepError)) throw error;
          const where = error.path[0] === 'defaults' ? given.whereInFile : step.where;
          mistakes.push(`${where(error.path)}: ${error.message}`);
          return [];
        }
      });
  const steps = planned(given.steps);
  return { ...given, protocol: planner.protocol, venue, values, steps, finally: planned(given.finally) };
}

class Planner {
  private readonly names = new Set<string>();
  private readonly kept = new Map(Object.entries(sessionValues));
  private stepNumber = 0;
  private latest: string | undefined;

  constructor(
    private readonly given: Case,
    readonly protocol: Protocol,
    private readonly values: ReadonlyMap<string, string>,
  ) {}

  private readonly lookup: Lookup = (name) => {
    const [order = '', value] = name.split('.');
    if (value) return this.names.has(order) && meaningOf(orderValues, value) ? LATER : undefined;
    return this.kept.has(name) ? LATER : this.values.get(name);
  };

  step(written: PlacedStep): PlannedStep {
    this.stepNumber++;
    const isCancel = written.kind === 'send' && written.send === CANCEL;
    const step = isCancel ? { ...written, for: written.for ?? this.latest } : written;
    // Names count even if their step is wrong, so that one mistake is reported once.
    const known = new Set(this.names);
    for (const name of (step.kind === 'send' && step.as) || []) this.names.add(name);
    try {
      if ('for' in step && step.for !== undefined) this.requireName(step.for, ['for'], known);
      const action = this.actionOf(step);
      const wanted = this.wantedOf(step);
      this.noteKept(step);
      const expected = wanted.map((each, index) => this.expected(each, ['expect', index]));
      if (step.kind === 'check') expected.push(...this.checked(step));
      const say = step.say && (resolve(step.say, this.lookup, ['say']) ?? step.say);
      const words = { action: this.plain(say ?? action), expected: expected.map((each) => this.plain(each)) };
      return { ...step, wanted, words: { ...words, asks: step.kind === 'ask' } };
    } finally {
      this.noteKept(step);
      for (const { keep = {} } of ('expect' in step && step.expect) || []) this.noteKept({ keep });
      if (step.kind === 'send' && step.by !== 'contra') this.latest = step.as?.[0] ?? this.latest;
    }
  }

  private noteKept(holder: Pick<Wanted, 'keep'> | PlacedStep): void {
    const isOwnStep = 'kind' in holder && holder.kind === 'keep';
    for (const name of Object.keys(('keep' in holder && holder.keep) || {}))
      this.kept.set(name, isOwnStep ? `the value noted in step ${this.stepNumber}` : `as in step ${this.stepNumber}`);
  }

  /** Puts words in place of the names that are still without a value. */
  private plain(text: string): string {
    return text.replace(/\$(\w+)(?:\.([A-Za-z]+))?/g, (whole, name: string, value?: string) =>
      value ? `${name}’s ${meaningOf(orderValues, value) ?? value}` : (this.kept.get(name) ?? whole),
    );
  }

  private requireName(name: string, path: Path, known = this.names): void {
    if (!known.has(name)) throw new StepError(path, `no earlier step sends anything "as: ${name}"`);
  }

  private actionOf(step: PlacedStep): string {
    const { protocol, lookup } = this;
    switch (step.kind) {
      case 'send':
        return this.sending(step);
      case 'bytes':
        return `Send the bytes ${step.bytes}`;
      case 'ask':
        if (step.ask === ARRANGE) {
          if (step.say === undefined) throw new StepError(['ask'], 'give the request in "say"');
          return step.say;
        }
        return `Ask the exchange to ${controlWords(protocol, controlOf(protocol, step, lookup), step.for)}`;
      case 'disconnect':
        return step.disconnect === 'us' ? 'Close the line' : 'Close the contra side’s line';
      case 'reconnect': {
        const { type } = logonLine(protocol, { type: 'A.1', fields: {} }, step, lookup);
        if (!type.startsWith('A.')) throw new StepError(['logon'], `${type} is not a logon`);
        const from = step.from && (resolve(step.from, lookup, ['from']) ?? step.from);
        if (from && !/^-?\d{1,10}$|\$/.test(from)) throw new StepError(['from'], 'give a sequence number, or -1');
        return reconnectWords(step, from, withWords(protocol, type, this.simple(step.fields)));
      }
      case 'check':
        this.requireName(step.check, ['check']);
        return `Check the state of ${step.check}`;
      case 'expect':
        return 'Wait for the gateway';
      case 'keep':
        for (const [name, value] of Object.entries(step.keep)) resolve(value, lookup, ['keep', name]);
        return `Note ${listed(Object.values(step.keep), 'and')}`;
    }
  }

  private sending(step: StepOf<'send'>): string {
    const { protocol, lookup, given } = this;
    if (step.send === CANCEL) {
      if (step.for === undefined) throw new StepError(['send'], 'say which order with "for"');
      const cancels = protocol.messages.filter(({ id }) => id.startsWith('F.'));
      this.requireFields('a cancel', cancels, Object.keys(step.fields ?? {}), ['fields']);
      return sendWords(protocol, step, undefined, this.simple(step.fields));
    }
    const line = checkedLine(protocol, requestLine(protocol, given, step.send, step, lookup));
    if (line.type.startsWith('A.')) throw new StepError(['send'], 'log on with a reconnect step');
    const spec = specNamed(protocol, line.type, 'client', ['send']);
    for (const [name, field] of Object.entries(step.keep ?? {}))
      this.requireFields(spec.id, [spec], [field], ['keep', name]);
    const own = this.simple(step.fields);
    // A summary of the terms would show a zero for each value that the run has yet to give.
    const isWhole = !own.some(({ field, values }) => values.join().includes('$') && !/CompID$|GroupID$/.test(field));
    return sendWords(protocol, step, isWhole ? line : undefined, own);
  }

  /** The fields that can be read out in a sentence. */
  private simple(fields: StepOf<'send'>['fields'] = {}): Condition[] {
    const isText = (value: unknown): boolean => typeof value === 'string';
    const plain = Object.entries(fields).flatMap(([name, value]) =>
      [value].flat().every(isText) ? [[name, [value].flat().join(' ')]] : [],
    );
    return conditionsOf(Object.fromEntries(plain), this.lookup, ['fields']);
  }

  /** A reply that follows a step is about that step's order unless it says otherwise. */
  private wantedOf(step: PlacedStep): Wanted[] {
    if (step.kind === 'check' || step.kind === 'keep') return [];
    const subject = (step.kind === 'send' && step.as?.[0]) || ('for' in step ? step.for : undefined);
    const given = step.expect ?? (step.kind === 'reconnect' ? [{ reply: 'logon' }] : []);
    return given.map((each) => (isAboutLine(each.reply) ? each : { ...each, for: each.for ?? subject }));
  }

  private expected(wanted: Wanted, path: Path): string {
    const { protocol } = this;
    const { reply, fields = {}, keep = {} } = wanted;
    if (wanted.for !== undefined) this.requireName(wanted.for, [...path, 'for']);
    const isWord = meaningOf(replyWords, reply) !== undefined;
    if (!isWord && !/^.\.\d+$/.test(reply))
      throw new StepError(path, `"${reply}" is not a message id, or ${listed(Object.keys(replyWords))}`);
    const specs = isWord
      ? protocol.messages.filter(({ from }) => from !== 'client')
      : [specNamed(protocol, reply, wanted.outgoing ? 'client' : 'exchange', path)];
    const owner = isWord ? 'such a reply' : reply;
    this.requireFields(owner, specs, Object.keys(fields), [...path, 'fields']);
    this.requireFields(owner, specs, Object.values(keep), [...path, 'keep']);
    const words = wantedWords(protocol, wanted, conditionsOf(fields, this.lookup, [...path, 'fields']));
    this.noteKept(wanted);
    return words;
  }

  private requireFields(owner: string, specs: Protocol['messages'], names: readonly string[], path: Path): void {
    const tables = specs.map(({ fields }) => fields);
    const stranger = names.find((name) => !tables.some((table) => fieldAt(table, name)));
    if (stranger !== undefined) throw noSuchField(owner, stranger, tables, [...path, stranger]);
  }

  private checked(step: StepOf<'check'>): string[] {
    const conditions = checksOf(step, this.lookup);
    if (conditions.length === 0) throw new StepError(['check'], `say what to check: ${listed(checkedValues)}`);
    return [conditions.map(({ field, values }) => `${meaningOf(checkWords, field)} ${values[0]}`).join(', ')];
  }
}

export function checksOf(step: StepOf<'check'>, lookup: Lookup): Condition[] {
  const given = checkedValues.flatMap((name) => (step[name] === undefined ? [] : [[name, step[name]]]));
  return conditionsOf(Object.fromEntries(given), lookup, []);
}

/** These replies name no order. */
export function isAboutLine(reply: string): boolean {
  return /^(closed|logon|[AL017]\.\d)$/.test(reply);
}
