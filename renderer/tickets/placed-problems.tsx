import type { ReactNode } from 'react';
import { describeProblem, isError, type Problem } from '#shared/problem';
import { Callout } from '../ui/notes';

/** The problem to show beside an input that feeds these message fields. */
export type ProblemOf = (typed: string, ...fields: string[]) => Problem | undefined;

interface Places {
  readonly problemOf: ProblemOf;
  /** The problems that no input has asked for. Call it after drawing the inputs. */
  readonly unplaced: () => ReactNode;
}

/** Hands a form's problems to its inputs. One that is still blank is not nagged at until the user has `tried` to send. */
export function placeProblems(problems: readonly Problem[], tried: boolean): Places {
  const left = new Set(problems);
  return {
    problemOf(typed, ...fields) {
      const own = problems.filter(({ field }) => field !== undefined && fields.includes(field));
      for (const problem of own) left.delete(problem);
      return tried || typed.trim() !== '' ? (own.find(isError) ?? own[0]) : undefined;
    },
    unplaced: () =>
      [...left].map((problem) => (
        <Callout key={describeProblem(problem)} tone={isError(problem) ? 'bad' : 'warning'}>
          {describeProblem(problem)}
        </Callout>
      )),
  };
}
