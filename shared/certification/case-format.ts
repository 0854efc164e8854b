/** The form of a case file. The loader and the JSON Schema both come from it. */
import * as z from 'zod';
import { type OrderStatus, statusWords } from '../orders/status';
import { protocolIds } from '../protocol/protocol';
import { optionVenues } from '../settings/ugw-readings';
import { controlSchema } from '../simulator/controls';
import { featureIds } from './features';

const MOST_CASES_IN_FILE = 500;
const MOST_STEPS = 500;
const MOST_TIMES = 5000;

/** The loader hands over every number as it was written, so that 20.10 and 2.1 stay exact. */
const scalar = z
  .union([z.string().max(4096), z.number()], { error: 'give a number or some text' })
  .meta({ id: 'scalar' })
  .transform((value) => String(value));
const words = scalar.pipe(z.string().min(1, 'write something here').max(1000));
const name = z
  .string()
  .regex(/^[A-Za-z]\w{0,31}$/, 'a name is a letter, then up to 31 letters or digits')
  .meta({ id: 'name' });

function numberFrom(least: number, most: number, pattern: RegExp, what: string): z.ZodType<number, string | number> {
  const inRange = (text: string): boolean => pattern.test(text) && Number(text) >= least && Number(text) <= most;
  return scalar.refine(inRange, `give ${what} from ${least} to ${most}`).transform(Number);
}

const seconds = numberFrom(0.01, 3600, /^\d*\.?\d+$/, 'a number of seconds');
const times = numberFrom(1, MOST_TIMES, /^\d+$/, 'a whole number');

export type Template = string | boolean | null | Template[] | { [name: string]: Template };
export type Templates = { [name: string]: Template };

const template: z.ZodType<Template> = z
  .lazy(() => z.union([scalar, z.boolean(), z.null(), z.array(template).max(100), z.record(z.string(), template)]))
  .meta({ id: 'value' });
const templates = z.record(z.string(), template);

const fields = z
  .union([templates, z.array(templates).max(20)], { error: 'give fields by name, or a list of such maps' })
  .transform((given): Templates => (Array.isArray(given) ? Object.assign({}, ...given) : given))
  .meta({ id: 'fields', description: 'Fields by name. A list of maps is merged, and the last one wins.' });

const party = z.enum(['us', 'contra']).meta({ id: 'party' });
export type PartyName = z.output<typeof party>;

const only = z
  .array(z.enum([...protocolIds, ...optionVenues]))
  .min(1)
  .meta({ id: 'only', description: 'The protocols or options exchanges that this applies to.' });
const keep = z.record(name, scalar);

/** Words for a kind of reply, whichever message carries it. */
export const replyWords = {
  ack: 'an ack',
  fill: 'a fill',
  out: 'a report that it is out',
  replaced: 'a report that it is replaced',
  reduced: 'a report that it is reduced',
  pending: 'a report that the request is pending',
  reject: 'a reject',
  bust: 'a bust',
  correction: 'a correction',
  logon: 'the logon to be accepted',
  closed: 'the line to close',
  nothing: 'nothing',
} as const;

const wanted = z.strictObject({
  reply: scalar.describe(`A message id, or one of: ${Object.keys(replyWords).join(', ')}.`),
  for: name.optional().describe('The request or order that it is about.'),
  by: party.optional().describe('Whose line it comes on.'),
  outgoing: z.boolean().optional().describe('A message that the session sends by itself, such as a heartbeat.'),
  fields: fields.optional(),
  keep: keep.optional().describe('Names for the values of its fields.'),
  times: times.optional(),
});
export type Wanted = z.output<typeof wanted>;

const oneWanted = z
  .union([scalar.transform((reply): Wanted => ({ reply })), wanted], { error: 'give a reply, such as ack or a.1' })
  .meta({ id: 'reply' });
const expect = z
  .union([oneWanted, z.array(oneWanted).min(1).max(100)], { error: 'give a reply, or a list of them' })
  .transform((given) => (Array.isArray(given) ? given : [given]))
  .meta({ id: 'expect', description: 'What should come back, in this order.' });

const common = { say: words.optional().describe('Plain words for the tester.'), only: only.optional() };
const awaiting = {
  ...common,
  expect: expect.optional(),
  within: seconds.optional().describe('The time limit, in seconds.'),
  anyOrder: z.boolean().optional(),
};

/** A request in the step's own words, which a rehearsal has no need to act on. */
export const ARRANGE = 'arrange';

const controlKinds = controlSchema.options.map(({ shape }) => shape.kind.value);

