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

  /** A test that is false only for a covered entry which cannot satisfy the pins. */
  sieve(pins: readonly Pin[]): (id: number) => boolean {
    const hashes = pins
      .filter(({ field }) => indexedFields.has(field) || indexedFacts.has(field))
      .map(({ values }) => values.map(hashOf));
    return (id) => {
      for (const choices of hashes) if (!this.hasAny(id, choices)) return false;
      return true;
    };
  }

  private hasAny(id: number, hashes: readonly number[]): boolean {
    const at = (id - this.firstId) * WORDS;
    for (const hash of hashes) {
      let word = 0;
      while (word < WORDS && ((this.signatures[at + word] ?? 0) & bitOf(hash, word)) !== 0) word++;
      if (word === WORDS) return true;
    }
    return false;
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
