import type { Address } from '#shared/settings/address';

/** One end of a connection. After `close` none of its handlers is called again. */
export interface Link {
  write(bytes: Buffer): void;
  /** Bytes written that the peer has not yet taken. */
  unsentBytes(): number;
  close(): void;
}

export interface LinkHandlers {
  received(chunk: Buffer): void;
  closed(reason: string): void;
}

export interface Listener {
  readonly address: Address;
  close(): void;
}

/** The transport, handed to all logic so that a test can cut a line at any byte. */
export interface Network {
  /** `sourceAddress` may be empty. A connection that cannot be made is reported as closed. */
  connect(address: Address, sourceAddress: string, handlers: LinkHandlers & { opened(): void }): Link;
  listen(address: Address, accept: (link: Link, peer: string) => LinkHandlers): Promise<Listener>;
}
