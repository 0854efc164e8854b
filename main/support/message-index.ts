import type { Pin } from '#shared/filter/pins';
import { shortOrderId } from '#shared/orders/short-order-id';
import type { FieldValues, MessageLine } from '#shared/protocol/message';

const indexedFields = new Set(['Symbol', 'ClientOrderID', 'OrigClientOrderID', 'ClOrdID', 'OrigClOrdID', 'OrderID']);
/** The filter language's own names for what is indexed. */
const indexedFacts = new Set(['order', 'type']);
const WORDS = 4;
const FIRST_CAPACITY = 1 << 14;

/** FNV-1a with its bits stirred. An order id hashes alike with its date and without. */
function hashOf(value: string): number {
  const text = shortOrderId(value);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

function bitOf(hash: number, word: number): number {
  return 1 << ((hash >>> (word * 8)) & 31);
}

function bitsOf(value: string): number[] {
  const hash = hashOf(value);
  return Array.from({ length: WORDS }, (_, word) => bitOf(hash, word));
}

/** Each choice lists the bits of its values, and is met by any one of them. */
function hasEach(signatures: Int32Array, at: number, choices: readonly Int32Array[]): boolean {
  for (const bits of choices) {
    let found = false;
    for (let value = 0; value < bits.length && !found; value += WORDS) {
      let word = 0;
      while (word < WORDS && ((signatures[at + word] ?? 0) & (bits[value + word] ?? 0)) !== 0) word++;
      found = word === WORDS;
    }
    if (!found) return false;
  }
  return true;
}

/**
 * Rules entries out of a search without reading them. Each has a 128-bit Bloom filter of its type, symbols and
 * order ids, so a million take 17 MB.
 */
export class MessageIndex {
  private signatures = new Int32Array(FIRST_CAPACITY * WORDS);
  private routine = new Uint8Array(FIRST_CAPACITY);
  private firstId = 0;
  private count = 0;

  /** Entries are added in the order of their ids. */
  add(id: number, isRoutine: boolean, line: MessageLine | undefined): void {
    if (this.count === 0 || id !== this.firstId + this.count) [this.firstId, this.count] = [id, 0];
    if (this.count === this.routine.length) this.grow();
    this.routine[this.count] = isRoutine ? 1 : 0;
    this.signatures.fill(0, this.count * WORDS, (this.count + 1) * WORDS);
    if (line) {
      this.sign(line.type);
      this.signFields(line.fields);
    }
    this.count++;
  }

  covers(id: number): boolean {
    return id >= this.firstId && id < this.firstId + this.count;
  }

  isRoutine(id: number): boolean {
    return this.routine[id - this.firstId] === 1;
  }

  /** Gives the first id, from `fromId` on its way to `endId`, that is not known to miss the pins; or else `endId`. */
  sieve(pins: readonly Pin[]): (fromId: number, endId: number) => number {
    const choices = pins
      .filter(({ field }) => indexedFields.has(field) || indexedFacts.has(field))
      .map(({ values }) => Int32Array.from(values.flatMap(bitsOf)));
    return (fromId, endId) => {
      const { signatures, firstId, count } = this;
      const way = Math.sign(endId - fromId);
      let id = fromId;
      while (id !== endId && id >= firstId && id < firstId + count) {
        if (hasEach(signatures, (id - firstId) * WORDS, choices)) break;
        id += way;
      }
      return id;
    };
  }

  private signFields(fields: FieldValues): void {
    for (const name in fields) {
      const value = fields[name];
      if (Array.isArray(value)) {
        for (const item of value) if (typeof item === 'object') this.signFields(item);
      } else if (indexedFields.has(name)) this.sign(String(value));
    }
  }

  private sign(value: string): void {
    const at = this.count * WORDS;
    const hash = hashOf(value);
    for (let word = 0; word < WORDS; word++) {
      this.signatures[at + word] = (this.signatures[at + word] ?? 0) | bitOf(hash, word);
    }
  }

  private grow(): void {
    const { signatures, routine } = this;
    this.signatures = new Int32Array(signatures.length * 2);
    this.signatures.set(signatures);
    this.routine = new Uint8Array(routine.length * 2);
    this.routine.set(routine);
  }
}
