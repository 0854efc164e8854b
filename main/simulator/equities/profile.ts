import type { Protocol } from '#shared/protocol/protocol';

/** What a logon's profile comes to: each kind of reply in the variant asked for, or else in the default one. */
export function grantedProfile(protocol: Protocol, asked: readonly string[]): string[] {
  const pick = (usual: string, other: string): string =>
    protocol.byId.has(other) && asked.includes(other) && !asked.includes(usual) ? other : usual;
  const fill = protocol.id === 'utp-1.1' ? pick('X.1', '2.1') : pick('2.1', 'X.1');
  return ['A.1', 'L.1', 'a.1', '4.1', 'E.1', '5.1', pick('6.1', '6.2'), 'C.1', fill, '8.1'];
}
