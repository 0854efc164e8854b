import type { backOfficeCommands, backOfficeQueries } from '#shared/ipc/back-office-calls';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function backOfficeHandlers(_engine: Engine): Handlers<typeof backOfficeQueries & typeof backOfficeCommands> {
  return {};
}
