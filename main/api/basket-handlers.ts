import type { basketCommands, basketQueries } from '#shared/ipc/basket-calls';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function basketHandlers(_engine: Engine): Handlers<typeof basketQueries & typeof basketCommands> {
  return {};
}
