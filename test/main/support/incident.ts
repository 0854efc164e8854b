import { pcap, START_US, Wire } from '../capture/build-capture';
import { ack, fill, heartbeat, id, logon, order, replace, replaced, utp } from '../capture/messages';

/** Another program's morning: two replies go missing at 10:04:11, and orders 5, 6 and 7 are never acknowledged. */
export function incidentCapture(rejectText = '<b>Sub-penny</b>') {
  const wire = new Wire();
  const at = (seconds: number) => {
    wire.clock.us = START_US + seconds * 1e6;
    return [];
  };
  const reject = { MsgSeqNum: 6, DeliverToCompID: 'ABC', ClientOrderID: id(4), RejectMsgType: '1' };
  return pcap([
    ...wire.handshake(),
    wire.out(logon()),
    wire.in(logon()),
    ...at(2),
    wire.out(order(1, 1, { OrderQty: 500, Price: '214.30' })),
    wire.in(ack(1, 1)),
    ...at(3.4),
    wire.in(fill(2, 1, 200, 300, '214.30')),
    ...at(5),
    wire.out(replace(2, 2, 1, { OrderQty: 500 })),
    wire.in(replaced(3, 2)),
    wire.in(fill(4, 2, 300, 0)),
    ...at(6),
    wire.out(order(3, 3, { Symbol: 'GE', Side: '2', Price: '188.02', OrderQty: 1000 })),
    wire.in(ack(5, 3)),
    ...at(8),
    wire.out(order(4, 4, { Symbol: 'KO', Price: '61.004' })),
    wire.in(utp('8.1', { ...reject, RejectReason: 4012, Text: rejectText })),
    wire.out(heartbeat),
    wire.in(heartbeat),
    ...at(10.6),
    wire.out(order(5, 5, { Symbol: 'XOM', Price: '117.80', OrderQty: 300 })),
    wire.out(order(6, 6, { Symbol: 'JPM', Price: '242.00', OrderQty: 2500 })),
    wire.out(order(7, 7, { Symbol: 'MRK', Price: '98.15' })),
    ...at(11),
    wire.out(order(8, 8, { Symbol: 'PFE', Price: '27.40' })),
    wire.in(ack(9, 8)),
  ]);
}

const symbols = ['IBM', 'GE', 'KO', 'XOM', 'JPM', 'MRK', 'PFE', 'T', 'BAC', 'DIS'];

export function busyOrderId(number: number) {
  const block = Math.floor(number / 9999);
  const branch = `B${String.fromCharCode(65 + Math.floor(block / 26), 65 + (block % 26))}`;
  return `${branch} ${String((number % 9999) + 1).padStart(4, '0')}/12212026`;
}

/** A logon, then an order, its ack and its fill, so many times over. The symbols go round in turn. */
export function busyCapture(orders: number) {
  const wire = new Wire();
  const parts = [pcap([...wire.handshake(), wire.out(logon()), wire.in(logon())])];
  for (let number = 0; number < orders; number++) {
    const ClientOrderID = busyOrderId(number);
    const about = { ClientOrderID, DeliverToCompID: 'ABC' };
    const trade = { ExecID: `E${number}`, Side: '1', LastShares: 100, LastPrice: '214.35' };
    const packets = [
      wire.out(order(number + 1, 0, { ClientOrderID, Symbol: symbols[number % symbols.length] })),
      wire.in(
        utp('a.1', { ...about, MsgSeqNum: 2 * number + 1 }),
        utp('2.1', { ...about, ...trade, MsgSeqNum: 2 * number + 2 }),
      ),
    ];
    parts.push(pcap(packets).subarray(24));
  }
  return Buffer.concat(parts);
}
