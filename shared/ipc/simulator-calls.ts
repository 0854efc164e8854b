export const simulatorQueries = {};
export const simulatorCommands = {};
export type SimulatorResults = Record<never, never>;
