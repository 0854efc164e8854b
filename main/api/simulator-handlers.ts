import type { simulatorCommands, simulatorQueries } from '#shared/ipc/simulator-calls';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function simulatorHandlers(_engine: Engine): Handlers<typeof simulatorQueries & typeof simulatorCommands> {
  return {};
}
