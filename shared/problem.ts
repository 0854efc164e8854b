/** Something wrong with a request or a setting, said in words that name the cause and, where there is one, the remedy. */
export interface Problem {
  /** Stable across releases, for scripts. */
  readonly code: string;
  /** The field at fault, where one is. */
  readonly field?: string;
  readonly message: string;
  /** A warning is shown and the request still goes. */
  readonly severity: 'error' | 'warning';
  /** The figures behind a limit's message, such as `value` and `limit`, as exact decimals. */
  readonly figures?: Readonly<Record<string, string>>;
}

export function refusal(code: string, message: string, field?: string): Problem {
  return { code, field, message, severity: 'error' };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** It lies in the request, so trying again when the session is ready will not help. */
export function isLasting({ code }: Problem): boolean {
  return !code.startsWith('session-');
}

export function describeProblem({ field, message }: Pick<Problem, 'field' | 'message'>): string {
  return field ? `${field}: ${message}` : message;
}

/** A mistake that the user can mend. Hosts print its message and never its stack. */
export class UserError extends Error {}
