import { Command } from 'commander';
import { loginIn } from '#main/capture/observer';
import { readTraffic } from '#main/capture/read-traffic';
import type { Connection, Place, SeenFrame, Traffic } from '#main/capture/traffic';
import { noTrafficInWords } from '#main/capture/trouble';
import { decode } from '#main/codec/decode';
import { dissect, printable } from '#main/codec/dissect';
import { csvLines } from '#shared/csv';
import { type Filter, parseFilter } from '#shared/filter/filter';
import { FilterError } from '#shared/filter/syntax';
import { dayAt, formatTimeUs, isoTimeUs } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { type ProtocolId, unknownTypeName } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { example, formatOption, protocolOption } from './options';
import { foundSomething, inputChunks, print, warn } from './terminal';

interface Options {
  readonly protocol?: ProtocolId;
  readonly filter?: string;
  readonly format: keyof typeof formats;
}

interface Format {
  readonly header: string;
  message(line: MessageLine, seen: SeenFrame): string;
  error(error: string, at: Place & { readonly offset: number }): string;
}

const SHOWN_BYTES = 16;
const PRINT_CHARACTERS = 256 * 1024;

function isoTime({ timeUs }: Place): string | undefined {
  return timeUs === undefined ? undefined : isoTimeUs(timeUs);
}

const jsonl: Format = {
  header: '',
  message: ({ type, fields }, seen) =>
    `${JSON.stringify({ type, fields, direction: seen.direction, time: isoTime(seen), connection: seen.connection?.name })}\n`,
  error: (error, at) =>
    `${JSON.stringify({ error, offset: at.offset, direction: at.direction, time: isoTime(at), connection: at.connection?.name })}\n`,
};

const text: Format = {
  ...jsonl,
  message({ type }, { protocol, frame, offset, direction, timeUs, connection }) {
    const title = `${type} ${protocol.byId.get(type)?.name}, ${frame.length} bytes at offset ${offset}`;
    const when = timeUs === undefined ? '' : `${dayAt(timeUs / 1000)} ${formatTimeUs(timeUs)} ET `;
    const fields = dissect(protocol, frame)
      .slice(2)
      .filter(({ raw }) => raw !== '')
      .map(({ name, raw, meaning }) => `  ${name.padEnd(27)} ${raw.padEnd(20)} ${meaning}`.trimEnd());
    return `${[connection ? `${title}, ${when}${direction} on ${connection.name}` : title, ...fields].join('\n')}\n\n`;
  },
};

/** One row for each field, since messages of different types share no columns. */
const csv: Format = {
  header: csvLines([['offset', 'direction', 'type', 'field', 'value', 'time', 'connection']]),
  message({ type, fields }, seen) {
    const where = [isoTime(seen), seen.connection?.name];
    const cell = (value: unknown): string =>
      printable(typeof value === 'object' ? JSON.stringify(value) : String(value));
    return csvLines(
      Object.entries(fields).map(([name, value]) => [seen.offset, seen.direction, type, name, cell(value), ...where]),
    );
  },
  error: (error, at) => csvLines([[at.offset, at.direction, '', 'error', error, isoTime(at), at.connection?.name]]),
};

const formats = { text, jsonl, csv };

function filterOf(source: string): Filter {
  try {
    return parseFilter(source);
  } catch (error) {
    throw error instanceof FilterError ? new UserError(error.pointingInto(source)) : error;
  }
}

/** Errors are printed whatever the filter says, since the message that it would have matched may be among them. */
function printerOf(format: Format, filter: Filter | undefined): (item: Traffic) => string {
  const logins = new Map<Connection | undefined, string>();
  const passes = (line: MessageLine, { protocol, frame, direction, timeUs, connection }: SeenFrame): boolean => {
    if (!filter) return true;
    const login = loginIn(protocol, frame);
    if (login && (direction === 'out' || !logins.has(connection))) logins.set(connection, login);
    const session = logins.get(connection);
    return filter.matches({
      protocol,
      line,
      lengthBytes: frame.length,
      direction,
      timeUs,
      session,
      connection: connection?.name,
    });
  };
  const error: Format['error'] = (reason, at) => {
    foundSomething();
    return format.error(reason, at);
  };
  return (item) => {
    switch (item.kind) {
      case 'frame': {
        const { protocol, frame } = item;
        const line = decode(protocol, frame);
        if (line) return passes(line, item) ? format.message(line, item) : '';
        return error(`unknown message type ${unknownTypeName(frame.readUInt16BE(0))} of ${frame.length} bytes`, item);
      }
      case 'fault': {
        const hex = item.bytes.toString('hex', 0, SHOWN_BYTES);
        return error(hex ? `${item.reason}; the bytes are ${hex}` : item.reason, item);
      }
      case 'damage':
        return error(item.reason, item);
      case 'closed':
        logins.delete(item.connection);
        return '';
      case 'no-traffic':
        foundSomething();
        warn(noTrafficInWords(item));
        return '';
    }
  };
}

export function decodeCommand(): Command {
  return new Command('decode')
    .description('Turn frames into messages. Reads raw bytes, hex text, pcap and pcapng, gzipped or not.')
    .argument('[file]', 'standard input if left out')
    .addOption(protocolOption())
    .option('--filter <expression>', 'print only the messages that match')
    .addOption(formatOption('text', 'jsonl', 'csv'))
    .addHelpText(
      'after',
      example(
        'echo 0001000800000000 | buttonwood decode --format jsonl',
        `buttonwood decode --filter 'Symbol == "IBM" && Price > 200' session.pcap`,
      ),
    )
    .action(async (file: string | undefined, { protocol, filter, format }: Options) => {
      const printed = printerOf(formats[format], filter === undefined ? undefined : filterOf(filter));
      let output = formats[format].header;
      for await (const batch of readTraffic(inputChunks(file), { protocol: protocol && protocols[protocol] })) {
        for (const item of batch) {
          output += printed(item);
          if (output.length < PRINT_CHARACTERS) continue;
          await print(output);
          output = '';
        }
        await print(output);
        output = '';
      }
    });
}
