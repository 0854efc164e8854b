import { Command } from 'commander';
import { encode, FieldError } from '#main/codec/encode';
import { parseMessageLine } from '#main/input/message-lines';
import { linesOf } from '#main/input/text';
import { describeProblem } from '#shared/problem';
import type { Protocol, ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { example, protocolOption } from './options';
import { foundSomething, inputChunks, print, warn } from './terminal';

export function encodeCommand(): Command {
  return new Command('encode')
    .description('Turn message lines into frames. Checks only that values fit their fields.')
    .argument('[file]', 'message lines; standard input if left out')
    .addOption(protocolOption().makeOptionMandatory())
    .option('--hex', 'print each frame as a line of hex')
    .addHelpText('after', example(`echo '{"type":"0.1","fields":{}}' | buttonwood encode --protocol utp-1.4 --hex`))
    .action(async (file: string | undefined, { protocol, hex }: { protocol: ProtocolId; hex?: true }) => {
      for await (const lines of linesOf(inputChunks(file))) {
        const frames = lines.flatMap(({ number, text }) => {
          const frame = frameOf(protocols[protocol], text);
          if (typeof frame !== 'string') return [frame];
          warn(`line ${number}: ${frame}`);
          foundSomething();
          return [];
        });
        await print(hex ? frames.map((frame) => `${frame.toString('hex')}\n`).join('') : Buffer.concat(frames));
      }
    });
}

/** The frame, or why there is none. */
function frameOf(protocol: Protocol, text: string): Buffer | string {
  const line = parseMessageLine(text);
  if ('code' in line) return describeProblem(line);
  try {
    return encode(protocol, line);
  } catch (error) {
    if (error instanceof FieldError) return error.message;
    throw error;
  }
}
