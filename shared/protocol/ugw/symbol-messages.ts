import { char, filler, group, price, terminator, text, u8, u16, u32 } from '../fields';
import { message } from '../message';
import * as codes from './codes';
import { utcTime } from './utc-time';

/** Complex symbols. */
export const symbolMessages = [
  message(
    { id: 'R.1', name: 'Complex Symbol Request', from: 'client', typeCode: 0x5201, lengthBytes: 192 },
    {
      MsgSeqNum: u32,
      CompanyGroupID: text(5),
      SymbolRefID: u32,
      ExDestination: { ...u16, codes: codes.destinations },
      NumLegs: u8,
      Legs: group(
        5,
        {
          StrikePrice: price(4),
          LegRatioQty: u16,
          Symbol: text(8),
          StrikeDate: text(8),
          SecurityType: text(8),
          Side: char(codes.sides),
          PutCall: { ...u8, codes: codes.putOrCall },
          Filler: filler(1),
        },
        'NumLegs',
      ),
      Filler: filler(6),
      Terminator: terminator,
    },
  ),
  message(
    { id: 'r.1', name: 'Complex Symbol Ack', from: 'exchange', typeCode: 0x7201, lengthBytes: 220 },
    {
      MsgSeqNum: u32,
      SendingTime: utcTime,
      TransactionTime: utcTime,
      ComplexSymbol: text(21),
      SymbolRefID: u32,
      Side: char(codes.sides),
      SymbolRequestStatus: char(codes.symbolRequestStatuses),
      NumLegs: u8,
      Legs: group(
        5,
        {
          StrikePrice: price(4),
          LegRatioQty: u16,
          Symbol: text(8),
          StrikeDate: text(8),
          SecurityType: text(8),
          Side: char(codes.sides),
          PutCall: { ...u8, codes: codes.putOrCall },
          Filler: filler(1),
        },
        'NumLegs',
      ),
      Filler: filler(2),
      Terminator: terminator,
    },
  ),
] as const;
