/** Rules that look at one field alone, shared by orders and cancels. */
import { listed } from '../../words';
import { meaningOf } from '../fields';
import type { FieldValues } from '../message';
import { isReservedBranch, parseOrderId } from './order-id';
import type { Rule } from './rule';
import { isSymbol, suffixMeaning, suffixOf } from './symbol';

type FieldRule = Rule<FieldValues>;

function textOf(fields: FieldValues, field: string): string {
  const value = fields[field];
  return typeof value === 'string' ? value : String(value ?? '');
}

export function required(field: string, what: string, pillarReason: string): FieldRule {
  return { field, reject: [3001, pillarReason], broken: (fields) => !textOf(fields, field) && `${what} is required` };
}

/** The value must be one that this variant's own table lists, in this version. */
export function listedCode(field: string, pillarReason: string, reason = 3000): FieldRule {
  return {
    field,
    reject: [reason, pillarReason],
    broken: (fields, { spec, version }) => {
      const value = textOf(fields, field);
      const codes = value !== '' && spec.fields[field]?.codes;
      if (!codes || meaningOf(codes, value)) return false;
      return `${spec.id} in API ${version.slice(4)} has no code "${value}" here; it takes ${listed(Object.keys(codes))}`;
    },
  };
}

export function noControlCharacters(field: string, pillarReason: string): FieldRule {
  return {
    field,
    reject: [3000, pillarReason],
    broken: (fields) => {
      const text = textOf(fields, field);
      return text !== '' && /\p{Cc}/u.test(text) && 'control characters are not allowed';
    },
  };
}

function wellFormedId(field: string): FieldRule[] {
  return [
    {
      field,
      reject: [4006, 'R011'],
      broken: (fields) => {
        const id = textOf(fields, field);
        return (
          id !== '' && !parseOrderId(id) && `"${id}" is not of the form BBB NNNN/MMDDYYYY, with a number from 0001`
        );
      },
    },
    {
      field,
      reject: [4008, 'R011'],
      broken: (fields) => {
        const id = textOf(fields, field);
        const branch = id[3] === ' ' ? id.slice(0, 3) : '';
        return isReservedBranch(branch) && `branch ${branch} is reserved by the exchange`;
      },
    },
  ];
}

export const symbolRules: FieldRule[] = [
  required('Symbol', 'a symbol', 'R020'),
  {
    field: 'Symbol',
    reject: [4001, 'R020'],
    broken: (fields) => !isSymbol(textOf(fields, 'Symbol')) && 'use capitals, with one space before a suffix: BRK A',
  },
  {
    field: 'Symbol',
    broken: (fields) => {
      const symbol = textOf(fields, 'Symbol');
      return !!suffixOf(symbol) && !suffixMeaning(symbol) && `${suffixOf(symbol)} is not a listed suffix`;
    },
  },
];

export const sideRules: FieldRule[] = [required('Side', 'a side', 'R019'), listedCode('Side', 'R019')];

export const senderRules: FieldRule[] = [
  required('OnBehalfOfCompID', 'a firm mnemonic', 'R006'),
  noControlCharacters('Account', 'R010'),
  noControlCharacters('SenderSubID', 'R002'),
  ...wellFormedId('ClientOrderID'),
  ...wellFormedId('OrigClientOrderID'),
];
