/** What any input comes to, whether it was a capture, hex text, raw bytes or a tap. */
import type { Direction } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { type Address, formatAddress } from '#shared/settings/address';

export interface Connection {
  /** CLIENT>GATEWAY, with `#2` and so on where the same ports are used again. */
  readonly name: string;
  readonly client: Address;
  readonly gateway: Address;
}

export function connectionOf(client: Address, gateway: Address, use = 1): Connection {
  return { name: `${formatAddress(client)}>${formatAddress(gateway)}${use > 1 ? `#${use}` : ''}`, client, gateway };
}

/** Bare frames have no connection and no time, and a message that either side may send then has no direction. */
export interface Place {
  readonly connection?: Connection;
  readonly direction?: Direction;
  readonly timeUs?: number;
}

export interface SeenFrame extends Place {
  readonly kind: 'frame';
  readonly protocol: Protocol;
  /** Whole, though its type may be one that the protocol does not have. */
  readonly frame: Buffer;
  /** Counted from the first byte that its side of the connection is known to have sent. */
  readonly offset: number;
}

/** Bytes of a stream that are missing or are not messages. */
interface StreamFault extends Place {
  readonly kind: 'fault';
  readonly protocol: Protocol;
  readonly reason: string;
  readonly offset: number;
  /** The first of them; empty for a hole. */
  readonly bytes: Buffer;
}

/** Something wrong with the file itself. Its offset is in the file, once unzipped or read from hex. */
export interface Damage {
  readonly kind: 'damage';
  readonly reason: string;
  readonly offset: number;
}

interface Closing extends Place {
  readonly kind: 'closed';
  readonly connection: Connection;
  readonly reason: string;
}

/** Ends a capture in which no connection spoke a gateway's protocol. */
export interface NoTraffic {
  readonly kind: 'no-traffic';
  readonly packets: number;
  readonly connectionCount: number;
  /** The first of them. */
  readonly connections: readonly { readonly name: string; readonly payloadBytes: number }[];
}

export type Traffic = SeenFrame | StreamFault | Damage | Closing | NoTraffic;
