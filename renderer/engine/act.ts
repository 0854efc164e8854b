import type { Outcome } from '#shared/ipc/contract';
import { describeProblem, isError, refusal } from '#shared/problem';
import { causeOf } from '#shared/words';
import { toast } from '../ui/toasts';

const MOST_PROBLEMS_SHOWN = 3;

/** A command's outcome, even when the engine could not be reached. */
export function outcomeOf<Answer extends Outcome>(command: Promise<Answer>): Promise<Answer | Outcome> {
  return command.catch((error: unknown) => ({ problems: [refusal('no-engine', causeOf(error))] }));
}

/** For a command with no form to show its problems in. Resolves to whether it went through. */
export async function act(command: Promise<Outcome>): Promise<boolean> {
  const { problems } = await outcomeOf(command);
  for (const problem of problems.slice(0, MOST_PROBLEMS_SHOWN))
    toast(describeProblem(problem), isError(problem) ? 'bad' : 'warning');
  if (problems.length > MOST_PROBLEMS_SHOWN) toast(`And ${problems.length - MOST_PROBLEMS_SHOWN} more`, 'warning');
  return !problems.some(isError);
}
