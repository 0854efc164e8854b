/** Cases against a gateway, one after another, as the command line runs them. */
import type { Attempt } from '#shared/certification/run';
import { UserError } from '#shared/problem';
import { hasContra, needsTwoSessions } from './case';
import type { Bench, Setback } from './case-run';
import type { Plan } from './plan';
import { type Playing, play, unplayed } from './play';

export const NO_SECOND_SESSION = 'It needs a second session for the contra side.';
/** After this many cases in a row that could not log on, the rest fail untried. */
const MOST_SETBACKS = 2;

/** The contra side logs on only for a case that has one. */
export function benchFor(plan: Plan, bench: Bench): Bench {
  return hasContra(plan) ? bench : { ...bench, sessions: { us: bench.sessions.us } };
}

/** Throws a `UserError` if the first logon cannot connect, or is refused. A gateway that says nothing fails the cases. */
export async function runUnattended(
  plans: readonly Plan[],
  bench: Bench,
  playing: Playing,
  onAttempt: (plan: Plan, attempt: Attempt) => void,
): Promise<void> {
  const waiting = [...plans];
  const forget = playing.stop?.on(() => waiting.splice(0));
  let setbacks: Setback[] = [];
  let isFirst = true;
  try {
    for (let plan = waiting.shift(); plan; plan = waiting.shift()) {
      const last = setbacks[MOST_SETBACKS - 1];
      if (last) onAttempt(plan, unplayed(plan, bench, 'failed', `Not tried. ${last.reason}`));
      else if (needsTwoSessions(plan) && !bench.sessions.contra)
        onAttempt(plan, unplayed(plan, bench, 'skipped', NO_SECOND_SESSION));
      else {
        const logonFrom = isFirst ? playing.logonFrom : undefined;
        const { attempt, setback } = await play(plan, benchFor(plan, bench), { ...playing, logonFrom });
        if (isFirst && setback && !setback.isSilence) throw new UserError(withWaysOn(setback, bench));
        isFirst = false;
        setbacks = setback ? [...setbacks, setback] : [];
        onAttempt(plan, attempt);
      }
    }
  } finally {
    forget?.();
  }
}

function withWaysOn({ reason }: Setback, { sessions }: Bench): string {
  const choices = sessions.us.halt?.choices ?? [];
  const ways = choices.flatMap(({ logonFrom, consequence }) =>
    logonFrom === undefined ? [] : [`  --logon-from ${logonFrom}: ${consequence}`],
  );
  return [reason, ...ways].join('\n');
}
