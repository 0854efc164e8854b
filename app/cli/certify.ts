import { buffer } from 'node:stream/consumers';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { CaseFile } from '#main/certification/case-file';
import { isForClients } from '#main/certification/client/milestones';
import { coverageOf, gapsIn } from '#main/certification/coverage';
import { makeReportFolder, saveEvidence } from '#main/certification/evidence/evidence';
import { casesInBytes, libraryOf, plansFor, readCases, refuseMistakes } from '#main/certification/library';
import type { Target } from '#main/certification/parameters';
import { refuseProduction } from '#main/certification/party';
import type { Plan } from '#main/certification/plan';
import type { DataFolder } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import { userName } from '#main/host/user';
import { Signal } from '#main/signal';
import { caseFileJsonSchema } from '#shared/certification/case-format';
import { featureIds } from '#shared/certification/features';
import { type Attempt, type Run, tallyOf, tallyWords, verdictOf } from '#shared/certification/run';
import { nearest } from '#shared/filter/nearest';
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { protocolIds } from '#shared/protocol/protocol';
import { type Address, parseAddress } from '#shared/settings/address';
import type { SessionSettings } from '#shared/settings/session-settings';
import { optionVenues } from '#shared/settings/ugw-readings';
import { listed } from '#shared/words';
import { checklistRun, onGatewayRun, rehearsalRun } from './certify-runs';
import { attemptText, faultsText, listText } from './certify-text';
import { example, folderOf, seconds, wholeNumber } from './options';
import { type SessionFlags, settingsFromFlags, withSessionFlags } from './session-flags';
import { foundSomething, inputChunks, onInterrupt, print, warn } from './terminal';

interface Options extends SessionFlags {
  readonly simulator?: true;
  readonly listen?: Address;
  readonly list?: true;
  readonly schema?: true;
  readonly verbose?: true;
  readonly only?: string[];
  readonly without?: string[];
  readonly set?: Record<string, string>;
  readonly stepTimeout?: number;
  readonly report?: string;
  readonly tester?: string;
  readonly contraLogin?: string;
  readonly contraFirm?: string;
  readonly logonFrom?: number;
}

function collected(text: string, before: string[] = []): string[] {
  return [...before, ...text.split(',').map((item) => item.trim())];
}

