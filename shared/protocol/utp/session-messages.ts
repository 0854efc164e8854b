import { char, filler, i32, profile, text, u16, u32 } from '../fields';
import { message } from '../message';
import * as codes from './codes';
import { replayFrom } from './explained-fields';

/** NYSE UTPDirect (CCG Binary) API Specification, section 5. */
export const sessionMessages = [
  message(
    { id: 'A.1', name: 'Logon', from: 'both', typeCode: 0x0021, lengthBytes: 60 },
    {
      MsgSeqNum: u32,
      LastMsgSeqNumReceived: replayFrom,
      SenderCompID: text(12),
      MessageVersionProfile: profile(32),
      CancelOnDisconnect: char(codes.cancelOnDisconnect),
      UnsolicitedAckSubscription: char(codes.subscription),
      Filler: filler(2),
    },
  ),
  message(
    { id: 'L.1', name: 'Logon Reject', from: 'exchange', typeCode: 0x0141, lengthBytes: 60 },
    {
      MsgSeqNum: u32,
      LastMsgSeqNumReceived: i32,
      LastMsgSeqNumSent: u32,
      RejectType: { ...u16, codes: codes.logonRejects },
      Text: text(40),
      Filler: filler(2),
    },
  ),
  message(
    { id: '1.1', name: 'Test Request', from: 'both', typeCode: 0x0011, lengthBytes: 8 },
    {
      MsgSeqNum: u32,
    },
  ),
  message(
    { id: '0.1', name: 'Heartbeat', from: 'both', typeCode: 0x0001, lengthBytes: 8 },
    {
      MsgSeqNum: u32,
    },
  ),
] as const;
