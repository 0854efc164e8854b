/** Options that more than one command takes. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DataFolder } from '#main/desk/data-folder';
import { isDay } from '#shared/new-york-time';
import { protocolIds } from '#shared/protocol/protocol';

export function dataDirOption(): Option {
  return new Option(
    '--data-dir <dir>',
    'the folder for the journal and settings (default: the platform’s data folder)',
  );
}

export function folderOf(command: Command): DataFolder {
  return new DataFolder(command.optsWithGlobals<{ dataDir?: string }>().dataDir);
}

export function protocolOption(): Option {
  return new Option('--protocol <protocol>', 'the gateway’s dialect').choices(protocolIds);
}

export function formatOption(...formats: [string, ...string[]]): Option {
  return new Option('--format <format>', 'the form of the output').choices(formats).default(formats[0]);
}

export function portOption(): Option {
  return new Option('--port <n>', 'the port to listen on; 0 picks a free one')
    .argParser(wholeNumber(0, 65_535))
    .default(0);
}

export function dateOption(description: string): Option {
  return new Option('--date <YYYY-MM-DD>', description).argParser((text) => {
    if (!isDay(text)) throw new InvalidArgumentError('Write a real date as YYYY-MM-DD.');
    return text;
  });
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds from 0 to 86400.');
}

export function example(...lines: string[]): string {
  return `\nExample:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
