import type * as z from 'zod';
import type { caseSchema, PartyName, Step, Templates } from '#shared/certification/case-format';
import { UserError } from '#shared/problem';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { OptionVenue } from '#shared/settings/ugw-readings';

export type Path = readonly PropertyKey[];

export type PlacedStep = Step & {
  /** "FILE:LINE: FIELD" for a part of the step. */
  readonly where: (path: Path) => string;
};

export interface Parameter {
  readonly value: string;
  readonly about: string;
}

/** A case as its file gives it, with one row of its `each` filled in. */
export interface Case extends Omit<z.output<typeof caseSchema>, 'each' | 'steps' | 'finally'> {
  readonly topic: string;
  readonly protocols: readonly ProtocolId[];
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly defaults: Readonly<Record<string, Templates>>;
  readonly steps: readonly PlacedStep[];
  readonly finally: readonly PlacedStep[];
  readonly where: (path: Path) => string;
  readonly whereInFile: (path: Path) => string;
}

/** A mistake in one part of a step. */
export class StepError extends UserError {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message);
  }
}

/** A list that names only exchanges, or only protocols, leaves the other open. */
export function appliesTo(only: Case['only'], protocol: ProtocolId, venue: OptionVenue): boolean {
  if (!only) return true;
  if (protocol !== 'ugw') return only.includes(protocol);
  return only.includes(venue) || (only.includes('ugw') && !only.includes(venue === 'arca' ? 'american' : 'arca'));
}

function partiesOf(step: Step): (PartyName | undefined)[] {
  if (step.kind === 'disconnect') return [step.disconnect];
  if (step.kind === 'reconnect') return [step.reconnect];
  return 'by' in step ? [step.by] : [];
}

export function hasContra({ steps }: Pick<Case, 'steps'>): boolean {
  return steps.some((step) => partiesOf(step).includes('contra'));
}

/** Otherwise one session can play both sides, which is all that many firms have in a test environment. */
export function needsTwoSessions(given: Case): boolean {
  const cutsLine = (step: Step): boolean => step.kind === 'disconnect' || (step.kind === 'ask' && step.ask === 'drop');

  return (
    given.uses.includes('second-session') ||
    given.steps.some((step) => step.kind === 'reconnect' && step.reconnect === 'contra') ||
    (hasContra(given) && given.steps.some(cutsLine))
  );
}
