import { meaningOf } from '#shared/protocol/fields';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import type { LoginConfig } from '#shared/simulator/config';
import type { LogonSignal } from '../dialects/dialect';
import type { Account } from './exchange';

const INVALID_SEQUENCE = 2;
const SESSION_EXISTS = 3;
const SESSION_DISABLED = 4;
const WRONG_CONNECTION_TYPE = 5;
const INVALID_ADDRESS = 10;

/** Decides who may log on. */
export class Doorkeeper {
  /** What a tester has asked for, by login. `undefined` stands for whoever comes next. */
  readonly planned = new Map<string | undefined, { readonly code: number; count: number }>();

  constructor(
    private readonly protocol: Protocol,
    private readonly logins: readonly LoginConfig[] | undefined,
  ) {}

  /** The Logon Reject, unless the logon is good. */
  refusal(signal: LogonSignal, peer: string, account: Account | undefined): MessageLine | undefined {
    const sentCount = account?.replies.length ?? 0;
    const code =
      this.plannedCode(signal.login) ??
      this.configuredCode(signal.login, peer) ??
      (account?.connected ? SESSION_EXISTS : undefined) ??
      (signal.lastReceived > sentCount || signal.lastReceived < -1 ? INVALID_SEQUENCE : undefined);
    if (code === undefined) return undefined;
    const counts = { LastMsgSeqNumReceived: (account?.lastReceivedSeq ?? 0) | 0, LastMsgSeqNumSent: sentCount };
    return { type: 'L.1', fields: { ...counts, RejectType: code, Text: this.meaning(code) ?? `Code ${code}` } };
  }

  private meaning(code: number): string | undefined {
    return meaningOf(this.protocol.byId.get('L.1')?.fields.RejectType?.codes, code);
  }

  private plannedCode(login: string): number | undefined {
    const key = this.planned.has(login) ? login : undefined;
    const plan = this.planned.get(key);
    if (plan && --plan.count === 0) this.planned.delete(key);
    return plan?.code;
  }

  private configuredCode(name: string, peer: string): number | undefined {
    const config = this.logins?.find(({ login }) => login === name);
    if (name === '' || config?.disabled || (this.logins && !config)) return SESSION_DISABLED;
    if (config?.protocol && config.protocol !== this.protocol.id) return WRONG_CONNECTION_TYPE;
    const address = peer.replace(/^::ffff:|:\d+$/g, '');
    if (!config?.addresses || config.addresses.includes(address)) return undefined;
    // Only UGW has a code for this.
    return this.meaning(INVALID_ADDRESS) ? INVALID_ADDRESS : SESSION_DISABLED;
  }
}
