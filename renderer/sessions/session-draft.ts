/** A session's settings while they are being edited, when numbers and lists are still text. */
import type { ProtocolId } from '#shared/protocol/protocol';
import { parseAddress } from '#shared/settings/address';
import {
  BUILT_IN,
  type Environment,
  type SessionSettings,
  usesBuiltInSimulator,
} from '#shared/settings/session-settings';
import { noDefaults, type TicketDefaults } from '#shared/settings/ticket-defaults';
import { typedQuantity } from '#shared/typed-numbers';
import { type DialectValues, dialectSettings } from './dialect-settings';

export interface SessionDraft extends TicketDefaults {
  readonly name: string;
  readonly protocol: ProtocolId;
  readonly target: Environment | typeof BUILT_IN;
  readonly host: string;
  readonly port: string;
  readonly backups: string;
  readonly sourceAddress: string;
  readonly login: string;
  readonly firms: string;
  readonly heartbeatSeconds: string;
  readonly messagesPerSecond: string;
  readonly cancelOnDisconnect: boolean;
  readonly connectAtStart: boolean;
  /** The settings that only some dialects have, by name. */
  readonly own: DialectValues;
}

export const newDraft: SessionDraft = {
  ...noDefaults,
  name: '',
  protocol: 'utp-1.4',
  target: 'uat',
  host: '',
  port: '',
  backups: '',
  sourceAddress: '',
  login: '',
  firms: '',
  heartbeatSeconds: '30',
  messagesPerSecond: '1000',
  cancelOnDisconnect: true,
  connectAtStart: true,
  own: {},
};

export function draftOf(settings: SessionSettings): SessionDraft {
  const {
    name,
    protocol,
    environment,
    addresses,
    sourceAddress,
    login,
    firms,
    heartbeatSeconds,
    messagesPerSecond,
    cancelOnDisconnect,
    connectAtStart,
    defaults,
    ...own
  } = settings;
  const primary = parseAddress(addresses[0] ?? '');
  return {
    ...{ name, protocol, sourceAddress, login, cancelOnDisconnect, connectAtStart, own },
    ...defaults,
    target: usesBuiltInSimulator(settings) ? BUILT_IN : environment,
    host: primary?.host ?? '',
    port: String(primary?.port ?? ''),
    backups: addresses.slice(1).join(', '),
    firms: firms.join(', '),
    heartbeatSeconds: String(heartbeatSeconds),
    messagesPerSecond: String(messagesPerSecond),
  };
}

function items(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** Text that is no number is passed on as it is, for the engine to refuse by name. */
function whole(text: string): number | string {
  const typed = typedQuantity(text);
  return 'value' in typed ? typed.value : text;
}

/** What the engine is asked to save. It does the checking. */
export function settingsOf(draft: SessionDraft): Record<string, unknown> {
  const { protocol, target, cancelOnDisconnect, connectAtStart } = draft;
  const host = draft.host.trim();
  const primary = `${host.includes(':') ? `[${host}]` : host}:${draft.port.trim()}`;
  const own = dialectSettings(protocol).map(({ name, usual }) => {
    const value = draft.own[name] ?? usual;
    return [name, typeof usual === 'number' ? whole(String(value)) : value];
  });
  return {
    ...Object.fromEntries(own),
    ...{ protocol, cancelOnDisconnect, connectAtStart },
    name: draft.name.trim(),
    environment: target === BUILT_IN ? 'simulator' : target,
    addresses: target === BUILT_IN ? [BUILT_IN] : [primary, ...items(draft.backups)],
    sourceAddress: target === BUILT_IN ? '' : draft.sourceAddress.trim(),
    login: draft.login.trim(),
    firms: items(draft.firms.toUpperCase()),
    heartbeatSeconds: whole(draft.heartbeatSeconds),
    messagesPerSecond: whole(draft.messagesPerSecond),
    defaults: {
      account: draft.account.trim(),
      capacity: draft.capacity,
      clearingFirm: draft.clearingFirm.trim().toUpperCase(),
    },
  };
}
