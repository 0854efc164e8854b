import { isError, type Problem } from '../../problem';
import type { CreditSign, OptionVenue } from '../../settings/ugw-readings';
import type { ComplexSymbol } from './complex-symbols';
import type { Underlyings } from './series';

/** What is known besides the request. A rule that needs something absent here is passed over. */
export interface RuleContext {
  /** The exchange that the session is connected to. */
  readonly venue?: OptionVenue;
  /** New York's date, YYYY-MM-DD. */
  readonly today?: string;
  readonly reports?: 'concise' | 'verbose';
  readonly underlyings?: Underlyings;
  readonly creditSign?: CreditSign;
  /** Looks up a complex symbol that the exchange has granted. */
  readonly symbolNamed?: (symbol: string) => ComplexSymbol | undefined;
}

/** One reason for the exchange to refuse a request. The ticket, the engine and the simulator all run the same rules. */
export interface Rule<Fields> {
  readonly field: string;
  /** The request still goes: the exchange ignores the field, or the specification leaves the outcome open. */
  readonly warns?: true;
  /** What is wrong, in words, or `false`. */
  readonly broken: (fields: Fields, context: RuleContext) => string | false;
}

/** `path` places the fields within a group, as in "Legs[2].". */
export function violationsOf<Fields>(
  rules: readonly Rule<Fields>[],
  fields: Fields,
  context: RuleContext,
  path = '',
): Problem[] {
  const found: Problem[] = [];
  for (const { field, warns, broken } of rules) {
    const message = broken(fields, context);
    if (!message) continue;
    const kind = warns
      ? ({ code: 'exchange-may-reject', severity: 'warning' } as const)
      : ({ code: 'exchange-would-reject', severity: 'error' } as const);
    found.push({ ...kind, field: path + field, message });
  }
  return found;
}

export function itemViolations<Item>(
  rules: readonly Rule<Item>[],
  items: readonly Item[],
  context: RuleContext,
  group: string,
): Problem[] {
  return items.flatMap((item, index) => violationsOf(rules, item, context, `${group}[${index}].`));
}

/** Keeps each field's first error, or failing that its first warning, so that the first cause is the one shown. */
export function onePerField(problems: readonly Problem[]): Problem[] {
  const kept = new Map<string | undefined, Problem>();
  for (const problem of problems) {
    const earlier = kept.get(problem.field);
    if (!earlier || (!isError(earlier) && isError(problem))) kept.set(problem.field, problem);
  }
  return [...kept.values()];
}
