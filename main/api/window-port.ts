import type { z } from 'zod';
import { commands, type Outcome, queries } from '#shared/ipc/contract';
import { describeProblem, refusal, UserError } from '#shared/problem';
import { problemsIn } from '#shared/settings/session-settings';
import { commandHandlers } from './commands';
import type { Engine } from './engine';
import { queryHandlers } from './queries';
import { Subscription } from './subscription';

/** One window's line to the engine. Nothing that comes through it is trusted. */
export interface WindowPort {
  call(method: unknown, params: unknown): Promise<unknown>;
  close(): void;
}

type Route = (params: unknown) => unknown;

/** Pairs each schema with its handler, so that a handler only ever sees what its schema has passed. */
function routes<Name extends string>(
  schemas: Record<Name, z.ZodType>,
  handlers: Record<Name, (params: never) => unknown>,
): [string, Route][] {
  return (Object.keys(schemas) as Name[]).map((name) => [
    name,
    (params) => {
      const parsed = schemas[name].safeParse(params);
      if (!parsed.success)
        throw new Error(`Malformed ${name} call. ${problemsIn(parsed.error).map(describeProblem).join('; ')}`);
      return handlers[name](parsed.data as never);
    },
  ]);
}

export function openWindowPort(engine: Engine): WindowPort {
  const { desk } = engine;
  const subscription = new Subscription(engine);
  const queryRoutes = new Map(routes(queries, queryHandlers(engine, subscription)));
  const commandRoutes = new Map(desk ? routes(commands, commandHandlers(desk, engine.folder)) : []);

  const command = async (route: Route, params: unknown): Promise<unknown> => {
    try {
      return await route(params);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { problems: [refusal('failed', error.message)] } satisfies Outcome;
    }
  };

  return {
    async call(method, params) {
      const name = typeof method === 'string' ? method : '';
      const query = queryRoutes.get(name);
      if (query) return query(params);
      if (!Object.hasOwn(commands, name))
        throw new Error(`There is no call named ${JSON.stringify(name.slice(0, 40))}`);
      const route = commandRoutes.get(name);
      if (!route)
        return { problems: [refusal('read-only', engine.status().readOnly ?? 'Read-only')] } satisfies Outcome;
      const outcome = await command(route, params);
      // The window is answered only when its request is on disk.
      desk?.flush();
      return outcome;
    },
    close: () => subscription.close(),
  };
}
