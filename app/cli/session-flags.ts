/** A session given on the command line: a saved one by name, or its settings as flags. */
import { type Command, Option } from 'commander';
import type { DataFolder } from '#main/desk/data-folder';
import { readSettings } from '#main/desk/settings-file';
import { sameSource } from '#main/ledger/books';
import { UserError } from '#shared/problem';
import { meaningOf } from '#shared/protocol/fields';
import { formatAddress, parseAddress } from '#shared/settings/address';
import {
  type Environment,
  environments,
  problemsIn,
  type SessionSettings,
  sessionSettingsSchema,
} from '#shared/settings/session-settings';
import { optionVenues } from '#shared/settings/ugw-readings';
import { listed } from '#shared/words';
import { protocolOption, wholeNumber } from './options';

export interface SessionFlags {
  readonly session?: string;
  readonly protocol?: string;
  readonly connect?: string;
  readonly login?: string;
  readonly firm?: string;
  readonly branch?: string;
  readonly venue?: string;
  readonly reports?: string;
  readonly logonMessage?: string;
  readonly cancelOnDisconnect?: true;
  readonly unsolicitedAcks?: true;
  readonly environment?: Environment;
  readonly heartbeat?: number;
  readonly rate?: number;
  readonly sourceAddress?: string;
  readonly arm?: true;
}

const flagOfSetting = {
  protocol: '--protocol',
  addresses: '--connect',
  login: '--login',
  name: '--login',
  firms: '--firm',
  branches: '--branch',
  venue: '--venue',
  reports: '--reports',
  logonMessage: '--logon-message',
  unsolicitedAcks: '--unsolicited-acks',
  environment: '--environment',
  heartbeatSeconds: '--heartbeat',
  messagesPerSecond: '--rate',
  sourceAddress: '--source-address',
};

export function withSessionFlags(command: Command): Command {
  return command
    .option('--session <name>', 'a saved session; other flags override its settings')
    .addOption(protocolOption())
    .option('--connect <host:port,...>', 'the gateway, then any backups')
    .option('--login <id>', 'the login that the exchange assigned')
    .option('--firm <id,...>', 'the firm ids; the first is used where a line names none')
    .option('--branch <range>', 'the branch codes for order ids, such as BWA or BWA-BWZ (default: BWA-BWZ)')
    .addOption(new Option('--venue <name>', 'the options exchange, for ugw (default: arca)').choices(optionVenues))
    .addOption(new Option('--reports <style>', 'for ugw (default: concise)').choices(['concise', 'verbose']))
    .addOption(new Option('--logon-message <id>', 'for ugw (default: A.1)').choices(['A.1', 'A.2']))
    .option('--cancel-on-disconnect', 'ask the gateway to cancel resting orders when the line closes')
    .option('--unsolicited-acks', 'subscribe to acks for new exchange order ids')
    .addOption(
      new Option('--environment <name>', 'default: uat, unless the address is a saved production session’s').choices(
        environments,
      ),
    )
    .option('--arm', 'allow a production session to send')
    .option('--heartbeat <seconds>', 'the heartbeat interval (default: 30)', wholeNumber(1, 300))
    .option('--rate <n>', 'the most messages in any one second (default: 1000)', wholeNumber(1, 100_000))
    .option('--source-address <ip>', 'the local address to connect from');
}

function list(text: string | undefined): string[] | undefined {
  return text?.split(',').map((item) => item.trim());
}

/** Spellings of one address that the guard for production must not tell apart. */
function canonical(text: string): string {
  const address = parseAddress(text.toLowerCase().replace(/^localhost:/, '127.0.0.1:'));
  return address ? formatAddress(address) : text;
}

export function settingsFromFlags(flags: SessionFlags, folder: DataFolder): SessionSettings {
  const saved = readSettings(folder).sessions;
  const base = saved.find(({ name }) => name === flags.session);
  if (flags.session !== undefined && !base) {
    throw new UserError(
      `There is no saved session "${flags.session}". The data folder has ${
        listed(
          saved.map(({ name }) => name),
          'and',
        ) || 'none'
      }`,
    );
  }
  const missing = base
    ? []
    : (['protocol', 'connect', 'login', 'firm'] as const).filter((flag) => flags[flag] === undefined);
  if (missing.length > 0)
    throw new UserError(
      `Give ${listed(
        missing.map((flag) => `--${flag}`),
        'and',
      )}, or --session for a saved session`,
    );

  const addresses = list(flags.connect) ?? base?.addresses ?? [];
  const production = saved.find(
    (each) =>
      each.environment === 'production' &&
      each.addresses.some((address) => addresses.map(canonical).includes(canonical(address))),
  );
  if (production && (flags.environment ?? 'production') !== 'production') {
    throw new UserError(`--environment: that address belongs to the production session ${production.name}`);
  }
  const given = {
    protocol: flags.protocol,
    addresses,
    login: flags.login,
    firms: list(flags.firm),
    branches: flags.branch?.toUpperCase(),
    venue: flags.venue,
    reports: flags.reports,
    logonMessage: flags.logonMessage,
    cancelOnDisconnect: flags.cancelOnDisconnect,
    unsolicitedAcks: flags.unsolicitedAcks,
    environment: production?.environment ?? flags.environment ?? base?.environment ?? 'uat',
    heartbeatSeconds: flags.heartbeat,
    messagesPerSecond: flags.rate,
    sourceAddress: flags.sourceAddress,
    name: flags.login,
  };
  const overrides = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const parsed = sessionSettingsSchema.safeParse({ ...base, ...overrides });
  if (!parsed.success) {
    const [stray] = parsed.error.issues.flatMap((issue) => (issue.code === 'unrecognized_keys' ? issue.keys : []));
    if (stray)
      throw new UserError(
        `${meaningOf(flagOfSetting, stray) ?? stray} does not apply to ${flags.protocol ?? base?.protocol}`,
      );
    const problems = problemsIn(parsed.error).filter(({ field }) => field !== 'name');
    const flagged = problems.map(
      ({ field = '', message }) => `${meaningOf(flagOfSetting, field.split('.')[0] ?? '') ?? field}: ${message}`,
    );
    throw new UserError(flagged.join('\n'));
  }
  // One login is one stream of numbers, so it keeps the name that the blotter knows it by.
  return { ...parsed.data, name: saved.find((each) => sameSource(each, parsed.data))?.name ?? parsed.data.name };
}
