export const basketQueries = {};
export const basketCommands = {};
export type BasketResults = Record<never, never>;
