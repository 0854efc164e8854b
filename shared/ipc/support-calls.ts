export const supportQueries = {};
export const supportCommands = {};
export type SupportResults = Record<never, never>;
