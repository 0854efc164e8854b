/** The simulator's controls as lines of JSON, for scripts: each line in gets one line back. */
import * as z from 'zod';
import { describeProblem, UserError } from '#shared/problem';
import type { Address } from '#shared/settings/address';
import { problemsIn } from '#shared/settings/session-settings';
import { controlSchema } from '#shared/simulator/controls';
import type { Snapshot } from '#shared/simulator/snapshot';
import { causeOf } from '#shared/words';
import type { Listener, Network } from '../host/network';
import { MOST_LINE_CHARACTERS, TextStream } from '../input/text';
import type { Simulator } from './simulator';

const MOST_UNSENT_BYTES = 16 * 1024 * 1024;

const lineSchema = z.discriminatedUnion('kind', [
  ...controlSchema.options,
  z.strictObject({ kind: z.literal('view'), instrument: z.string().max(256).optional() }),
]);

export type ControlReply =
  { readonly ok: true; readonly view?: Snapshot } | { readonly ok: false; readonly error: string };

export function runControlLine(simulator: Simulator, text: string): ControlReply {
  try {
    const parsed = lineSchema.safeParse(JSON.parse(text));
    if (!parsed.success) return { ok: false, error: problemsIn(parsed.error).map(describeProblem).join('; ') };
    if (parsed.data.kind === 'view') return { ok: true, view: simulator.snapshot(parsed.data.instrument) };
    simulator.control(parsed.data);
    return { ok: true };
  } catch (error) {
    if (error instanceof SyntaxError) return { ok: false, error: `not JSON (${causeOf(error)})` };
    if (error instanceof UserError) return { ok: false, error: error.message };
    throw error;
  }
}

/** Closing the listener also closes its connections. */
export async function listenForControls(simulator: Simulator, network: Network, address: Address): Promise<Listener> {
  const closers = new Set<() => void>();
  const listener = await network.listen(address, (link) => {
    const stream = new TextStream();
    let rest = '';
    const reply = (answer: ControlReply): void => link.write(Buffer.from(`${JSON.stringify(answer)}\n`));
    const close = (): void => {
      closers.delete(close);
      link.close();
    };
    const refuse = (error: string): void => {
      reply({ ok: false, error });
      close();
    };
    closers.add(close);
    return {
      received(chunk) {
        const lines = (rest + stream.push(chunk)).split('\n');
        rest = lines.pop() ?? '';
        for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
          // A web page can reach a loopback port, but only with an HTTP request, which this turns away at its first line.
          if (!line.startsWith('{')) return refuse('each line is one JSON object');
          if (link.unsentBytes() > MOST_UNSENT_BYTES) return refuse('the replies are not being read');
          reply(runControlLine(simulator, line));
        }
        if (rest.length > MOST_LINE_CHARACTERS) refuse('the line is too long');
      },
      closed: () => closers.delete(close),
    };
  });
  return {
    address: listener.address,
    close() {
      listener.close();
      for (const close of closers) close();
    },
  };
}
