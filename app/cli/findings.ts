import { Command } from 'commander';
import { Examiner } from '#main/capture/findings/examiner';
import { findingLine, findingsText } from '#main/capture/findings/report';
import { readSettings } from '#main/desk/settings-file';
import type { Source } from '#main/journal/entry';
import { sameSource } from '#main/ledger/books';
import { type Thresholds, usualThresholds } from '#shared/findings';
import type { SessionSettings } from '#shared/settings/session-settings';
import { counted } from '#shared/words';
import { readEvidence, withEvidence } from './evidence';
import { example, folderOf, formatOption, wholeNumber } from './options';
import { foundSomething, print, warn } from './terminal';

export interface FindingOptions {
  readonly date?: string;
  readonly throttle?: number;
  readonly slowAck: number;
}

export function withThresholds(command: Command): Command {
  const { messagesPerSecond, slowAckMs } = usualThresholds;
  return command
    .option(
      '--throttle <n>',
      `requests allowed in a second (default: a saved session’s own, else ${messagesPerSecond})`,
      wholeNumber(1, 1_000_000),
    )
    .option('--slow-ack <ms>', 'a first reply that takes longer is slow', wholeNumber(0, 86_400_000), slowAckMs);
}

/** The saved sessions, which have no bearing on a capture. */
export function sessionsOf(command: Command, capture: string | undefined): SessionSettings[] {
  return capture === undefined ? readSettings(folderOf(command)).sessions : [];
}

export function thresholdsOf(
  options: FindingOptions,
  sessions: readonly SessionSettings[],
): (source: Source) => Thresholds {
  return (source) => {
    const { messagesPerSecond } = sessions.find((session) => sameSource(session, source)) ?? usualThresholds;
    return { messagesPerSecond: options.throttle ?? messagesPerSecond, slowAckMs: options.slowAck };
  };
}

export function findingsCommand(): Command {
  return withThresholds(withEvidence(new Command('findings')))
    .description('Say what went wrong in a day’s sessions and taps, or in a capture, and in which messages.')
    .addOption(formatOption('text', 'jsonl'))
    .addHelpText('after', example('buttonwood findings session.pcap'))
    .action(async (capture: string | undefined, options: FindingOptions & { format: string }, command: Command) => {
      const examiner = new Examiner(thresholdsOf(options, sessionsOf(command, capture)));
      let messages = 0;
      await readEvidence(command, capture, options.date, (ledger, entry) => {
        if (entry.body.kind !== 'event') messages++;
        examiner.examine(ledger, entry);
      });
      const findings = examiner.findings();
      if (findings.length > 0) foundSomething();
      await print(options.format === 'jsonl' ? findings.map(findingLine).join('') : findingsText(findings));
      if (messages > 0) warn(`${counted(findings.length, 'finding')} in ${counted(messages, 'message')}`);
    });
}
