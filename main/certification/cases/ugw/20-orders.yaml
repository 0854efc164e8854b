# yaml-language-server: $schema=../case.schema.json
topic: Orders
protocols: [ugw]

defaults:
  D:
    Symbol: $symbol
    StrikeDate: $expiry
    StrikePrice: $strike
    PutCall: 1
    UnderlyingQty: 100
    Side: 1
    OrderQty: 10
    Price: $price
    OrderType: 2
    TimeInForce: 0
    OpenClose: O
    CustomerOrFirm: 0
    Account: $account

cases:
  - id: order-limit
    title: A limit order rests and is canceled
    basis: UGW specification, new order
    rehearsal: { liquidity: false }
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: cancel, expect: out }
      - { check: A, status: canceled }

  - id: fills
    title: An order is filled in part, then in full
    basis: UGW specification, order fill
    rehearsal: { liquidity: false }
    steps:
      - { send: D.2, as: A, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 4 }
        expect: { reply: fill, for: A, fields: { LastShares: 4, LastPrice: $price } }
      - { send: G.1, for: A, fields: { OrderQty: 12 }, expect: replaced }
      - { ask: fill, for: A, expect: { reply: fill, fields: { LastShares: 8 } } }
      - { check: A, status: filled, cumQty: 12 }

  - id: logon-bitmap
    title: The logon with a bitmap profile is accepted
    basis: UGW specification, logon
    steps:
      - { reconnect: us, logon: A.2, expect: A.2 }
