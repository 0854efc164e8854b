import { type Problem, refusal } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { UncheckedLine } from '../codec/encode';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads one JSON message line. Keys beside `type` and `fields` are ignored. */
export function parseMessageLine(text: string): UncheckedLine | Problem {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    return refusal('bad-line', `not JSON (${causeOf(error)})`);
  }
  if (!isRecord(parsed)) return refusal('bad-line', 'a message line is an object with "type" and "fields"');
  const { type, fields = {} } = parsed;
  if (typeof type !== 'string') return refusal('bad-line', 'give the message id in quotes, such as "D.1"', 'type');
  return isRecord(fields)
    ? { type, fields }
    : refusal('bad-line', 'give an object of field names and values', 'fields');
}
