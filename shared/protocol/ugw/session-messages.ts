import { char, filler, i32, profile, terminator, text, u8, u16, u32 } from '../fields';
import { message } from '../message';
import * as codes from './codes';

/** The session layer. */
export const sessionMessages = [
  message(
    { id: 'A.1', name: 'Logon', from: 'both', typeCode: 0x4101, lengthBytes: 48 },
    {
      MsgSeqNum: u32,
      LastMsgSeqNumReceived: i32,
      UserName: text(5),
      Symbology: { ...u8, codes: codes.symbologies },
      MessageVersionProfile: profile(28),
      CancelOnDisconnect: { ...u8, codes: codes.cancelOnDisconnect },
      Terminator: terminator,
    },
  ),
  message(
    {
      id: 'A.2',
      name: 'Logon (Bitmap Profile)',
      from: 'both',
      typeCode: 0x4102,
      lengthBytes: 53,
      bitmapField: 'SessionProfileBitmap',
    },
    {
      MsgSeqNum: u32,
      LastMsgSeqNumReceived: i32,
      SessionProfileBitmap: u32,
      UserName: text(5),
      MessageVersionProfile: { ...profile(28), presentIfMask: 1 },
      CancelOnDisconnect: { ...u8, codes: codes.cancelOnDisconnect, presentIfMask: 2 },
      DefaultExtendedExecInst: { ...char(codes.defaultExtendedExecInsts), presentIfMask: 4 },
      DefaultProactiveIfLocked: { ...char(codes.proactiveIfLocked), presentIfMask: 8 },
      Terminator: terminator,
    },
  ),
  message(
    { id: 'L.1', name: 'Logon Reject', from: 'exchange', typeCode: 0x4c01, lengthBytes: 60 },
    {
      MsgSeqNum: u32,
      LastMsgSeqNumReceived: i32,
      LastMsgSeqNumSent: u32,
      RejectType: { ...u16, codes: codes.logonRejects },
      Text: text(40),
      Filler: filler(1),
      Terminator: terminator,
    },
  ),
  message(
    { id: '1.1', name: 'Test Request', from: 'both', typeCode: 0x3101, lengthBytes: 12 },
    {
      MsgSeqNum: u32,
      Filler: filler(3),
      Terminator: terminator,
    },
  ),
  message(
    { id: '0.1', name: 'Heartbeat', from: 'both', typeCode: 0x3001, lengthBytes: 12 },
    {
      MsgSeqNum: u32,
      Filler: filler(3),
      Terminator: terminator,
    },
  ),
] as const;
