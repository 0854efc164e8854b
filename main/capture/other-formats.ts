import { UserError } from '#shared/problem';

const UNPACK = 'Unpack it first; only gzip is read as it is';
const CONVERT = 'Convert it first, as with editcap -F pcapng';

/** By their first bytes, in hex. None begins as a message of either protocol does. */
const otherFormats = [
  ['504b0304', 'a zip archive', UNPACK],
  ['377abcaf271c', 'a 7-Zip archive', UNPACK],
  ['425a68', 'packed with bzip2', UNPACK],
  ['fd377a585a00', 'packed with xz', UNPACK],
  ['28b52ffd', 'packed with Zstandard', UNPACK],
  ['04224d18', 'packed with LZ4', UNPACK],
  ['736e6f6f70', 'a snoop capture', CONVERT],
  ['474d4255', 'a Network Monitor capture', CONVERT],
  ['34cdb2a1', 'a modified pcap', CONVERT],
] as const;

/** Such a file would otherwise be taken for raw frames, and give a page of errors that name no cause. */
export function refuseOtherFormats(head: Buffer): void {
  const start = head.toString('hex', 0, 8);
  const [, what, remedy] = otherFormats.find(([magic]) => start.startsWith(magic)) ?? [];
  if (what) throw new UserError(`The input is ${what}. ${remedy}`);
}
