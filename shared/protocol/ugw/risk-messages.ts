import { char, filler, terminator, text, u16, u32 } from '../fields';
import { message } from '../message';
import * as codes from './codes';
import { utcTime } from './utc-time';

/** Risk mitigation. */
export const riskMessages = [
  message(
    { id: 'X.1', name: 'Risk Mitigation Request', from: 'client', typeCode: 0x5801, lengthBytes: 36 },
    {
      MsgSeqNum: u32,
      CompanyGroupID: text(5),
      Symbol: text(8),
      RiskMgmtID: u32,
      UserLimit: u32,
      ExDestination: { ...u16, codes: codes.destinations },
      RiskType: char(codes.riskTypes),
      RiskAction: char(codes.riskActions),
      Filler: filler(2),
      Terminator: terminator,
    },
  ),
  message(
    { id: 'x.1', name: 'Risk Mitigation Ack', from: 'exchange', typeCode: 0x7801, lengthBytes: 80 },
    {
      MsgSeqNum: u32,
      SendingTime: utcTime,
      Symbol: text(8),
      RiskMgmtID: u32,
      UserLimit: u32,
      RiskType: char(codes.riskTypes),
      RiskStatus: char(codes.riskStatuses),
      RiskRequestStatus: char(codes.riskRequestStatuses),
      Text: text(40),
      Filler: filler(4),
      Terminator: terminator,
    },
  ),
  message(
    { id: '7.1', name: 'Risk Mitigation Alert', from: 'exchange', typeCode: 0x3701, lengthBytes: 40 },
    {
      MsgSeqNum: u32,
      SendingTime: utcTime,
      Symbol: text(8),
      UserLimit: u32,
      ExDestination: { ...u16, codes: codes.destinations },
      RiskType: char(codes.alertRiskTypes),
      RiskStatus: char(codes.alertRiskStatuses),
      Filler: filler(7),
      Terminator: terminator,
    },
  ),
] as const;
