import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { protocolIds } from '#shared/protocol/protocol';
import { runCli } from '../../support/cli';

test.each(protocolIds)('encodes every %s vector', async (protocol) => {
  const file = `test/fixtures/vectors/${protocol}.jsonl`;
  const run = await runCli(['encode', '--protocol', protocol, '--hex', file]);
  expect(run.lines()).toEqual(
    readFileSync(file, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).hex),
  );
});

test('names a wrong line and its field, and goes on', async () => {
  const run = await runCli(['encode', '--protocol', 'utp-1.1'], '{"type":"D.4"}\n{"type":"0.1"}');
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/^line 1: type: .*no message "D.4"/) });
  expect(run.bytes.toString('hex')).toBe('0001000800000000');
});

test('refuses a line without end', async () => {
  const run = await runCli(['encode', '--protocol', 'utp-1.4'], 'x'.repeat(300_000));
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('longer than 65,536') });
});
