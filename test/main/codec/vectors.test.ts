import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { protocols } from '#shared/protocol/protocols';

describe.each(Object.values(protocols))('$id', (protocol) => {
  const text = readFileSync(`test/fixtures/vectors/${protocol.id}.jsonl`, 'utf8');
  const vectors = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  test.each(vectors)('$type encodes and decodes exactly', ({ type, fields, hex }) => {
    expect(encode(protocol, { type, fields }).toString('hex')).toBe(hex);
    expect(decode(protocol, Buffer.from(hex, 'hex'))).toEqual({ type, fields });
  });

  test('has just the messages of the vectors, each as long as its printed total', () => {
    const longest = (id: string) =>
      Math.max(...vectors.filter(({ type }) => type === id).map(({ hex }) => hex.length / 2));
    expect(new Set(protocol.byId.keys())).toEqual(new Set(vectors.map(({ type }) => type)));
    for (const spec of protocol.messages) expect(spec.lengthBytes, spec.id).toBe(longest(spec.id));
  });
});
