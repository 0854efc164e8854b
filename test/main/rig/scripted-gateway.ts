import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { Framer } from '#main/codec/framer';
import type { Link, Network } from '#main/host/network';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';

/** A gateway that keeps the session rules and says nothing about orders unless a test tells it to. */
export class ScriptedGateway {
  address = '';
  readonly logons = [];
  readonly requests = [];
  readonly frames: Buffer[] = [];
  readonly signals: string[] = [];
  readonly peers: string[] = [];
  /** Every numbered reply of the day, for replay. */
  replies: Buffer[] = [];
  lastReceived = 0;
  /** Requests are lost on their way in. */
  deaf = false;
  answersTests = true;
  onConnect = () => {};
  onLogon = (logon) => this.accept(logon);
  onRequest = (_request) => {};
  private link?: Link;
  private readonly protocol;

  constructor(protocol: ProtocolId = 'utp-1.4') {
    this.protocol = protocols[protocol];
  }

  get connected() {
    return this.link !== undefined;
  }

  get last() {
    return this.requests.at(-1);
  }

  get types() {
    return this.requests.map(({ type }) => type);
  }

  async listen(network: Network) {
    const listener = await network.listen({ host: '127.0.0.1', port: 0 }, (link, peer) => {
      const framer = new Framer(this.protocol);
      this.link = link;
      this.peers.push(peer);
      this.onConnect();
      return {
        received: (chunk) => {
          for (const { frame } of framer.push(chunk)) {
            this.frames.push(frame);
            this.received(decode(this.protocol, frame));
          }
        },
        closed: () => {
          if (this.link === link) this.link = undefined;
        },
      };
    });
    this.address = `127.0.0.1:${listener.address.port}`;
    return () => {
      this.drop();
      listener.close();
    };
  }

  accept(logon, fields = {}) {
    const from = logon.fields.LastMsgSeqNumReceived;
    if (from > this.replies.length) return this.refuse(2);
    const reply = this.frame(logon.type, { ...logon.fields, LastMsgSeqNumReceived: this.lastReceived, ...fields });
    this.write(Buffer.concat([reply, ...(from < 0 ? [] : this.replies.slice(from))]));
  }

  refuse(code: number) {
    this.write(this.frame('L.1', { RejectType: code, LastMsgSeqNumSent: this.replies.length }));
    this.drop();
  }

  frame(type: string, fields = {}) {
    return encode(this.protocol, { type, fields });
  }

  /** Numbers a reply and keeps it for replay, without sending it. */
  keep(type: string, fields = {}) {
    const frame = this.frame(type, { ...fields, MsgSeqNum: this.replies.length + 1 });
    this.replies.push(frame);
    return frame;
  }

  say(type: string, fields = {}) {
    this.write(this.keep(type, fields));
  }

  write(bytes: Buffer) {
    this.link?.write(bytes);
  }

  drop() {
    this.link?.close();
    this.link = undefined;
  }

  startDay() {
    this.replies = [];
    this.lastReceived = 0;
  }

  private received(line) {
    if (line.type.startsWith('A.')) {
      this.logons.push(line.fields);
      this.onLogon(line);
    } else if (line.type === '0.1' || line.type === '1.1') {
      this.signals.push(line.type);
      if (line.type === '1.1' && this.answersTests) this.write(this.frame('0.1'));
    } else if (!this.deaf) {
      this.lastReceived = line.fields.MsgSeqNum;
      this.requests.push({ type: line.type, ...line.fields });
      this.onRequest(this.last);
    }
  }
}
