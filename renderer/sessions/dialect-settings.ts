import type { ProtocolId } from '#shared/protocol/protocol';

export type DialectValues = Readonly<Record<string, string | number | boolean | undefined>>;

/** A setting that only some dialects have. The kind of its usual value decides its control. */
export interface DialectSetting {
  readonly name: string;
  readonly label: string;
  readonly usual: string | number | boolean;
  readonly choices?: Readonly<Record<string, string>>;
  readonly hint?: string;
  /** A reading of an unclear passage, which few users will need to change. */
  readonly reading?: true;
}

const branches: DialectSetting = {
  name: 'branches',
  label: 'Branch codes',
  usual: 'BWA-BWZ',
  hint: 'Each branch gives 9,999 order ids a day. Give every workstation of a firm its own.',
};

const fillMessage: DialectSetting = {
  name: 'fillMessage',
  label: 'Fills',
  usual: 'X.1',
  choices: { 'X.1': 'Verbose (X.1)', '2.1': 'Short (2.1)' },
};

const byProtocol: Readonly<Record<ProtocolId, readonly DialectSetting[]>> = {
  'utp-1.1': [branches, fillMessage],
  'utp-1.4': [
    branches,
    fillMessage,
    { name: 'cancelMessage', label: 'Single cancels', usual: 'F.1', choices: { 'F.1': 'F.1', 'F.2': 'F.2' } },
    { name: 'unsolicitedAcks', label: 'Ask for an ack when an order’s exchange id changes', usual: false },
  ],
  ugw: [
    {
      name: 'venue',
      label: 'Exchange',
      usual: 'arca',
      choices: { arca: 'NYSE Arca Options', american: 'NYSE American Options' },
    },
    {
      name: 'reports',
      label: 'Reports',
      usual: 'concise',
      choices: { concise: 'Short messages', verbose: 'Verbose (2.2)' },
    },
    { name: 'firstOrderId', label: 'First order id', usual: 1 },
    {
      name: 'lastOrderId',
      label: 'Last order id',
      usual: 4_294_967_295,
      hint: 'Give every workstation of a firm its own range.',
    },
    {
      name: 'underlyings',
      label: 'Underlyings of roots',
      usual: '',
      hint: 'For roots not named after their underlying, such as SPXW=SPX, NDXP=NDX. Risk alerts name the underlying.',
    },
    { name: 'logonMessage', label: 'Logon', usual: 'A.1', choices: { 'A.1': 'A.1', 'A.2': 'Bitmap (A.2)' } },
    {
      name: 'creditSign',
      label: 'Price of a credit',
      usual: 'negative',
      choices: { negative: 'Negative', positive: 'Positive' },
      reading: true,
    },
    {
      name: 'gtcReplace',
      label: 'A GTC order is replaced as',
      usual: 'original',
      choices: { original: 'GTC', day: 'Day' },
      reading: true,
    },
    {
      name: 'complexLocalOrAway',
      label: 'LocalOrAway in D.4',
      usual: 'byte',
      choices: { byte: 'A byte', digit: 'An ASCII digit' },
      reading: true,
    },
    {
      name: 'corporateAction',
      label: 'CorporateAction',
      usual: 'digit',
      choices: { digit: 'An ASCII digit', byte: 'A byte' },
      reading: true,
    },
  ],
};

export function dialectSettings(protocol: ProtocolId): readonly DialectSetting[] {
  return byProtocol[protocol];
}
