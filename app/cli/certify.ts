import { createInterface } from 'node:readline/promises';
import { buffer } from 'node:stream/consumers';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { CaseFile } from '#main/certification/case-file';
import { coverageOf, gapsIn } from '#main/certification/coverage';
import { makeReportFolder, saveEvidence } from '#main/certification/evidence/evidence';
import { casesInBytes, libraryOf, plansFor, readCases, refuseMistakes } from '#main/certification/library';
import { newRun, onGateway, onSimulator } from '#main/certification/new-run';
import type { Target } from '#main/certification/parameters';
import { refuseProduction } from '#main/certification/party';
import type { Plan } from '#main/certification/plan';
import { rehearse } from '#main/certification/rehearsal';
import { runUnattended } from '#main/certification/unattended';
import type { DataFolder } from '#main/desk/data-folder';
import { openDesk } from '#main/desk/open-desk';
import { systemHost } from '#main/host/host';
import { userName } from '#main/host/user';
import { Signal } from '#main/signal';
import { BuiltInSimulator } from '#main/simulator/built-in';
import { caseFileJsonSchema } from '#shared/certification/case-format';
import { featureIds } from '#shared/certification/features';
import { type Attempt, type Run, tallyOf, tallyWords, verdictOf } from '#shared/certification/run';
import { nearest } from '#shared/filter/nearest';
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { protocolIds } from '#shared/protocol/protocol';
import { type SessionSettings, usesBuiltInSimulator } from '#shared/settings/session-settings';
import { optionVenues } from '#shared/settings/ugw-readings';
import { listed } from '#shared/words';
import { attemptText, listText } from './certify-text';
import { example, folderOf, seconds, wholeNumber } from './options';
import { type SessionFlags, settingsFromFlags, withSessionFlags } from './session-flags';
import { foundSomething, inputChunks, onInterrupt, print, warn } from './terminal';

interface Options extends SessionFlags {
  readonly simulator?: true;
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

export function certifyCommand(): Command {
  return withSessionFlags(new Command('certify'))
    .description('Run certification cases against a private simulator or a test gateway, and write the evidence.')
    .argument('[script]', 'a case file or a folder of them, in place of the shipped cases; - is standard input')
    .addOption(new Option('--simulator', 'rehearse against a private simulator').conflicts(['connect', 'session']))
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
  if (!hasGateway && !options.simulator && !options.list)
    throw new UserError('Give --simulator to rehearse, or --connect or --session for a test gateway');
  const settings = hasGateway ? settingsFromFlags(options, folder) : undefined;
  if (settings) refuseProduction(settings);
  const target = targetOf(options, settings);
  const { plans: all, mistakes } = plansFor(await casesFrom(script, folder), target);
  refuseMistakes(mistakes);
  const plans = chosen(all, options, target);
  if (options.list) return print(listText(plans, options.verbose));
  if (options.report !== undefined) makeReportFolder(options.report);

  const contra = settings && contraOf(settings, options, folder);
  const where = settings ? onGateway(settings, contra) : onSimulator;
  const run = newRun(target, plans, where, options.tester ?? userName(), systemHost.clock.now());
  const stop = new Signal();
  const forget = onInterrupt(() => {
    warn('Stopping, and canceling what the case has left');
    foundSomething();
    stop.emit();
  });
  const stepLimitMs = options.stepTimeout === undefined ? undefined : options.stepTimeout * 1000;
  const onAttempt = (plan: Plan, attempt: Attempt): void => {
    run.cases.find(({ id }) => id === plan.id)?.attempts.push(attempt);
    process.stdout.write(attemptText(plan, attempt, options.verbose));
  };
  const common = { tester: run.tester, stepLimitMs, stop, onAttempt };
  try {
    if (settings) await onOwnDesk(plans, folder, settings, contra, { ...common, logonFrom: options.logonFrom });
    else await rehearse(plans, { ...common, host: systemHost });
  } finally {
    forget();
  }
  await conclude(run, options);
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

async function askTester(request: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.on('close', () => resolve('The input ended.')));
  terminal.on('SIGINT', () => {
    process.emit('SIGINT', 'SIGINT');
    terminal.close();
  });
  try {
    const question = terminal.question(`${request}.\nPress Enter once it is done, or type a note to skip: `);
    return (await Promise.race([closed, question.catch(() => closed)])).trim() || undefined;
  } finally {
    terminal.close();
  }
}

interface Course {
  readonly tester: string;
  readonly stepLimitMs: number | undefined;
  readonly logonFrom: number | undefined;
  readonly stop: Signal;
  readonly onAttempt: (plan: Plan, attempt: Attempt) => void;
}

/** The traffic is journaled in the data folder, so that ids and sequence numbers go on from any earlier use. */
async function onOwnDesk(
  plans: readonly Plan[],
  folder: DataFolder,
  us: SessionSettings,
  contra: SessionSettings | undefined,
  { tester, stepLimitMs, logonFrom, stop, onAttempt }: Course,
): Promise<void> {
  const closers = [folder.claim()];
  try {
    const simulator = usesBuiltInSimulator(us)
      ? await BuiltInSimulator.start(folder.file('simulator.db'), systemHost)
      : undefined;
    closers.push(() => simulator?.close());
    const { desk, damage } = openDesk(folder, systemHost, simulator);
    closers.push(() => desk.close());
    if (damage) throw new UserError(damage);
    const sessions = { us: desk.addSession(us), contra: contra && desk.addSession(contra) };
    desk.start([]);
    const prompt = process.stdin.isTTY && process.stderr.isTTY ? askTester : undefined;
    const bench = { desk, clock: systemHost.clock, sessions, tester, stepLimitMs };
    await runUnattended(plans, bench, { prompt, stop, logonFrom }, onAttempt);
  } finally {
    for (const close of closers.reverse()) close();
  }
}

async function conclude(run: Run, { report, only }: Options): Promise<void> {
  const tally = tallyOf(run.cases.map(verdictOf));
  if (tally.failed > 0) foundSomething();
  await print(`${tallyWords(tally)}\n`);
  for (const gap of only ? [] : gapsIn(coverageOf(run))) warn(gap);
  if (report === undefined) return;
  await saveEvidence(run, report);
  warn(`Wrote report.html, junit.xml and session.pcapng to ${report}`);
}
