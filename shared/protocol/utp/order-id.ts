/** Order ids, `BBB NNNN/MMDDYYYY`: a branch, a number and the trading day (section 6.1). */
import { isDay } from '../../new-york-time';

export const IDS_PER_BRANCH = 9999;

const reservedBranches = new Set(['HMQ', 'QQQ', 'RRR', 'TTT', 'YYY', 'ZYX', 'ZYY', 'ZYZ', 'ZZZ']);

export interface OrderId {
  readonly branch: string;
  readonly number: number;
  readonly day: string;
}

export function isReservedBranch(branch: string): boolean {
  return reservedBranches.has(branch);
}

export function formatOrderId({ branch, number, day }: OrderId): string {
  return `${branch} ${String(number).padStart(4, '0')}/${day.slice(5, 7)}${day.slice(8)}${day.slice(0, 4)}`;
}

export function parseOrderId(id: string): OrderId | undefined {
  const [, branch, number, month, date, year] = /^([A-Z]{2,3}) (\d{4})\/(\d\d)(\d\d)(\d{4})$/.exec(id) ?? [];
  const day = `${year}-${month}-${date}`;
  return branch && Number(number) > 0 && isDay(day) ? { branch, number: Number(number), day } : undefined;
}

/** The usable branches of "BWA" or "BWA-BWZ", in order; or why the range is wrong. */
export function parseBranchRange(range: string): { branches: string[] } | { error: string } {
  const [, first, last = first] = /^([A-Z]{2,3})(?:-([A-Z]{2,3}))?$/.exec(range) ?? [];
  if (!first || !last) return { error: 'write two or three letters, or a range such as BWA-BWZ' };
  if (first.length !== last.length) return { error: 'both ends of the range need the same number of letters' };
  if (first > last) return { error: `${first} comes after ${last}; write ${last}-${first}` };
  const branches: string[] = [];
  for (let rank = Number.parseInt(first, 36); rank <= Number.parseInt(last, 36); rank++) {
    const branch = rank.toString(36).toUpperCase();
    if (!/\d/.test(branch) && !isReservedBranch(branch)) branches.push(branch);
  }
  return branches.length > 0 ? { branches } : { error: `${range} is reserved by the exchange; choose another branch` };
}
