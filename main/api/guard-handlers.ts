import type { Outcome } from '#shared/ipc/contract';
import type { guardCommands, guardQueries } from '#shared/ipc/guard-calls';
import { limitsSchema } from '#shared/limits/limits';
import { environments, problemsIn } from '#shared/settings/session-settings';
import type { Desk } from '../desk/desk';
import type { DeskEvent } from '../journal/desk-record';
import { auditRow } from '../limits/audit-rows';
import { killProgressOf } from '../limits/kill-progress';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

const MOST_AUDIT_ROWS = 1000;

export function guardQueryHandlers(engine: Engine): Handlers<typeof guardQueries> {
  const { books, exposures } = engine;
  return {
    limits({ environment }) {
      const exposure = exposures.of(environment);
      const { openOrders, dailyNotional } = exposure;
      return {
        limits: books.desk.limitsOf(environment),
        openOrders,
        dailyNotional,
        referencePrices: exposure.referencePrices(),
      };
    },
    async positions() {
      // An average price needs every fill, and unpacking a busy day at one go would hold up the sessions.
      while (books.unpackSome()) {
        for (const environment of environments) exposures.of(environment);
        await new Promise<void>((resolve) => engine.clock.after(0, resolve));
      }
      return environments.flatMap((environment) => exposures.of(environment).positions());
    },
    openingPositions: ({ environment }) => exposures.of(environment).openings,
    auditTrail: () => engine.latestDeskRecords(MOST_AUDIT_ROWS).map(auditRow),
    killProgress: () => killProgressOf(books),
  };
}

export function guardCommandHandlers({ books, recorder, exposures, killSwitch }: Desk): Handlers<typeof guardCommands> {
  const record = (event: DeskEvent): Outcome => {
    recorder.recordDesk(event);
    return { problems: [] };
  };
  return {
    saveLimits({ environment, limits }) {
      const parsed = limitsSchema.safeParse(limits);
      if (!parsed.success) return { problems: problemsIn(parsed.error) };
      return record({
        kind: 'limits-changed',
        environment,
        limits: parsed.data,
        before: books.desk.limitsOf(environment),
      });
    },
    setReferencePrice: (entered) =>
      record({
        kind: 'reference-price',
        ...entered,
        day: exposures.of(entered.environment).day,
        afterEntryId: books.lastEntryId,
      }),
    saveOpeningPositions: (opening) =>
      record({ kind: 'opening-positions', ...opening, day: exposures.of(opening.environment).day }),
    kill: ({ firmWide }) => ({ problems: killSwitch.hit(firmWide) }),
    releaseKill() {
      killSwitch.release();
      return { problems: [] };
    },
  };
}
