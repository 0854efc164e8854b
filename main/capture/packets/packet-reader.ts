import { counted } from '#shared/words';
import type { Damage } from '../traffic';
import { DamagedCapture, type Packet, type PacketFormat } from './packet-format';

/** Cuts a file into packets as it arrives, holding less than one record between calls. */
export class PacketReader {
  packets = 0;
  /** Where in the file the next record starts. */
  offset = 0;
  /** Why reading has stopped, once it has. */
  damage: Damage | undefined;
  private held: Buffer[] = [];
  private heldBytes = 0;
  private neededBytes = 0;

  constructor(
    private readonly format: PacketFormat,
    private readonly found: (packet: Packet) => void,
  ) {}

  push(chunk: Buffer): void {
    this.held.push(chunk);
    this.heldBytes += chunk.length;
    if (this.heldBytes >= this.neededBytes) this.guarded(() => this.cut(Buffer.concat(this.held)));
  }

  /** Reads what there is of a last record that was cut short. */
  end(): void {
    const rest = Buffer.concat(this.held);
    if (rest.length === 0 || this.format.isPadding?.(rest)) return;
    this.guarded(() => {
      const packet = this.format.read(rest);
      if (packet) this.found(packet);
      throw new DamagedCapture(`the file is cut short, ${counted(rest.length, 'byte')} into a record`);
    });
  }

  private cut(bytes: Buffer): void {
    let at = 0;
    for (;;) {
      const lengthBytes = this.format.lengthAt(bytes, at);
      this.neededBytes = lengthBytes ?? 0;
      if (lengthBytes === undefined || at + lengthBytes > bytes.length) break;
      const packet = this.format.read(bytes.subarray(at, at + lengthBytes));
      at += lengthBytes;
      this.offset += lengthBytes;
      if (packet) {
        this.packets++;
        this.found(packet);
      }
    }
    this.held = [bytes.subarray(at)];
    this.heldBytes = bytes.length - at;
  }

  private guarded(read: () => void): void {
    try {
      if (!this.damage) read();
    } catch (error) {
      if (!(error instanceof DamagedCapture)) throw error;
      const { offset, packets } = this;
      const reason = `${error.message}; reading stopped at offset ${offset}, after ${counted(packets, 'packet')}`;
      this.damage = { kind: 'damage', reason, offset };
    }
  }
}
