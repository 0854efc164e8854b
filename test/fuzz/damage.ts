/** Good input, damaged at random, reaches far deeper into a parser than noise does. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { UserError } from '#shared/problem';

/** `FUZZ_SCALE` in the environment searches further than `npm test` does. */
export function runs(count: number): fc.Parameters<unknown> {
  const { FUZZ_SCALE = '1' } = process.env;
  return { numRuns: count * Number(FUZZ_SCALE) };
}

/** Unbiased, or nearly all the damage would fall at the two ends. */
const place = fc.noBias(fc.nat(1_000_000));

const awkwardBytes = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc.constantFrom('00', 'ff', '7fffffff', '80000000', 'ffffffff', '00000000').map((hex) => Buffer.from(hex, 'hex')),
);

export function damagedBytes(samples: readonly Buffer[], keepLength = false): fc.Arbitrary<Buffer> {
  const kinds = keepLength ? ['overwrite'] : ['overwrite', 'overwrite', 'overwrite', 'insert', 'remove', 'cut'];
  const edit = fc.tuple(fc.constantFrom(...kinds), place, awkwardBytes);
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 6 })).map(([sample, edits]) =>
    edits.reduce((bytes, [kind, where, other]) => {
      const at = where % (bytes.length + 1);
      const rest = kind === 'cut' ? bytes.length : kind === 'insert' ? at : at + other.length;
      const edited = Buffer.concat([
        bytes.subarray(0, at),
        kind === 'remove' ? Buffer.alloc(0) : other,
        bytes.subarray(rest),
      ]);
      return keepLength ? edited.subarray(0, bytes.length) : edited;
    }, sample),
  );
}

const awkwardText = fc.oneof(
  fc.string({ maxLength: 3 }),
  fc.string({ unit: 'binary', maxLength: 2 }),
  fc.constantFrom(...'"\',;\t\n\r\\()[]{}*&:-+./$%0\0\uFEFF'),
  fc.constantFrom(
    '__proto__',
    'constructor',
    '1e309',
    '-0',
    '0.000000001',
    '9'.repeat(45),
    '99/99',
    'NaN',
    ' '.repeat(500),
  ),
);

/** An edit puts something awkward, or a piece of another sample, in place of a few characters or a whole word. */
export function damagedText(samples: readonly string[]): fc.Arbitrary<string> {
  const words = [...new Set(samples.flatMap((sample) => sample.match(/[\w.]+|\S/g) ?? []))];
  const edit = fc.tuple(place, fc.constantFrom(0, 1, 3, 'word'), fc.oneof(awkwardText, fc.constantFrom(...words)));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, [where, length, other]) => {
      const at = where % (text.length + 1);
      if (length !== 'word') return text.slice(0, at) + other + text.slice(at + length);
      return text.slice(0, at).replace(/[\w.]{0,40}$/, '') + other + text.slice(at).replace(/^[\w.]*/, '');
    }, sample),
  );
}

/** Words for a person: not empty, and not a programming error that was caught and passed on. */
export function expectClear(message: string) {
  expect(message).toMatch(/\w/);
  expect(message).not.toMatch(/undefined|\[object |is not a function|is not iterable|Cannot (read|convert)|call stack/);
}

/** Gives the value, or `undefined` after a clear refusal. Any other error fails the test. */
export async function valueOrRefusal<Value>(parse: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await parse();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expectClear(error.message);
    return undefined;
  }
}
