# yaml-language-server: $schema=../case.schema.json
topic: Orders and fills
protocols: [utp-1.4, utp-1.1]

defaults:
  D:
    Symbol: $symbol
    Side: 1
    OrderQty: 100
    Price: $price
    OrderType: 2
    TimeInForce: 0
    OrderCapacity: A
    Account: $account

cases:
  - id: order-$id
    title: $name rests and is canceled
    basis: UTPDirect specification, 6.1 New Order Message
    only: $only
    uses: $uses
    each:
      - { id: limit, name: A limit order, message: D.1 }
      - { id: variant-2, name: An order sent as D.2, message: D.2 }
      - { id: variant-3, name: An order sent as D.3, message: D.3, only: [utp-1.4] }
      - { id: variant-4, name: An order sent as D.4, message: D.4, only: [utp-1.4] }
      - { id: principal, name: A principal order, message: D.1, marks: { OrderCapacity: P } }
      - { id: short, name: A short sale, message: D.1, uses: [short-sales], marks: { Side: 5 } }
      - { id: short-exempt, name: An exempt short sale, message: D.1, uses: [short-sales], marks: { Side: 6 } }
      - id: dni
        name: A GTC order marked do not increase
        message: D.1
        only: [utp-1.1]
        uses: [gtc]
        marks: { TimeInForce: 1, ExecInst: E }
      - id: dnr
        name: A GTC order marked do not reduce
        message: D.1
        only: [utp-1.1]
        uses: [gtc]
        marks: { TimeInForce: 1, ExecInst: F }
    steps:
      - send: $message
        as: A
        fields: $marks
        expect: [{ reply: ack, fields: { DeliverToCompID: $firm, Account: $account } }, nothing]
      - { check: A, status: working }
      - { send: cancel, expect: { reply: out, fields: { InformationCode: 0 } } }
      - { check: A, status: canceled, leavesQty: 0 }

  - id: fills
    title: An order is filled in part, then in full
    basis: UTPDirect specification, 6.11 Order Fill Message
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

  - id: fill-$id
    title: A profile that names $message gets $id fills, billed for adding and for taking
    basis: UTPDirect specification, 5.3 Message Version Profile
    each:
      - { id: short, message: 2.1 }
      - { id: verbose, message: X.1 }
    steps:
      - { reconnect: us, fields: { MessageVersionProfile: [$message] } }
      - { send: D.1, as: Resting, fields: { Side: 2 }, expect: ack }
      - send: D.1
        as: A
        anyOrder: true
        expect:
          - { reply: $message, fields: { Side: 1, LastShares: 100, BillingIndicator: 1 }, keep: { deal: DBExecID } }
          - reply: $message
            for: Resting
            fields: { Side: 2, LastShares: 100, BillingIndicator: 2, DBExecID: $deal }

  - id: market
    title: A market order takes the best price first
    basis: UTPDirect specification, 6.1 New Order Message
    steps:
      - { send: D.1, by: contra, fields: { Side: 2, Price: $price + 0.02 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: ack }
      - send: D.1
        as: A
        fields: { OrderType: 1, Price: ~, OrderQty: 200 }
        expect:
          - ack
          - { reply: fill, fields: { LastShares: 100, LastPrice: $price } }
          - { reply: fill, fields: { LastShares: 100, LastPrice: $price + 0.02 } }
      - { check: A, status: filled, avgPx: $price + 0.01 }

  - id: ioc
    title: An IOC order trades at the resting price, and the rest is canceled
    basis: UTPDirect specification, 6.1 New Order Message
    steps:
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: ack }
      - send: D.1
        as: A
        fields: { TimeInForce: 3, OrderQty: 300, Price: $price + 0.05 }
        expect: [ack, { reply: fill, fields: { LastShares: 100, LastPrice: $price } }, out]
      - { check: A, status: canceled, cumQty: 100, leavesQty: 0 }

  - id: stop-$id
    title: A $id stop waits for a trade at its price, then goes as a market order
    basis: UTPDirect specification, Appendix A, OrderType
    only: [utp-1.1]
    uses: [stops]
    each:
      - { id: buy, side: 1, other: 2, stop: $price + 0.20 }
      - { id: sell, side: 2, other: 1, stop: $price - 0.20 }
    steps:
      - { send: D.1, by: contra, fields: { Side: $other, OrderQty: 300, Price: $stop }, expect: ack }
      - { send: D.1, as: A, fields: { Side: $side, OrderType: 3, OrderQty: 200, Price: $stop }, expect: [ack, nothing] }
      - send: D.1
        fields: { Side: $side, Price: $stop }
        expect:
          - { reply: fill, fields: { LastShares: 100 } }
          - { reply: fill, for: A, fields: { LastShares: 200, LastPrice: $stop } }

  - id: $id
    title: $name waits for the right tick
    basis: UTPDirect specification, Appendix A, Side
    only: [utp-1.1]
    each:
      - { id: buy-minus, name: A buy minus order, marked: 3, side: 1, other: 2, last: $price + 0.01 }
      - { id: sell-plus, name: A sell plus order, marked: 4, side: 2, other: 1, last: $price - 0.01 }
    steps:
      # Two trades set the tick, and leave 100 shares that the order may not take.
      - { send: D.1, by: contra, fields: { Side: $other }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: $other, OrderQty: 200, Price: $last }, expect: ack }
      - send: D.1
        fields: { Side: $side, OrderQty: 200, Price: $last }
        expect: { reply: fill, fields: { LastShares: 100 }, times: 2 }
      - { send: D.1, as: A, fields: { Side: $marked, Price: $last }, expect: [ack, nothing] }
      - send: D.1
        by: contra
        fields: { Side: $other }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price } }
