import * as z from 'zod';
import type { Problem } from '../problem';
import { parseBranchRange } from '../protocol/utp/order-id';
import { parseAddress } from './address';
import { capacitiesIn, noDefaults, ticketDefaultsSchema } from './ticket-defaults';
import { optionVenues, parseUnderlyings, ugwReadings } from './ugw-readings';

export const environments = ['simulator', 'uat', 'production'] as const;
export type Environment = (typeof environments)[number];

export const environmentWords: Readonly<Record<Environment, string>> = {
  simulator: 'Simulator',
  uat: 'UAT',
  production: 'Production',
};

/** In place of an address: the simulator inside the app, on whichever port it has today. */
export const BUILT_IN = 'built-in';

function wholeNumber(least: number, most: number): z.ZodNumber {
  const error = `give a whole number from ${least} to ${most}`;
  return z.number({ error }).int({ error }).min(least, { error }).max(most, { error });
}

function identifier(what: string, mostCharacters: number): z.ZodString {
  const error = `${what} has 1 to ${mostCharacters} letters, digits or punctuation marks, and no spaces`;
  return z.string({ error }).regex(new RegExp(`^[!-~]{1,${mostCharacters}}$`), { error });
}

const address = z.string().refine((text) => text === BUILT_IN || parseAddress(text), {
  error: (issue) => `"${issue.input}" is not HOST:PORT with a port from 1 to 65535`,
});

const common = {
  name: z.string().regex(/^\S(.{0,22}\S)?$/, { error: 'a name has 1 to 24 characters, with no space at either end' }),
  environment: z.enum(environments),
  /** The primary, then the backups. */
  addresses: z.array(address).min(1, { error: 'give an address' }).max(4, { error: 'give at most four addresses' }),
  /** The local address to connect from, or "" to let the system choose. */
  sourceAddress: z
    .string()
    .refine((text) => text === '' || z.ipv4().or(z.ipv6()).safeParse(text).success, {
      error: 'give one of this machine’s IP addresses, or leave it empty',
    })
    .default(''),
  /** The first is used where a request names none. */
  firms: z.array(identifier('a firm id', 5)).min(1, { error: 'give at least one firm id' }).max(50),
  heartbeatSeconds: wholeNumber(1, 300).default(30),
  messagesPerSecond: wholeNumber(1, 100_000).default(1000),
  cancelOnDisconnect: z.boolean().default(false),
  connectAtStart: z.boolean().default(true),
  defaults: ticketDefaultsSchema.default(noDefaults),
};

const utpSettings = z.strictObject({
  ...common,
  protocol: z.enum(['utp-1.4', 'utp-1.1']),
  login: identifier('a login', 12),
  branches: z
    .string()
    .superRefine((range, context) => {
      const parsed = parseBranchRange(range);
      if ('error' in parsed) context.addIssue(parsed.error);
    })
    .default('BWA-BWZ'),
  unsolicitedAcks: z.boolean().default(false),
  fillMessage: z.enum(['X.1', '2.1']).default('X.1'),
  /** API 1.1 has only F.1. */
  cancelMessage: z.enum(['F.1', 'F.2']).default('F.1'),
});

const LARGEST_CLORDID = 0xffff_ffff;
const FEWEST_ORDER_IDS = 10_000;

const ugwSettings = z
  .strictObject({
    ...common,
    ...ugwReadings,
    protocol: z.literal('ugw'),
    login: identifier('a login', 5),
    venue: z.enum(optionVenues).default('arca'),
    /** The options gateways require it. */
    cancelOnDisconnect: z.boolean().default(true),
    reports: z.enum(['concise', 'verbose']).default('concise'),
    logonMessage: z.enum(['A.1', 'A.2']).default('A.1'),
    firstOrderId: wholeNumber(1, LARGEST_CLORDID).default(1),
    lastOrderId: wholeNumber(1, LARGEST_CLORDID).default(LARGEST_CLORDID),
    /** The underlying of each root that is not named after it, such as SPX for SPXW. */
    underlyings: z
      .string()
      .max(2000)
      .refine(parseUnderlyings, { error: 'write ROOT=UNDERLYING pairs, such as SPXW=SPX, NDXP=NDX' })
      .default(''),
  })
  .refine(({ firstOrderId, lastOrderId }) => lastOrderId - firstOrderId >= FEWEST_ORDER_IDS, {
    path: ['lastOrderId'],
    error: `give a range of at least ${FEWEST_ORDER_IDS} ids`,
  });

export const sessionSettingsSchema = z
  .discriminatedUnion('protocol', [utpSettings, ugwSettings])
  .refine((settings) => settings.environment === 'simulator' || !settings.addresses.includes(BUILT_IN), {
    path: ['environment'],
    error: 'a session on the built-in simulator belongs to the simulator environment',
  })
  .refine((settings) => settings.addresses.length === 1 || !settings.addresses.includes(BUILT_IN), {
    path: ['addresses'],
    error: 'the built-in simulator has no backup address',
  })
  .refine(({ protocol, defaults: { capacity } }) => capacity === '' || capacity in capacitiesIn[protocol], {
    path: ['defaults', 'capacity'],
    error: 'this protocol has no such capacity',
  });

export type SessionSettings = z.output<typeof sessionSettingsSchema>;
export type UtpSettings = z.output<typeof utpSettings>;
export type UgwSettings = z.output<typeof ugwSettings>;

export function usesBuiltInSimulator(settings: Pick<SessionSettings, 'addresses'>): boolean {
  return settings.addresses[0] === BUILT_IN;
}

export function problemsIn(error: z.ZodError): Problem[] {
  return error.issues.map(({ path, message }) => ({
    code: 'bad-setting',
    field: path.join('.'),
    message,
    severity: 'error',
  }));
}
