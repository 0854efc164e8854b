import type { Method, Params, Result } from '#shared/ipc/contract';

/** The implementation of one part of the contract. */
export type Handlers<Schemas> = {
  readonly [M in keyof Schemas & Method]: (params: Params<M>) => Result<M> | Promise<Result<M>>;
};
