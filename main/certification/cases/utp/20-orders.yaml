# yaml-language-server: $schema=../case.schema.json
topic: Orders
protocols: [utp-1.4, utp-1.1]

defaults:
  D:
    {
      Symbol: $symbol,
      Side: 1,
      OrderQty: 100,
      Price: $price,
      OrderType: 2,
      TimeInForce: 0,
      OrderCapacity: A,
      Account: $account,
    }

cases:
  - id: order-$id
    title: $name rests and is canceled
    basis: UTPDirect specification, order types
    uses: $uses
    each:
      - { id: limit, name: A limit order }
      - {
          id: reserve,
          name: A reserve order,
          uses: [hidden],

          marks: { DOTReserve: Y, OrderQty: 1000, MaxFloorQty: 100 },
        }
    steps:
      - { send: D.1, as: A, fields: $marks, expect: [ack, nothing] }
      - { check: A, status: working }
      - { send: cancel, expect: out }
      - { check: A, status: canceled, leavesQty: 0 }

  - id: fills
    title: An order is filled in part, then in full
    basis: UTPDirect specification, fills
    steps:
      - { send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price, LeavesQty: 200 } }
      - { check: A, status: partially-filled, cumQty: 100 }
      - send: D.1
        by: contra
        fields: { Side: 2, OrderQty: 200 }
        expect: { reply: fill, for: A, fields: { LastShares: 200, LeavesQty: 0 } }
      - { check: A, status: filled, cumQty: 300, avgPx: $price }

  - id: amend
    title: An order’s price and quantity are amended
    basis: UTPDirect specification, cancel/replace
    uses: [amend]
    steps:
      - { send: D.1, as: A, expect: ack }
      - { send: G.1, for: A, fields: { OrderQty: 200, Price: $price - 0.05 }, expect: replaced }
      - { check: A, status: working, orderQty: 200, price: $price - 0.05 }

  - id: bust
    title: A trade is busted
    basis: UTPDirect specification, bust or correct
    steps:
      - { send: D.1, as: A, expect: ack }
      - { ask: fill, for: A, expect: { reply: fill, keep: { trade: ExecID } } }
      - { ask: bust, for: A, expect: { reply: bust, fields: { ExecRefID: $trade } } }
      - { check: A, cumQty: 0 }

  - id: reject-sub-penny
    title: A price in fractions of a cent is rejected
    basis: UTPDirect specification, rejects
    steps:
      - { send: D.1, as: A, fields: { Price: $price + 0.001 }, unchecked: true, expect: reject }
      - { check: A, status: rejected }
