import type * as z from 'zod';
import { commands, type Outcome, queries } from '#shared/ipc/contract';
import { describeProblem, refusal, UserError } from '#shared/problem';
import { problemsIn } from '#shared/settings/session-settings';
import { backOfficeHandlers } from './back-office-handlers';
import { basketHandlers } from './basket-handlers';
import { certifyHandlers } from './certify-handlers';
import { commandHandlers } from './commands';
import type { Engine } from './engine';
import { guardCommandHandlers, guardQueryHandlers } from './guard-handlers';
import { historyHandlers } from './history-handlers';
import { queryHandlers } from './queries';
import { simulatorHandlers } from './simulator-handlers';
import { Subscription } from './subscription';
import { supportHandlers } from './support-handlers';

/** One window's line to the engine. Nothing that comes through it is trusted. */
export interface WindowPort {
  call(method: unknown, params: unknown): Promise<unknown>;
  close(): void;
}

const schemas = new Map<unknown, z.ZodType>(Object.entries({ ...queries, ...commands }));
const commandNames = new Set<unknown>(Object.keys(commands));

function refused(code: string, message: string): Outcome {
  return { problems: [refusal(code, message)] };
}

export function openWindowPort(engine: Engine): WindowPort {
  const { desk } = engine;
  const subscription = new Subscription(engine);
  const handlers = new Map<unknown, (params: never) => unknown>(
    Object.entries({
      ...queryHandlers(engine, subscription),
      ...(desk && commandHandlers(desk, engine.folder)),
      ...guardQueryHandlers(engine),
      ...(desk && guardCommandHandlers(desk)),
      ...historyHandlers(engine),
      ...simulatorHandlers(engine),
      ...basketHandlers(engine),
      ...supportHandlers(engine),
      ...backOfficeHandlers(engine),
      ...certifyHandlers(engine),
    }),
  );

  return {
    async call(method, params) {
      if (!desk && commandNames.has(method))
        return refused('read-only', engine.status().readOnly ?? 'This window is read-only');
      const parsed = schemas.get(method)?.safeParse(params);
      if (!parsed) throw new Error('There is no such call');
      if (!parsed.success)
        throw new Error(`Malformed ${method} call. ${problemsIn(parsed.error).map(describeProblem).join('; ')}`);
      // The schema of the same name has just passed these parameters.
      const handle = (): unknown => handlers.get(method)?.(parsed.data as never);
      if (!commandNames.has(method)) return handle();
      try {
        const outcome = await handle();
        // The window is answered only when its request is on disk.
        desk?.flush();
        return outcome;
      } catch (error) {
        if (error instanceof UserError) return refused('failed', error.message);
        throw error;
      }
    },
    close: () => subscription.close(),
  };
}
