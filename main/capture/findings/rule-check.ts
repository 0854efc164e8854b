import { msOfDayAt, timeOfDay } from '#shared/new-york-time';
import { isError, type Problem, refusal } from '#shared/problem';
import { meaningOf } from '#shared/protocol/fields';
import type { MessageLine } from '#shared/protocol/message';
import { dissect } from '../../codec/dissect';
import { layoutOfFrame } from '../../codec/layout';
import type { Dialect } from '../../dialects/dialect';
import { NO_TIME } from '../observer';

/** A message with no time is judged as if the market were open. */
const MID_SESSION_MS = timeOfDay(10);

/** What in one message breaks the specification: for a request the exchange's rules, otherwise an unlisted code. */
export function violationsIn(dialect: Dialect, line: MessageLine, frame: Buffer, timeUs: number): Problem[] {
  const spec = dialect.protocol.byId.get(line.type);
  if (!spec) return [];
  if (spec.from === 'client') {
    return dialect.problemsOf(line, timeUs === NO_TIME ? MID_SESSION_MS : msOfDayAt(timeUs / 1000)).filter(isError);
  }
  // Dissecting is slow, and nearly every message can be cleared without it.
  const isPlain = layoutOfFrame(spec, frame).slots.every(({ field: { name, kind, codes } }) => {
    const value = line.fields[name];
    return codes ? !value || meaningOf(codes, String(value)) !== undefined : kind !== 'group';
  });
  return (isPlain ? [] : dissect(dialect.protocol, frame))
    .filter(({ suspect }) => suspect)
    .map(({ name, raw }) => refusal('unknown-code', `"${raw}" is not a code that the specification lists`, name));
}
