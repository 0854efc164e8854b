import * as z from 'zod';
import { commands, queries } from '#shared/ipc/contract';

type Shape = z.core.JSONSchema.JSONSchema;

/** The plainest value of a shape. Whatever is in `known` goes by its name, so that calls reach something real. */
function sampleOf(shape: Shape, known: Record<string, unknown>): unknown {
  const choices = shape.anyOf ?? shape.oneOf;
  if (choices) return sampleOf(choices.find(({ type }) => type === 'null') ?? choices[0], known);
  if ('const' in shape || shape.enum) return shape.const ?? shape.enum[0];
  if (shape.type === 'object') {
    const member = (name: string) => known[name] ?? sampleOf(shape.properties[name], known);
    return Object.fromEntries((shape.required ?? []).map((name) => [name, member(name)]));
  }
  if (shape.type === 'array') return Array.from({ length: shape.minItems ?? 1 }, () => sampleOf(shape.items, known));
  if (shape.type === 'integer' || shape.type === 'number') return Math.max(1, shape.minimum ?? 1);
  return { string: 'abababab', boolean: true }[shape.type] ?? null;
}

/** One call of each kind in the contract, so that a test covers calls that are added later. */
export function sampleCalls(known: Record<string, unknown> = {}) {
  return Object.entries({ ...queries, ...commands }).map(([method, schema]) => {
    const shape = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
    const params = [known, {}].map((names) => sampleOf(shape, names)).find((each) => schema.safeParse(each).success);
    return { method, isCommand: method in commands, params: params as object | undefined };
  });
}
