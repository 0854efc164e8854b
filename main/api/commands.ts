import type { Outcome } from '#shared/ipc/contract';
import type { deskCommands } from '#shared/ipc/desk-calls';
import { refusal } from '#shared/problem';
import type { DataFolder } from '../desk/data-folder';
import type { Desk } from '../desk/desk';
import { amendOrder, cancelOrder, reduceOrder, resendOrder, sendBulk } from '../desk/order-commands';
import { removeSession, saveSession } from '../desk/session-commands';
import { onWarningIf } from '../limits/guard';
import type { Session } from '../session/session';
import type { Handlers } from './handlers';

const MOST_TOKENS_REMEMBERED = 1000;
const done: Outcome = { problems: [] };

export function commandHandlers(desk: Desk, folder: DataFolder): Handlers<typeof deskCommands> {
  const outcomes = new Map<string, Outcome>();

  /** A double click arrives as two calls with one token. A refused call may be tried again. */
  const once = (token: string, act: () => Outcome): Outcome => {
    const outcome = outcomes.get(token) ?? act();
    if (outcome.problems.every(({ severity }) => severity === 'warning')) outcomes.set(token, outcome);
    if (outcomes.size > MOST_TOKENS_REMEMBERED) outcomes.delete(outcomes.keys().next().value ?? '');
    return outcome;
  };

  const withSession = (name: string, act: (session: Session) => Outcome): Outcome => {
    const session = desk.session(name);
    return session ? act(session) : { problems: [refusal('no-such-session', `There is no session ${name}`)] };
  };

  const onSession = (name: string, act: (session: Session) => void): Outcome =>
    withSession(name, (session) => {
      act(session);
      return done;
    });

  return {
    submit: ({ session, line, orderKey, token, again, confirmed }) =>
      once(token, () =>
        orderKey
          ? amendOrder(desk, orderKey, line, onWarningIf(confirmed))
          : withSession(session, (found) => desk.submit(found, line, { again, onWarning: onWarningIf(confirmed) })),
      ),
    cancel: ({ orderKeys }) => ({ problems: orderKeys.flatMap((key) => cancelOrder(desk, key).problems) }),
    reduce: ({ orderKey, byQty, token }) => once(token, () => reduceOrder(desk, orderKey, byQty)),
    resend: ({ orderKey, confirmed }) => resendOrder(desk, orderKey, onWarningIf(confirmed)),
    bulk: ({ session, firm, action, token }) =>
      once(token, () => withSession(session, (found) => sendBulk(desk, found, firm, action))),
    connect: ({ session }) => onSession(session, (found) => found.connect()),
    disconnect: ({ session }) => onSession(session, (found) => found.disconnect('Disconnected by the user')),
    resolveHalt: ({ session, choice }) =>
      withSession(session, (found) => {
        const chosen = found.halt?.choices.find(({ id }) => id === choice);
        if (!chosen) return { problems: [refusal('no-such-choice', `${session} is not waiting for that choice`)] };
        found.connect(chosen.logonFrom);
        return done;
      }),
    arm: ({ session, armed }) => onSession(session, (found) => found.arm(armed)),
    saveSession: ({ settings, replaces }) =>
      replaces === undefined
        ? saveSession(desk, folder, settings, undefined)
        : withSession(replaces, (old) => saveSession(desk, folder, settings, old)),
    removeSession: ({ session }) => withSession(session, (found) => removeSession(desk, folder, found)),
  };
}
