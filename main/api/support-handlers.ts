import type { supportCommands, supportQueries } from '#shared/ipc/support-calls';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function supportHandlers(_engine: Engine): Handlers<typeof supportQueries & typeof supportCommands> {
  return {};
}
