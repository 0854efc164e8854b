# yaml-language-server: $schema=../case.schema.json
topic: Actions of the exchange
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
  - id: bust
    title: A trade is busted
    basis: UTPDirect specification, 6.10 Bust or Correct Message
    steps:
      - { send: D.1, as: A, expect: ack }
      - { ask: fill, for: A, expect: { reply: fill, fields: { LastShares: 100 }, keep: { trade: ExecID } } }
      - { ask: bust, for: A, expect: { reply: bust, fields: { ExecRefID: $trade } } }
      - { check: A, cumQty: 0 }

  - id: correction
    title: A trade’s price is corrected
    basis: UTPDirect specification, 6.10 Bust or Correct Message
    steps:
      - { send: D.1, as: A, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 100 }, keep: { trade: ExecID } }
      - ask: correct
        for: A
        with: { price: $price - 0.03 }
        expect: { reply: correction, fields: { ExecRefID: $trade, ReportQty: 100, Price: $price - 0.03 } }
      - { check: A, status: filled, cumQty: 100, avgPx: $price - 0.03 }

  - id: unsolicited-cancel
    title: The exchange cancels an order
    basis: UTPDirect specification, 6.6 UROUT Message
    steps:
      - { send: D.1, as: A, expect: ack }
      - { ask: cancel, for: A, expect: { reply: 4.1, fields: { InformationCode: 1 } } }
      - { check: A, status: canceled }

  - id: halt
    title: Orders wait through a halt, and trade when the stock reopens
    basis: UTPDirect specification, Opening and Closing Auction Orders
    steps:
      - { ask: halt, with: { instrument: $symbol } }
      - { send: D.1, as: A, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: [ack, nothing] }
      - ask: resume
        with: { instrument: $symbol }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price } }

  - id: engine-failure
    title: An engine failure cancels every order, and new ones are rejected while it recovers
    basis: UTPDirect specification, 4.6 NYSE Pillar Risk Mitigation
    only: [utp-1.4]
    steps:
      - { send: D.1, as: Day, expect: ack }
      - { send: D.1, as: OnClose, fields: { OrderType: B }, expect: ack }
      - { ask: engine-failure, anyOrder: true, expect: [{ reply: out, for: Day }, { reply: out, for: OnClose }] }
      - { send: D.1, as: A, expect: { reply: 8.1, fields: { Text: { contains: R076 } } } }
