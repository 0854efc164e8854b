export const backOfficeQueries = {};
export const backOfficeCommands = {};
export type BackOfficeResults = Record<never, never>;
