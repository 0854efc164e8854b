import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type * as z from 'zod';
import { fillFile, writing } from '#main/capture/export/output-file';
import { simulatorFirmOutput } from '#main/firm-output/simulator-file';
import { systemHost } from '#main/host/host';
import { decodeText, linesOf } from '#main/input/text';
import { listenForControls, runControlLine } from '#main/simulator/control-port';
import { DEFAULT_HEARTBEAT_MS, DEFAULT_THROTTLE } from '#main/simulator/gateway';
import { MarketClock, parseClockTime } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { describeProblem, UserError } from '#shared/problem';
import type { ProtocolId } from '#shared/protocol/protocol';
import { formatAddress } from '#shared/settings/address';
import { problemsIn } from '#shared/settings/session-settings';
import { type OptionVenue, optionVenues } from '#shared/settings/ugw-readings';
import { simulatorConfigSchema } from '#shared/simulator/config';
import { MOST_SPEED } from '#shared/simulator/controls';
import { causeOf } from '#shared/words';
import { example, portOption, protocolOption, wholeNumber } from './options';
import { checkReadable, Exit, foundSomething, inputChunks, onInterrupt, print, warn } from './terminal';

const LOOPBACK = '127.0.0.1';
const MOST_CONFIG_BYTES = 1024 * 1024;

interface Options {
  readonly protocol: ProtocolId;
  readonly port: number;
  readonly host: string;
  readonly time?: number;
  readonly speed: number;
  readonly liquidity: boolean;
  readonly seed: number;
  readonly venue?: OptionVenue;
  readonly throttle: number;
  readonly heartbeat: number;
  readonly config?: string;
  readonly controls?: string;
  readonly controlPort?: number;
  readonly firmOutput?: string;
}

function clockTime(text: string): number {
  const msOfDay = parseClockTime(text);
  if (msOfDay === undefined) throw new InvalidArgumentError('Write a time as HH:MM, from 00:00 to 23:59.');
  return msOfDay;
}

async function readConfig(file: string): Promise<z.output<typeof simulatorConfigSchema>> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of inputChunks(file)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_CONFIG_BYTES) throw new UserError(`Cannot use ${file}: it is larger than 1 MiB`);
  }
  try {
    const parsed = simulatorConfigSchema.safeParse(JSON.parse(decodeText(bytes)));
    if (parsed.success) return parsed.data;
    throw new Error(problemsIn(parsed.error).map(describeProblem).join('; '));
  } catch (error) {
    throw new UserError(`Cannot use ${file}: ${causeOf(error)}`);
  }
}

async function followControls(simulator: Simulator, file: string): Promise<void> {
  for await (const lines of linesOf(inputChunks(file))) {
    for (const { number, text } of lines) {
      const reply = runControlLine(simulator, text);
      await print(`${JSON.stringify(reply)}\n`);
      if (reply.ok) continue;
      warn(`Control on line ${number}: ${reply.error}`);
      foundSomething();
    }
  }
}

async function writeFirmOutput(simulator: Simulator, folder: string): Promise<void> {
  try {
    const { name, bytes } = await simulatorFirmOutput(simulator);
    await fillFile(join(folder, name), async (write) => write(bytes));
    warn(`Wrote ${join(folder, name)}`);
  } catch (error) {
    warn(causeOf(error));
    process.exitCode = Exit.couldNotRun;
  }
}

async function run(options: Options): Promise<void> {
  const { protocol, port, host, time, speed, liquidity, seed, throttle, controls, controlPort, firmOutput } = options;
  const { symbols, ...config } = options.config === undefined ? {} : await readConfig(options.config);
  checkReadable(controls);
  if (firmOutput !== undefined) {
    if (protocol === 'ugw') throw new UserError('Firm Output covers equities only, so --firm-output needs UTPDirect');
    writing(firmOutput, () => mkdirSync(firmOutput, { recursive: true }));
  }
  const marketClock = new MarketClock(systemHost.clock, undefined, time);
  marketClock.set(marketClock.now(), { speed, paused: false });
  const simulator = new Simulator(systemHost, {
    ...config,
    protocols: [protocol],
    marketClock,
    liquidity,
    seed,
    throttle,
    listings: symbols,
    optionVenue: options.venue,
    heartbeatMs: options.heartbeat * 1000,
    log: warn,
  });
  const closers = [(): void => simulator.close()];
  let closed = false;
  const close = (): void => {
    closed = true;
    for (const closer of closers.splice(0)) closer();
    if (controls === '-') process.stdin.destroy();
  };
  try {
    const gateway = simulator.gateway();
    await gateway.listen({ host, port });
    const listener =
      controlPort === undefined
        ? undefined
        : await listenForControls(simulator, systemHost.network, { host: LOOPBACK, port: controlPort });
    if (listener) closers.push(() => listener.close());
    onInterrupt(() => {
      if (firmOutput !== undefined) void writeFirmOutput(simulator, firmOutput);
      close();
    });
    if (gateway.address) await print(`listening on ${formatAddress(gateway.address)}\n`);
    if (listener) await print(`controls on ${formatAddress(listener.address)}\n`);
    if (controls !== undefined) await followControls(simulator, controls);
  } catch (error) {
    // An interrupt cuts the reading of controls short, and that is no failure.
    if (closed) return;
    close();
    throw error;
  }
}

export function simCommand(): Command {
  return new Command('sim')
    .description('Run the simulator alone. It accepts any login and firm unless configured otherwise.')
    .addOption(protocolOption().makeOptionMandatory())
    .addOption(portOption())
    .option('--host <address>', 'the address to listen on; logins have no password', LOOPBACK)
    .option('--time <HH:MM>', 'the New York time at which its clock starts (default: 10:00)', clockTime)
    .option('--speed <n>', 'how many times faster than real time its clock runs', wholeNumber(1, MOST_SPEED), 1)
    .option('--no-liquidity', 'leave the books to the clients: no house, away quote or price bands')
    .option('--seed <n>', 'the seed of the house’s moves', wholeNumber(0, 2 ** 31 - 1), 1)
    .addOption(
      new Option('--venue <venue>', 'the options exchange (default: both, by each ExDestination)').choices(
        optionVenues,
      ),
    )
    .option(
      '--throttle <n>',
      'requests a second for each session; 0 for no limit',
      wholeNumber(0, 1e6),
      DEFAULT_THROTTLE,
    )
    .option(
      '--heartbeat <seconds>',
      'the quiet before a test request',
      wholeNumber(1, 3600),
      DEFAULT_HEARTBEAT_MS / 1000,
    )
    .option('--config <file>', 'a JSON file of logins and symbols')
    .option('--controls <file>', 'run the tester’s controls in this file, one JSON object a line; - is standard input')
    .option('--control-port <n>', 'take controls on this loopback port; 0 picks a free one', wholeNumber(0, 65_535))
    .option('--firm-output <folder>', 'when stopped, write the day’s Firm Output file into this folder')
    .addHelpText(
      'after',
      example(
        'buttonwood sim --protocol utp-1.4 --port 9400',
        `echo '{"kind":"halt","instrument":"IBM"}' | buttonwood sim --protocol utp-1.4 --controls -`,
      ),
    )
    .action(run);
}
