import { msOfDayAt, timeOfDay } from '#shared/new-york-time';
import { isError, type Problem, refusal } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { dissect } from '../../codec/dissect';
import type { Composer, Dialect } from '../../dialects/dialect';
import { composerFor } from '../../dialects/dialects';
import { NO_TIME } from '../observer';

/** A message with no time is judged as if the market were open. */
const MID_SESSION_MS = timeOfDay(10);

const composers = new Map<Dialect, Composer | undefined>();

function composerOf(dialect: Dialect): Composer | undefined {
  if (!composers.has(dialect)) {
    const standIn = { name: 'X', environment: 'uat', addresses: ['localhost:1'], login: 'X', firms: ['X'] };
    const settings = sessionSettingsSchema.safeParse({ ...standIn, protocol: dialect.protocol.id }).data;
    composers.set(dialect, settings && composerFor(settings));
  }
  return composers.get(dialect);
}

/** What in one message breaks the specification: for a request the exchange's rules, otherwise an unlisted code. */
export function violationsIn(dialect: Dialect, line: MessageLine, frame: Buffer, timeUs: number): Problem[] {
  if (dialect.protocol.byId.get(line.type)?.from === 'client') {
    const msOfDay = timeUs === NO_TIME ? MID_SESSION_MS : msOfDayAt(timeUs / 1000);
    return (composerOf(dialect)?.check(line, undefined, msOfDay) ?? []).filter(isError);
  }
  return dissect(dialect.protocol, frame)
    .filter(({ suspect }) => suspect)
    .map(({ name, raw }) => refusal('unknown-code', `"${raw}" is not a code that the specification lists`, name));
}
