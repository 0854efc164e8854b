import type { basketCommands, basketQueries } from '#shared/ipc/basket-calls';
import { BasketDoor } from '../basket/basket-door';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

/** A read-only engine has none, and its port refuses every command. */
export function basketHandlers({ desk }: Engine): Partial<Handlers<typeof basketQueries & typeof basketCommands>> {
  const door = desk && new BasketDoor(desk);
  return door ? { submitBasket: (params) => door.submit(params) } : {};
}