/** Each kind of step, by the key that marks it. `expect` and `keep` come last, since other steps may have them too. */
export const stepSchemas = {
  send: z.strictObject({
    send: scalar.describe('A message id, or "cancel" for the usual cancel of an order.'),
    as: z
      .union([name, z.array(name).min(1).max(2)], { error: 'give a name, or two for the sides of a cross' })
      .transform((given) => [given].flat())
      .optional()
      .describe('A name for later steps.'),
    for: name.optional().describe('The order to cancel or replace.'),
    by: party.optional(),
    fields: fields.optional(),
    unchecked: z.boolean().optional().describe('Send it past the rules, the limits and the pacing.'),
    times: times.optional(),
    keep: keep.optional(),
    ...awaiting,
  }),
  bytes: z.strictObject({
    bytes: scalar.pipe(z.string().regex(/^\s*([0-9a-f]{2}\s*)+$/i, 'give pairs of hex digits')),
    by: party.optional(),
    ...awaiting,
  }),
  ask: z.strictObject({
    ask: z.enum([...controlKinds, ARRANGE]).describe(`One of the simulator’s controls, or ${ARRANGE}.`),
    for: name.optional(),
    by: party.optional(),
    with: templates.optional(),
    ...awaiting,
  }),
  disconnect: z.strictObject({ disconnect: party, ...awaiting }),
  reconnect: z.strictObject({
    reconnect: party,
    from: scalar.optional().describe('The last reply that the logon claims to have had.'),
    logon: scalar.optional().describe('The logon’s message id.'),
    fields: fields.optional(),
    ...awaiting,
  }),
  check: z.strictObject({
    check: name,
    status: z.enum(Object.keys(statusWords) as OrderStatus[]).optional(),
    orderQty: scalar.optional(),
    cumQty: scalar.optional(),
    leavesQty: scalar.optional(),
    price: scalar.optional(),
    avgPx: scalar.optional(),
    within: seconds.optional(),
    ...common,
  }),
  expect: z.strictObject({ ...awaiting, expect, for: name.optional(), by: party.optional() }),
  keep: z.strictObject({ keep, ...common }),
};

export type StepKind = keyof typeof stepSchemas;
export type StepOf<Kind extends StepKind> = z.output<(typeof stepSchemas)[Kind]> & { readonly kind: Kind };
export type Step = { [Kind in StepKind]: StepOf<Kind> }[StepKind];

export const checkedValues = ['status', 'orderQty', 'cumQty', 'leavesQty', 'price', 'avgPx'] as const;

const rehearsal = z.strictObject({
  liquidity: z.boolean().optional(),
  throttle: numberFrom(1, 100_000, /^\d+$/, 'a whole number').optional(),
  gatewayHeartbeat: numberFrom(1, 300, /^\d+$/, 'a whole number').optional(),
  ownHeartbeat: numberFrom(1, 300, /^\d+$/, 'a whole number').optional(),
});

function caseSchemaOf<Item extends z.ZodType>(step: Item) {
  return z.strictObject({
    id: scalar.pipe(z.string().regex(/^[A-Za-z0-9][\w.-]{0,63}$/, 'an id has up to 64 letters, digits, . - or _')),
    title: words,
    basis: words.optional().describe('The part of the specification that the case comes from.'),
    only: only.optional(),
    uses: z.array(z.enum(featureIds)).default([]),
    rehearsal: rehearsal.default({}).describe('Settings for this case’s private simulator.'),
    each: z.array(templates).min(1).max(100).optional().describe('One case for each row; $name takes its values.'),
    steps: z.array(step).min(1).max(MOST_STEPS),
    finally: z.array(step).max(MOST_STEPS).default([]).describe('Steps that run even after a failure.'),
  });
}

function fileSchemaOf<Item extends z.ZodType>(item: Item) {
  return z.strictObject({
    topic: words,
    protocols: z.array(z.enum(protocolIds)).min(1),
    parameters: z.record(name, z.strictObject({ value: scalar, about: words })).default({}),
    defaults: z.record(z.string(), fields).default({}).describe('Fields for every message of an id, or of a letter.'),
    anchors: z.unknown().optional().describe('Not read. A place for YAML anchors.'),
    cases: z.array(item).min(1).max(MOST_CASES_IN_FILE),
  });
}

/** A file is read a level at a time, because a case's rows are filled in first, and each step is judged by its kind. */
export const fileSchema = fileSchemaOf(z.record(z.string(), z.unknown()));
export const caseSchema = caseSchemaOf(z.record(z.string(), z.unknown()));

export function caseFileJsonSchema(): object {
  const step = z.union(Object.values(stepSchemas)).meta({ id: 'step' });
  const rowValue = { $ref: '#/$defs/rowValue' };
  const schema = z.toJSONSchema(fileSchemaOf(caseSchemaOf(step)), {
    io: 'input',
    override({ jsonSchema: { properties = {} } }) {
      // Anything in a case may be a $name that its rows fill in.
      for (const [key, own] of 'cases' in properties ? [] : Object.entries(properties)) {
        if (typeof own === 'object') properties[key] = { description: own.description, anyOf: [own, rowValue] };
      }
    },
  });
  return {
    title: 'Buttonwood certification cases',
    ...schema,
    $defs: { ...schema.$defs, rowValue: { type: 'string', pattern: '\\$' } },
  };
}