function assigned(text: string, before: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([A-Za-z]\w*)=(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('Write NAME=VALUE.');
  return { ...before, [name]: value };
}

function listenAddress(text: string): Address {
  return parseAddress(text) ?? { host: '127.0.0.1', port: wholeNumber(0, 65_535)(text) };
}

export function certifyCommand(): Command {
  return withSessionFlags(new Command('certify'))
    .description('Run certification cases against a private simulator or a test gateway, and write the evidence.')
    .argument('[script]', 'a case file or a folder of them, in place of the shipped cases; - is standard input')
    .addOption(new Option('--simulator', 'rehearse against a private simulator').conflicts(['connect', 'session']))
    .addOption(
      new Option(
        '--listen <[host:]port>',
        'be the gateway for someone else’s client, until interrupted; port 0 picks a free one',
      )
        .argParser(listenAddress)
        .conflicts(['connect', 'session']),
    )
    .option('--list', 'list the cases, and send nothing')
    .option('--only <id,...>', 'run only these cases; an id may end in *', collected)
    .option('--without <feature,...>', `leave out the cases that use these: ${featureIds.join(', ')}`, collected)
    .option('--set <name=value>', 'a parameter, such as symbol=IBM; may be repeated', assigned)
    .option('--step-timeout <seconds>', 'replaces each step’s own limit', seconds)
    .option('--report <dir>', 'write report.html, junit.xml and session.pcapng here')
    .option('--tester <name>', 'the name in the report (default: the user’s)')
    .option('--contra-login <id>', 'a second login on the same gateway, for the contra side')
    .option('--contra-firm <id>', 'its firm id (default: the same)')
    .option('--logon-from <n>', 'as for send', wholeNumber(-1, 2 ** 31 - 1))
    .option('--verbose', 'print every step and message')
    .option('--schema', 'print the JSON Schema of a case file')
    .addHelpText(
      'after',
      example(
        'buttonwood certify --protocol utp-1.4 --simulator --report evidence',
        'buttonwood certify --protocol ugw --connect 127.0.0.1:9402 --login CERT1 --firm BWD --set symbol=SPY',
      ),
    )
    .action(certify);
}

async function certify(script: string | undefined, options: Options, command: Command): Promise<void> {
  if (options.schema) return print(`${JSON.stringify(caseFileJsonSchema(), null, 2)}\n`);
  const folder = folderOf(command);
  const hasGateway = options.connect !== undefined || options.session !== undefined;
  if (options.environment === 'production')
    refuseProduction({ name: options.login ?? 'That', environment: 'production' });
  if (!hasGateway && !options.simulator && !options.listen && !options.list)
    throw new UserError(
      'Give --simulator to rehearse, --connect or --session for a test gateway, or --listen for a client',
    );
  const settings = hasGateway ? settingsFromFlags(options, folder) : undefined;
  if (settings) refuseProduction(settings);
  const target = targetOf(options, settings);
  const { plans: all, mistakes } = plansFor(await casesFrom(script, folder), target);
  refuseMistakes(mistakes);
  const plans = chosen(options.listen ? all.filter(isForClients) : all, options, target);
  if (options.list) return print(listText(plans, options.verbose));
  if (options.report !== undefined) makeReportFolder(options.report);

  const stop = new Signal();
  const course = {
    target,
    plans,
    tester: options.tester ?? userName(),
    stepLimitMs: options.stepTimeout === undefined ? undefined : options.stepTimeout * 1000,
    stop,
    show: (plan: Plan, attempt: Attempt) => void process.stdout.write(attemptText(plan, attempt, options.verbose)),
  };
  const forget = onInterrupt(() => {
    // That is how a checklist is meant to end.
    if (options.listen === undefined) {
      warn('Stopping, and canceling what the case has left');
      foundSomething();
    }
    stop.emit();
  });
  const running = settings
    ? onGatewayRun(course, folder, settings, contraOf(settings, options, folder), options.logonFrom)
    : options.listen
      ? checklistRun(course, options.listen)
      : rehearsalRun(course);
  await conclude(await running.finally(forget), options);
}

function targetOf(options: Options, settings: SessionSettings | undefined): Target {
  const protocol = settings?.protocol ?? protocolIds.find((id) => id === options.protocol);
  if (!protocol) throw new UserError('Give --protocol');
  if (options.venue !== undefined && protocol !== 'ugw') throw new UserError(`--venue does not apply to ${protocol}`);
  const venue = settings?.protocol === 'ugw' ? settings.venue : optionVenues.find((each) => each === options.venue);
  return { protocol, venue: venue ?? null, day: dayAt(systemHost.clock.now()), parameters: options.set ?? {} };
}

async function casesFrom(script: string | undefined, folder: DataFolder): Promise<CaseFile> {
  if (script === undefined) return libraryOf(folder);
  return script === '-' ? casesInBytes('standard input', await buffer(inputChunks())) : readCases([script]);
}

function chosen(all: readonly Plan[], { only, without = [] }: Options, { protocol }: Target): Plan[] {
  const stray = without.find((name) => !featureIds.some((id) => id === name));
  if (stray !== undefined) throw new UserError(`--without: "${stray}" is not ${listed(featureIds)}`);
  const fits = (id: string, wanted: string): boolean =>
    wanted.endsWith('*') ? id.startsWith(wanted.slice(0, -1)) : id === wanted;
  const unknown = only?.find((wanted) => !all.some(({ id }) => fits(id, wanted)));
  if (unknown !== undefined) {
    const meant = nearest(
      unknown,
      all.map(({ id }) => id),
    );
    throw new UserError(
      `--only: ${protocol} has no case "${unknown}". ${meant ? `Did you mean ${meant}?` : 'See --list'}`,
    );
  }
  const plans = all.filter(
    ({ id, uses }) =>
      (only?.some((wanted) => fits(id, wanted)) ?? true) && !uses.some((used) => without.includes(used)),
  );
  if (plans.length === 0) throw new UserError(`No case applies to ${protocol}`);
  return plans;
}

function contraOf(us: SessionSettings, options: Options, folder: DataFolder): SessionSettings | undefined {
  const { contraLogin: login, contraFirm: firm = us.firms[0] } = options;
  if (login === undefined) return undefined;
  if (login === us.login) throw new UserError('--contra-login: give another login than the first');
  return settingsFromFlags({ ...options, login, firm }, folder);
}

async function conclude(run: Run, { report, only }: Options): Promise<void> {
  const tally = tallyOf(run.cases.map(verdictOf));
  const faults = run.client?.faults ?? [];
  if (tally.failed + faults.length > 0) foundSomething();
  await print(faultsText(faults));
  await print(`${tallyWords(tally)}\n`);
  for (const gap of only ? [] : gapsIn(coverageOf(run))) warn(gap);
  if (report === undefined) return;
  await saveEvidence(run, report);
  warn(`Wrote report.html, junit.xml and session.pcapng to ${report}`);
}
