import type { MessageSpec } from './message';

export const protocolIds = ['utp-1.4', 'utp-1.1', 'ugw'] as const;
export type ProtocolId = (typeof protocolIds)[number];

export interface Protocol {
  readonly id: ProtocolId;
  readonly name: string;
  readonly messages: readonly MessageSpec[];
  readonly byId: ReadonlyMap<string, MessageSpec>;
  readonly byTypeCode: ReadonlyMap<number, MessageSpec>;
  /** The byte that ends every frame, where the protocol has one. */
  readonly terminator?: number;
}

export function defineProtocol(definition: Omit<Protocol, 'byId' | 'byTypeCode'>): Protocol {
  return {
    ...definition,
    byId: new Map(definition.messages.map((spec) => [spec.id, spec])),
    byTypeCode: new Map(definition.messages.map((spec) => [spec.typeCode, spec])),
  };
}

/** How a type code that no table lists is written, in a profile or a message list. */
export function unknownTypeName(typeCode: number): string {
  return `0x${typeCode.toString(16).padStart(4, '0')}`;
}
