/** What a logon is granted ("Message Version Profile" and "Session Profile Bit Map"). */
import type { MessageLine } from '#shared/protocol/message';
import type { LogonSignal } from '../../dialects/dialect';
import type { Member } from '../venue';

const VERBOSE = '2.2';
/** The profile, cancel on disconnect and the default instruction are always in an A.2 reply. */
const CONSTANT_BITS = 0b0111;
const KNOWN_BITS = 0b1111;

export function logonReply({ type, fields }: MessageLine, signal: LogonSignal, lastReceived: number): MessageLine {
  const bitmap = Number(fields.SessionProfileBitmap ?? 0);
  // The bit map table gives the verbose format as the default when an A.2 has no profile at all.
  const verbose = signal.profile.includes(VERBOSE) || (type === 'A.2' && (bitmap & 1) === 0);
  const granted = {
    LastMsgSeqNumReceived: Math.min(lastReceived, 0x7fff_ffff),
    UserName: printable(signal.login),
    MessageVersionProfile: ['L.1', 'a.1', 'E.1', verbose ? VERBOSE : '2.1', '4.1', '5.1', '8.1', '6.1', 'C.1'],
    CancelOnDisconnect: signal.cancelOnDisconnect ? 1 : 0,
  };
  if (type === 'A.1') return { type, fields: { ...granted, Symbology: 2 } };
  return {
    type,
    fields: {
      ...granted,
      SessionProfileBitmap: (bitmap & KNOWN_BITS) | CONSTANT_BITS,
      DefaultExtendedExecInst: fields.DefaultExtendedExecInst === 'A' ? 'A' : '',
      ...(fields.DefaultProactiveIfLocked && {
        DefaultProactiveIfLocked: printable(String(fields.DefaultProactiveIfLocked)),
      }),
    },
  };
}

export function isVerbose({ logon }: Member): boolean {
  const profile: unknown = logon.fields.MessageVersionProfile;
  return Array.isArray(profile) && profile.includes(VERBOSE);
}

/** A client's own bytes come back to it in some replies, which hold only ASCII. */
export function printable(text: string): string {
  return text.replaceAll('’', "'").replace(/[^ -~]/g, '?');
}
