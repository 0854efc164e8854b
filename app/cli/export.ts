import { Command } from 'commander';
import { JournalCapture } from '#main/capture/export/journal-capture';
import { fillFile } from '#main/capture/export/output-file';
import { counted } from '#shared/words';
import { readEvidence } from './evidence';
import { dateOption, example } from './options';
import { warn } from './terminal';

export function exportCommand(): Command {
  return new Command('export')
    .description('Write a day’s messages, of every session and tap in the data folder, as a capture.')
    .addOption(dateOption('the trading day (default: today in New York)'))
    .requiredOption('--output <file>', 'the pcapng file to write')
    .addHelpText('after', example('buttonwood export --output today.pcapng'))
    .action(async ({ date, output }: { date?: string; output: string }, command: Command) => {
      let written = '';
      await fillFile(output, async (write) => {
        const capture = new JournalCapture(write);
        await readEvidence(command, undefined, date, ({ source }, entry) => capture.add(source, entry));
        written = `${counted(capture.messages, 'message')} on ${counted(capture.connections, 'connection')}`;
      });
      warn(`Wrote ${written} to ${output}`);
    });
}
