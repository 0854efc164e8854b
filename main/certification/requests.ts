/** What a step sends or asks for, from what its case says. */
import type { StepOf, Template, Templates } from '#shared/certification/case-format';
import { nearest } from '#shared/filter/nearest';
import type { FieldValues, MessageLine, MessageSpec } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { type Control, controlSchema } from '#shared/simulator/controls';
import { decode } from '../codec/decode';
import { encode, FieldError, type UncheckedLine } from '../codec/encode';
import { type Case, type Path, StepError } from './case';
import { fieldIn, fieldsFrom, isTemplates, type Lookup, resolve } from './values';

/** In place of a message id: whichever cancel the session would use for the order. */
export const CANCEL = 'cancel';

/** What a replace does not take over from its order: the session fills in ids, and the codec scales and counts. */
const NOT_INHERITED = /^(MsgSeqNum|NumLegs|PriceScale|(Orig)?(ClOrdID|ClientOrderID)|(ME)?OrderID)$/;
const NUMBERS_IN_CONTROLS = new Set(['qty', 'code', 'count', 'ms', 'speed', 'request']);

export function specNamed(protocol: Protocol, id: string, sender: 'client' | 'exchange', path: Path): MessageSpec {
  const spec = protocol.byId.get(id);
  if (spec && (spec.from === sender || spec.from === 'both')) return spec;
  if (spec) throw new StepError(path, `${id} is not sent by the ${sender}`);
  const meant = nearest(id, [...protocol.byId.keys()]);
  throw new StepError(path, `${protocol.name} has no message "${id}"${meant ? `; did you mean ${meant}?` : ''}`);
}

/** Through the codec and back, which checks every value and gives the line all its fields. */
export function checkedLine(protocol: Protocol, line: UncheckedLine, path: Path = ['fields']): MessageLine {
  try {
    return decode(protocol, encode(protocol, line)) ?? { type: line.type, fields: {} };
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const within = error.field.split(/[.[\]]+/).filter(Boolean);
    throw new StepError([...path, ...within.map((key) => (/^\d+$/.test(key) ? Number(key) : key))], error.reason);
  }
}

/** Those of the values that the message has room for, in its groups too. */
function fitting<Values extends Templates | FieldValues>(table: MessageSpec['fields'], values: Values): Values {
  const entries = Object.entries(values).flatMap(([name, value]) => {
    const field = fieldIn(table, name);
    if (field?.kind !== 'group' || !Array.isArray(value)) return field ? [[name, value]] : [];
    return [[name, value.map((item) => (isTemplates(item) ? fitting(field.item, item) : item))]];
  });
  return Object.fromEntries(entries);
}

function inherited(spec: MessageSpec, fields: FieldValues): FieldValues {
  return Object.fromEntries(Object.entries(fitting(spec.fields, fields)).filter(([name]) => !NOT_INHERITED.test(name)));
}

/** The file's defaults, under what the message takes over from its order, under the step's own fields. */
export function requestLine(
  protocol: Protocol,
  { defaults }: Pick<Case, 'defaults'>,
  type: string,
  { fields = {} }: Pick<StepOf<'send'>, 'fields'>,
  lookup: Lookup,
  base: FieldValues = {},
): UncheckedLine {
  const spec = specNamed(protocol, type, 'client', ['send']);
  const usual = (key: string): Record<string, unknown> => {
    const templates = Object.hasOwn(defaults, key) ? defaults[key] : undefined;
    return fieldsFrom(type, spec.fields, fitting(spec.fields, templates ?? {}), lookup, ['defaults', key]);
  };
  const own = fieldsFrom(type, spec.fields, fields, lookup, ['fields']);
  return { type, fields: { ...usual(type.charAt(0)), ...usual(type), ...inherited(spec, base), ...own } };
}

/** The session's own logon, as another variant or with other fields. */
export function logonLine(
  protocol: Protocol,
  usual: MessageLine,
  { logon: type = usual.type, fields = {} }: StepOf<'reconnect'>,
  lookup: Lookup,
): MessageLine {
  const spec = specNamed(protocol, type, 'client', ['logon']);
  const { [spec.bitmapField ?? '']: _bitmap, ...kept } = fitting(spec.fields, usual.fields);
  const own = fieldsFrom(type, spec.fields, fields, lookup, ['fields']);
  return checkedLine(protocol, { type, fields: { ...kept, ...own } });
}

function controlValue(key: string, template: Template, lookup: Lookup, path: Path): unknown {
  if (Array.isArray(template)) return template.map((item, at) => controlValue(key, item, lookup, [...path, at]));
  if (isTemplates(template)) {
    return Object.fromEntries(
      Object.entries(template).map(([name, item]) => [name, controlValue(name, item, lookup, [...path, name])]),
    );
  }
  if (typeof template !== 'string') return template;
  // Any number will do for checking the form of a value that the run has yet to give.
  const text = resolve(template, lookup, path) ?? '1';
  return NUMBERS_IN_CONTROLS.has(key) ? Number(text) : text;
}

/** `subject` is added where the control has a place for it. */
export function controlOf(
  protocol: Protocol,
  { ask: kind, with: given = {} }: StepOf<'ask'>,
  lookup: Lookup,
  subject: { readonly login?: string; readonly clOrdId?: string } = {},
): Control {
  const shape = controlSchema.options.find((option) => option.shape.kind.value === kind)?.shape ?? {};
  const { fields, ...rest } = given;
  const control: Record<string, unknown> = {
    ...Object.fromEntries(Object.entries(subject).filter(([key]) => key in shape)),
    ...Object.assign({}, controlValue('', rest, lookup, ['with'])),
    kind,
  };
  if (kind === 'send') {
    const spec = specNamed(protocol, String(control.type), 'exchange', ['with', 'type']);
    const values = fieldsFrom(spec.id, spec.fields, isTemplates(fields) ? fields : {}, lookup, ['with', 'fields']);
    control.fields = checkedLine(protocol, { type: spec.id, fields: values }, ['with', 'fields']).fields;
  } else if (fields !== undefined) control.fields = fields;
  const parsed = controlSchema.safeParse(control);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const stray = issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const message = stray.length > 0 ? `${kind} takes no such value` : (issue?.message ?? '');
  throw new StepError(['with', ...(issue?.path ?? []), ...stray], message);
}
