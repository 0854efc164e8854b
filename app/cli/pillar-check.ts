import { Command } from 'commander';
import { pillarReport } from '#main/pillar/pillar-report';
import { grouped } from '#shared/decimal';
import { checklist } from '#shared/pillar/checklist';
import { type Finding, headlineOf, type PillarReport, scopeOf } from '#shared/pillar/pillar-check';
import { reportPage } from '#shared/pillar/report-page';
import type { Environment } from '#shared/settings/session-settings';
import { environmentOption, withArchive } from './back-office-input';
import { dateOption, example, formatOption } from './options';
import { type Column, tableOf } from './table';
import { foundSomething, print, warn } from './terminal';

const columns: Column<Finding>[] = [
  { title: 'Severity', text: (finding) => finding.severity },
  { title: 'Rule', text: (finding) => finding.rule },
  { title: 'Count', text: (finding) => grouped(finding.count), right: true },
  { title: 'Example', text: (finding) => finding.examples[0] ?? '' },
  { title: 'Remedy', text: (finding) => finding.remedy },
];

const formats = {
  table: ({ findings }: PillarReport): string =>
    `${tableOf(columns, findings)}\nWhat traffic cannot show:\n${checklist.map(({ row, text }) => `[ ] ${row}. ${text}\n`).join('')}`,
  jsonl: ({ findings }: PillarReport): string =>
    findings
      .map(
        ({ rule, severity, count, examples, remedy }) =>
          `${JSON.stringify({ rule, severity, count, examples, remedy })}\n`,
      )
      .join(''),
  html: reportPage,
};

interface Options {
  readonly date?: string;
  readonly environment?: Environment;
  readonly format: keyof typeof formats;
}

export function pillarCheckCommand(): Command {
  return new Command('pillar-check')
    .description(
      'Report what in a day’s equities flow changes on Pillar Gateway. The status is 1 if anything would break.',
    )
    .argument('[capture]', 'pcap, pcapng, hex text or raw frames; - is standard input (default: the data folder)')
    .addOption(dateOption('the trading day (default: the latest there is)'))
    .addOption(environmentOption())
    .addOption(formatOption('table', 'jsonl', 'html'))
    .addHelpText('after', example('buttonwood pillar-check --format html > pillar.html'))
    .action(async (capture: string | undefined, { date, environment, format }: Options, command: Command) => {
      const report = await withArchive(command, capture, (archive) => pillarReport(archive, date, environment));
      await print(formats[format](report));
      for (const notice of report.notices) warn(notice);
      warn(`${headlineOf(report)}. ${scopeOf(report)}`);
      if (report.incomplete || report.findings.some(({ severity }) => severity === 'breaks')) foundSomething();
    });
}
