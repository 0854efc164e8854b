import { Command } from 'commander';
import { dissect } from '#main/codec/dissect';
import { type Decoded, decodeStream } from '#main/input/decode-stream';
import { csvLines } from '#shared/csv';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { example, formatOption, protocolOption } from './options';
import { foundSomething, inputChunks, print } from './terminal';

interface Options {
  readonly protocol?: ProtocolId;
  readonly format: keyof typeof formats;
}

function asText(item: Decoded): string {
  if ('error' in item) return `${JSON.stringify(item)}\n`;
  const { protocol, line, frame, offset } = item;
  const fields = dissect(protocol, frame)
    .slice(2)
    .filter(({ raw }) => raw !== '')
    .map(({ name, raw, meaning }) => `  ${name.padEnd(27)} ${raw.padEnd(20)} ${meaning}`.trimEnd());
  const title = `${line.type} ${protocol.byId.get(line.type)?.name}, ${frame.length} bytes at offset ${offset}`;
  return `${[title, ...fields].join('\n')}\n\n`;
}

function asJson(item: Decoded): string {
  return `${JSON.stringify('error' in item ? item : { ...item.line, direction: item.direction })}\n`;
}

/** One row for each field, since messages of different types share no columns. */
function asCsv(item: Decoded): string {
  if ('error' in item) return csvLines([[item.offset, '', '', 'error', item.error]]);
  const { line, offset, direction } = item;
  const text = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));
  return csvLines(
    Object.entries(line.fields).map(([name, value]) => [offset, direction, line.type, name, text(value)]),
  );
}

const formats = { text: asText, jsonl: asJson, csv: asCsv };

export function decodeCommand(): Command {
  return new Command('decode')
    .description('Turn frames into messages. Reads raw bytes or hex text, gzipped or not.')
    .argument('[file]', 'standard input if left out')
    .addOption(protocolOption())
    .addOption(formatOption('text', 'jsonl', 'csv'))
    .addHelpText('after', example('echo 0001000800000000 | buttonwood decode --format jsonl'))
    .action(async (file: string | undefined, { protocol, format }: Options) => {
      let header = format === 'csv' ? csvLines([['offset', 'direction', 'type', 'field', 'value']]) : '';
      for await (const items of decodeStream(inputChunks(file), protocol && protocols[protocol])) {
        if (items.some((item) => 'error' in item)) foundSomething();
        await print(header + items.map(formats[format]).join(''));
        header = '';
      }
    });
}
