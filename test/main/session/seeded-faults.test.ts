import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readyDesk } from '../rig/desk-rig';
import { concise, option, replaceOption } from '../rig/option-messages';
import { ack, buy, fill, out, reject, replace, replaced } from '../rig/stock-messages';

const dialects = {
  'utp-1.4': {
    order: buy,
    replace,
    ack,
    fill,
    out,
    reject,
    replaced,
    ids: (request) => [request.ClientOrderID, request.OrigClientOrderID],
  },
  ugw: {
    ...concise,
    order: option,
    replace: replaceOption,
    out: concise.killed,
    ids: (request) => [request.ClOrdID, request.OrigClOrdID],
  },
};

/** The least that an exchange does, kept as the truth to compare the blotter with. */
function actAsExchange(gateway, says) {
  const orders = [];
  gateway.onRequest = (request) => {
    const [id, origId] = says.ids(request);
    const order = orders.find((each) => each.open && each.id === origId);
    if (request.type[0] === 'D') {
      orders.push({ firstId: id, id, orderQty: request.OrderQty, cumQty: 0, open: true });
      gateway.say(...says.ack(id));
    } else if (!order) gateway.say(...says.reject(id ?? origId, request.type[0] === 'F' ? '2' : '3'));
    else if (request.type[0] === 'F') {
      order.open = false;
      gateway.say(...says.out(origId));
    } else if (request.OrderQty % 3 === 0) gateway.say(...says.reject(id, '3'));
    else {
      Object.assign(order, { id, orderQty: request.OrderQty });
      gateway.say(...says.replaced(id));
    }
  };
  return orders;
}

const moves = [
  'order',
  'order',
  'amend',
  'amend',
  'cancel',
  'fill',
  'fill',
  'wait',
  'wait',
  'deafen',
  'drop',
  'kill',
  'store',
] as const;
const day = fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(20)), { minLength: 60, maxLength: 60 });

test.each(
  Object.keys(dialects).flatMap((protocol) =>
    fc.sample(day, { seed: 1792, numRuns: 10 }).map((steps, run) => [protocol, run, steps]),
  ),
)(
  '%s day %i of drops, kills and a full disk ends with the blotter equal to the exchange',
  async (protocol, _, steps) => {
    const says = dialects[protocol];
    const rig = await readyDesk({ protocol, messagesPerSecond: 3 });
    const { gateway } = rig;
    const truth = actAsExchange(gateway, says);
    const canceled = new Set();
    gateway.onConnect = () => Object.assign(gateway, { deaf: false });
    for (const [index, [move, pick]] of steps.entries()) {
      const open = rig.rows().filter((row) => row.open);
      const row = open[pick % open.length];
      const resting = truth.filter((order) => order.open);
      const order = resting[pick % resting.length];
      if (move === 'order') await rig.send(says.order({ OrderQty: 100 }));
      else if (move === 'amend' && row) await rig.amend(row.key, says.replace({ OrderQty: 100 + index }));
      else if (move === 'cancel' && row) {
        if ((await rig.cancel(row.key)).problems.length === 0) canceled.add(row.firstClOrdId);
      } else if (move === 'fill' && order)
        gateway.say(...says.fill(order.id, 1, order.orderQty - ++order.cumQty, `${index + 1}`));
      else if (move === 'wait') await rig.wait(100 * pick);
      else if (move === 'deafen') gateway.deaf = true;
      else if (move === 'drop') gateway.drop();
      else if (move === 'store') rig.storeFault = pick < 10 ? 'disk full' : '';
      else if (move === 'kill' && !rig.storeFault && !rig.desk.recorder.failure)
        await rig.kill().then(() => rig.boot(100 * pick));
    }
    rig.storeFault = '';
    gateway.drop();
    await rig.wait(60_000);

    const arrived = rig.rows().filter((row) => truth.some(({ firstId }) => `${firstId}` === row.firstClOrdId));
    expect(arrived).toMatchObject(
      truth.map(({ id, orderQty, cumQty, open }) => ({ clOrdId: `${id}`, orderQty, cumQty, open, unconfirmed: false })),
    );
    expect(
      rig
        .rows()
        .filter(
          (row) =>
            row.open &&
            (!arrived.some(({ key }) => key === row.key) ||
              canceled.has(row.firstClOrdId) ||
              row.status.startsWith('pending')),
        ),
    ).toEqual([]);
    const ids = gateway.requests.map((request) => says.ids(request)[0]).filter(Boolean);
    expect(new Set(ids).size).toBe(ids.length);
    expect(gateway.requests.map((request) => request.MsgSeqNum)).toEqual(gateway.requests.map((_, index) => index + 1));
  },
);
