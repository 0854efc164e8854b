# yaml-language-server: $schema=../case.schema.json
topic: The trading day
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

cases:
  - id: opening-auction
    title: Opening-only orders trade in the opening auction, and what is left is canceled
    basis: UGW Binary Gateway, Hours of Operation
    uses: [auctions]
    steps:
      - { ask: clock, with: { time: "09:00" } }
      - { send: D.2, as: A, fields: { TimeInForce: 2, OrderType: 1, Price: ~, OrderQty: 2 }, expect: ack }
      - { send: D.2, as: B, fields: { TimeInForce: 2 }, expect: ack }
      - { send: D.2, by: contra, fields: { Side: 2, OrderQty: 6 }, expect: [ack, nothing] }
      - ask: clock
        with: { time: "09:30" }
        expect:
          - { reply: fill, for: A, fields: { LastShares: 2, LastPrice: $price, LiquidityIndicator: O } }
          - { reply: fill, for: B, fields: { LastShares: 4, LastPrice: $price, LiquidityIndicator: O } }
          - { reply: out, for: B }

  - id: halt
    title: Orders wait through a halt, and trade in the auction that ends it
    basis: UGW Binary Gateway, Options Order Types
    uses: [auctions]
    steps:
      - { ask: halt, with: { instrument: $symbol } }
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, by: contra, fields: { Side: 2 }, expect: [ack, nothing] }
      - ask: resume
        with: { instrument: $symbol }
        expect: { reply: fill, for: A, fields: { LastShares: 10, LiquidityIndicator: O } }

  - id: done-for-day
    title: At the close a Day order ends, a GTC order stays, and a new order is rejected
    basis: UGW Binary Gateway, Trading Session IDs
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, as: Gtc, fields: { TimeInForce: 1 }, expect: ack }
      - { ask: clock, with: { time: "16:00" }, expect: { reply: out, for: A } }
      - { check: A, leavesQty: 0, cumQty: 0 }
      - { send: D.2, unchecked: true, expect: reject }
      - { send: cancel, for: Gtc, expect: out }
