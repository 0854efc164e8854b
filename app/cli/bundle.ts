import { Command } from 'commander';
import { saveIncident } from '#main/capture/export/incident-bundle';
import { counted } from '#shared/words';
import { readEvidence, withEvidence } from './evidence';
import { type FindingOptions, sessionsOf, thresholdsOf, withThresholds } from './findings';
import { example } from './options';
import { checkReadable, warn } from './terminal';

interface Options extends FindingOptions {
  readonly output: string;
  readonly mask?: true;
}

export function bundleCommand(): Command {
  return withThresholds(withEvidence(new Command('bundle')))
    .description('Save an incident bundle: the traffic as a capture, its findings, and the sessions’ settings.')
    .requiredOption('--output <dir>', 'a new or empty folder')
    .option('--mask', 'put stand-ins in place of logins and accounts')
    .addHelpText('after', example('buttonwood bundle --mask --output incident-1221'))
    .action(async (capture: string | undefined, options: Options, command: Command) => {
      checkReadable(capture);
      const sessions = sessionsOf(command, capture);
      const { messages, findings } = await saveIncident(options.output, {
        read: (visit) => readEvidence(command, capture, options.date, visit),
        sessions,
        thresholds: thresholdsOf(options, sessions),
        masked: options.mask ?? false,
      });
      warn(`Saved ${counted(messages, 'message')} and ${counted(findings, 'finding')} in ${options.output}`);
    });
}
