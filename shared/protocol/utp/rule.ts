import type { Problem } from '../../problem';
import type { MessageSpec } from '../message';
import type { UtpVersion } from './api-1.4';

export interface RuleContext {
  readonly version: UtpVersion;
  readonly spec: MessageSpec;
  /** New York wall-clock time. */
  readonly msOfDay: number;
}

/** One reason for the exchange to refuse a request. The ticket, the engine and the simulator all run the same rules. */
export interface Rule<Fields> {
  readonly field: string;
  /** The RejectReason (Appendix B) and the Pillar reason (Appendix E). A rule without them only warns. */
  readonly reject?: readonly [reason: number, pillarReason: string];
  readonly only?: UtpVersion;
  /** What is wrong, in words, or `false`. */
  readonly broken: (fields: Fields, context: RuleContext) => string | false;
}

export interface Violation extends Problem {
  readonly reject?: Rule<unknown>['reject'];
}

/** Gives at most one violation for each field, so that the first cause is the one shown. */
export function violationsOf<Fields>(
  rules: readonly Rule<Fields>[],
  fields: Fields,
  context: RuleContext,
): Violation[] {
  const found: Violation[] = [];
  for (const { field, reject, only, broken } of rules) {
    if (only && only !== context.version) continue;
    if (found.length > 0 && found.some((violation) => violation.field === field)) continue;
    const message = broken(fields, context);
    if (!message) continue;
    found.push(
      reject
        ? { code: `reject-${reject[0]}`, field, message, severity: 'error', reject }
        : { code: 'exchange-may-reject', field, message, severity: 'warning' },
    );
  }
  return found;
}
