# yaml-language-server: $schema=../case.schema.json
topic: Auctions and the end of the day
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

anchors:
  - &cut-off-1-4 { only: [utp-1.4], ask: clock, with: { time: "15:50" } }
  - &cut-off-1-1 { only: [utp-1.1], ask: clock, with: { time: "15:45" } }
  - &close { ask: clock, with: { time: "16:00" } }

cases:
  - id: on-open-too-late
    title: An on-open order sent after the opening is canceled
    basis: UTPDirect specification, Opening and Closing Auction Orders
    uses: [auctions]
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 2 }, expect: out }
      - { check: A, status: canceled, cumQty: 0 }

  - id: on-close-$id
    title: $name stays out of continuous trading, and can be canceled before the cut-off
    basis: UTPDirect specification, Opening and Closing Auction Orders
    uses: [auctions]
    each:
      - { id: market, name: A market-on-close order, marks: { OrderType: 5, Price: ~ } }
      - { id: limit, name: A limit-on-close order, marks: { OrderType: B } }
      - { id: offset, name: A closing offset order, marks: { RoutingInstruction: C } }
    steps:
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: ack }
      - { send: D.1, as: A, fields: $marks, expect: [ack, nothing] }
      - { send: cancel, expect: out }

  - id: opening-auction
    title: On-open orders trade at one price in the opening, and what is left is canceled
    basis: UTPDirect specification, Opening and Closing Auction Orders
    uses: [auctions]
    steps:
      - { ask: clock, with: { time: "09:00" } }
      - { send: D.1, as: Market, fields: { TimeInForce: 2, OrderType: 1, Price: ~ }, expect: ack }
      - { send: D.1, as: Limit, fields: { TimeInForce: 2, OrderQty: 300 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, OrderQty: 200 }, expect: [ack, nothing] }
      - ask: clock
        with: { time: "09:30" }
        anyOrder: true
        expect:
          - { reply: fill, for: Market, fields: { LastShares: 100, LastPrice: $price, BillingIndicator: 5 } }
          - { reply: fill, for: Limit, fields: { LastShares: 100, LastPrice: $price, BillingIndicator: 5 } }
          - { reply: out, for: Limit }
      - { check: Limit, cumQty: 100, leavesQty: 0 }

  - id: closing-cut-offs
    title: After the cut-off an on-close order is rejected, and after 15:58 so is a cancel of one
    basis: UTPDirect specification, Opening and Closing Auction Orders
    uses: [auctions]
    steps:
      - { send: D.1, as: Early, fields: { OrderType: B }, expect: ack }
      - *cut-off-1-4
      - *cut-off-1-1
      - { send: D.1, as: Late, fields: { OrderType: B, OrderQty: 200 }, expect: reject }
      - { ask: clock, with: { time: "15:58" } }
      - { send: cancel, for: Early, expect: { reply: 8.1, fields: { RejectMsgType: 2 } } }
      - { check: Early, status: working }
      - { <<: *close, expect: { reply: out, for: Early } }

  - id: closing-auction
    title: MOC and LOC orders trade in the close, and a closing offset takes up the imbalance
    basis: UTPDirect specification, Opening and Closing Auction Orders
    uses: [auctions]
    steps:
      - { send: D.1, as: Market, fields: { OrderType: 5, Price: ~ }, expect: ack }
      - { send: D.1, as: Limit, fields: { OrderType: B }, expect: ack }
      - { send: D.1, as: Offset, fields: { RoutingInstruction: C, OrderQty: 300 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, OrderType: B, OrderQty: 300 }, expect: ack }
      - <<: *close
        anyOrder: true
        expect:
          - { reply: fill, for: Market, fields: { LastShares: 100, LastPrice: $price } }
          - { reply: fill, for: Limit, fields: { LastShares: 100, LastPrice: $price, BillingIndicator: 7 } }
          - { reply: fill, for: Offset, fields: { LastShares: 100, LastPrice: $price } }
          - { reply: out, for: Offset }

  - id: done-for-day
    title: At the close a day order is done for the day, and a new one is rejected
    basis: UTPDirect specification, Done For Day Subscription Service
    steps:
      - { send: D.1, as: A, expect: ack }
      - { <<: *close, expect: { reply: 4.1, for: A, fields: { InformationCode: 3 } } }
      - { check: A, status: expired, leavesQty: 0 }
      - { send: D.1, as: B, expect: { reply: 8.1, fields: { RejectReason: 4004 } } }

  - id: gtc-overnight
    title: A GTC order outlives the close, and trades the next day, when the numbers start again
    basis: UTPDirect specification, 3.2 Multi Day Orders
    only: [utp-1.1]
    uses: [gtc]
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 1 }, expect: ack }
      - { <<: *close, expect: { reply: nothing, for: A } }
      - { ask: next-day, expect: closed }
      - { reconnect: us, from: 0, expect: { reply: A.1, fields: { LastMsgSeqNumReceived: 0 } } }
      - { send: D.1, fields: { Side: 2 }, expect: { reply: fill, for: A, fields: { LastShares: 100 } } }
      - { check: A, status: filled }
