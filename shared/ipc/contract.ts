/** Everything a window can ask of the engine. Both hosts carry exactly this, and the engine validates every call. */
import type * as z from 'zod';
import type { Problem } from '../problem';
import { type BackOfficeResults, backOfficeCommands, backOfficeQueries } from './back-office-calls';
import { type BasketResults, basketCommands, basketQueries } from './basket-calls';
import { type CertifyResults, certifyCommands, certifyQueries } from './certify-calls';
import { type DeskResults, deskCommands, deskQueries } from './desk-calls';
import { type GuardResults, guardCommands, guardQueries } from './guard-calls';
import { type HistoryResults, historyQueries } from './history-calls';
import { type SimulatorResults, simulatorCommands, simulatorQueries } from './simulator-calls';
import { type SupportResults, supportCommands, supportQueries } from './support-calls';

/** Calls that change nothing at an exchange or in the settings. A read-only window may make only these. */
export const queries = {
  ...deskQueries,
  ...guardQueries,
  ...historyQueries,
  ...basketQueries,
  ...supportQueries,
  ...simulatorQueries,
  ...backOfficeQueries,
  ...certifyQueries,
};
export const commands = {
  ...deskCommands,
  ...guardCommands,
  ...basketCommands,
  ...supportCommands,
  ...simulatorCommands,
  ...backOfficeCommands,
  ...certifyCommands,
};

type Results = DeskResults &
  GuardResults &
  HistoryResults &
  BasketResults &
  SupportResults &
  SimulatorResults &
  BackOfficeResults &
  CertifyResults;

/** Any problem with severity `error` means that nothing was sent or changed. */
export interface Outcome {
  readonly problems: readonly Problem[];
  readonly orderKey?: string;
}

type Schemas = typeof queries & typeof commands;
export type Method = keyof Schemas;
export type Params<M extends Method> = z.output<Schemas[M]>;
export type Result<M extends Method> = M extends keyof Results ? Results[M] : Outcome;

/** The one function that a host gives the renderer. */
export type Call = <M extends Method>(method: M, params: Params<M>) => Promise<Result<M>>;
