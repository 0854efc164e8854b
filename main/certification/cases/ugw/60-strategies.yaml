# yaml-language-server: $schema=../case.schema.json
topic: Strategies
protocols: [ugw]

parameters:
  netPrice: { value: "1.00", about: A fair price for the call spread from that strike to the one 5 above it }

anchors:
  - &call { Symbol: $symbol, StrikeDate: $expiry, PutCall: 1, UnderlyingQty: 100, OpenClose: O }
  - &low { <<: *call, StrikePrice: $strike, SecurityType: OPT, LegRefID: 1, LegRatioQty: 1 }
  - &high { <<: *call, StrikePrice: $strike + 5, SecurityType: OPT, LegRefID: 2, LegRatioQty: 1 }
  - &spread [{ <<: *low, Side: 1 }, { <<: *high, Side: 2 }]
  - &sold { Price: 0 - $netPrice, Legs: [{ <<: *low, Side: 2 }, { <<: *high, Side: 1 }] }
  - &legFills
    - { reply: fill, for: A, fields: { LegRefID: 1, Side: 1, LastShares: 10 } }
    - { reply: fill, for: A, fields: { LegRefID: 2, Side: 2, LastShares: 10 } }

defaults:
  D: { OrderQty: 10, OrderType: 2, TimeInForce: 0, TradingSessionID: 2, CustomerOrFirm: 0, Account: $account }
  D.2: *call
  D.4: { Price: $netPrice, Legs: *spread }
  R.1: { Legs: *spread }

cases:
  - id: strategy-limit
    title: A spread rests, and is canceled by its complex symbol
    basis: UGW Binary Gateway, New Complex Order Message
    uses: [strategies]
    steps:
      - { send: D.4, as: A, expect: { reply: 2.3, fields: { ExecType: 0 } } }
      - { send: F.2, for: A, expect: { reply: 2.3, fields: { ExecType: 4 } } }
      - { check: A, status: canceled }

  - id: strategy-$name
    title: A $name rests, and is canceled
    basis: UGW Binary Gateway, New Complex Order Message
    uses: [strategies]
    each:
      - name: calendar
        net: $netPrice
        legs: [{ <<: *low, Side: 2 }, { <<: *low, Side: 1, LegRefID: 2, StrikeDate: $laterExpiry }]
      - name: butterfly
        net: $netPrice
        legs:
          - { <<: *low, Side: 1 }
          - { <<: *high, Side: 2, LegRatioQty: 2 }
          - { <<: *low, Side: 1, LegRefID: 3, StrikePrice: $strike + 10 }
      - name: box
        net: "4.90"
        legs:
          - { <<: *low, Side: 1 }
          - { <<: *high, Side: 2 }
          - { <<: *low, Side: 2, LegRefID: 3, PutCall: 0 }
          - { <<: *high, Side: 1, LegRefID: 4, PutCall: 0 }
      - name: buy-write
        net: $strike - 5
        legs: [{ <<: *low, Side: 2 }, { Symbol: $symbol, SecurityType: CS, Side: 1, LegRefID: 2, LegRatioQty: 100 }]
    steps:
      - { send: D.4, as: A, fields: { Price: $net, Legs: $legs }, expect: ack }
      - { send: cancel, expect: out }

  - id: strategy-complex-book
    title: Two spreads trade with each other, with a fill for each leg
    basis: UGW Binary Gateway, Complex Execution Report Format
    uses: [strategies]
    steps:
      - { send: D.4, as: A, expect: ack }
      - { send: D.4, by: contra, fields: *sold, anyOrder: true, expect: *legFills }
      - { check: A, status: filled, cumQty: 10, avgPx: $netPrice }

  - id: strategy-legs
    title: A 1 by 2 spread trades with its legs’ own books, in whole strategies
    basis: UGW Binary Gateway, Complex Execution Report Format
    uses: [strategies]
    steps:
      - { send: D.2, by: contra, as: Offer, fields: { StrikePrice: $strike, Side: 2, Price: $price }, expect: ack }
      - send: D.2
        by: contra
        as: Bid
        fields: { StrikePrice: $strike + 5, Side: 1, OrderQty: 9, Price: $price - $netPrice }
        expect: ack
      - send: D.4
        as: A
        fields: { Price: $netPrice * 2 - $price, Legs: [{ <<: *low, Side: 1 }, { <<: *high, Side: 2, LegRatioQty: 2 }] }
        anyOrder: true
        expect:
          - { reply: fill, fields: { LegRefID: 1, LastShares: 4, LastPrice: $price } }
          - { reply: fill, fields: { LegRefID: 2, LastShares: 8, LastPrice: $price - $netPrice } }
      - { check: A, status: partially-filled, cumQty: 4, leavesQty: 6 }

  - id: strategy-symbol
    title: A complex symbol is granted, and is the same when asked for again
    basis: UGW Binary Gateway, New Complex Symbol Request
    uses: [strategies]
    steps:
      - { send: R.1, expect: { reply: r.1, fields: { SymbolRequestStatus: [C, E] }, keep: { name: ComplexSymbol } } }
      - { send: R.1, expect: { reply: r.1, fields: { SymbolRequestStatus: E, ComplexSymbol: $name } } }

  - id: strategy-by-symbol
    title: A spread is entered and replaced by its complex symbol
    basis: UGW Binary Gateway, Complex Order Message (complex symbol)
    uses: [strategies, amend]
    steps:
      - { send: R.1, expect: { reply: r.1, keep: { name: ComplexSymbol, side: Side } } }
      - keep: { sign: $side * -2 + 3 }
        say: Note the sign of its price, which is negative if buying the spread sells the symbol
      - send: D.5
        say: Send D.5 as A, to buy 10 spreads at $netPrice by that symbol
        as: A
        fields:
          - { ComplexSymbol: $name, Side: $side, Price: $netPrice * $sign }
          - Legs: [{ LegRefID: 1, OpenClose: O }, { LegRefID: 2, OpenClose: O }]
        expect: ack
      - send: G.6
        say: Send G.6, to make A 12 spreads
        for: A
        fields: { ComplexSymbol: $name, OrderQty: 12, Price: $netPrice * $sign }
        expect: replaced
      - send: G.7
        say: Send G.7, the fast replace, to make A 8 spreads
        for: A
        fields: { ComplexSymbol: $name, OrderQty: 8, Price: $netPrice * $sign }
        expect: { reply: replaced, fields: { ClOrdID: $A.id } }
      - send: D.4
        by: contra
        fields: [*sold, { OrderQty: 8 }]
        expect: { reply: fill, for: A, fields: { LastShares: 8 }, times: 2 }
      - { check: A, status: filled, cumQty: 8 }

  - id: strategy-replace
    title: A spread is replaced by its legs
    basis: UGW Binary Gateway, Complex Order Cancel/Replace
    uses: [strategies, amend]
    steps:
      - { send: D.4, as: A, fields: { OrderQty: 5, Price: $netPrice - 0.10 }, expect: ack }
      - { send: G.5, for: A, fields: { OrderQty: 10, Price: $netPrice }, expect: replaced }
      - { send: D.4, by: contra, fields: *sold, anyOrder: true, expect: *legFills }

  - id: strategy-ioc
    title: An IOC spread takes what there is, and the rest is canceled
    basis: UGW Binary Gateway, New Complex Order Message
    uses: [strategies]
    steps:
      - { send: D.4, by: contra, as: Offer, fields: [*sold, { OrderQty: 4 }], expect: ack }
      - send: D.4
        as: A
        fields: { TimeInForce: 3 }
        expect: [{ reply: fill, fields: { LastShares: 4 }, times: 2 }, out]
      - { check: A, status: canceled, cumQty: 4 }

  - id: strategy-aon
    title: An all-or-none spread waits until there is enough
    basis: UGW Binary Gateway, Options Order Types
    uses: [strategies]
    steps:
      - { send: D.4, by: contra, as: Offer, fields: [*sold, { OrderQty: 4 }], expect: ack }
      - { send: D.4, as: A, fields: { ExecInst: G }, expect: [ack, nothing] }
      - send: D.4
        by: contra
        fields: [*sold, { OrderQty: 6 }]
        expect: { reply: fill, for: A, fields: { LastShares: [4, 6, 10] } }
      - { check: A, status: filled, cumQty: 10 }

  - id: strategy-pnp-plus
    title: A PNP Plus spread stays clear of its legs’ books
    basis: UGW Binary Gateway, NYSE Arca Options Order Types
    only: [arca]
    uses: [strategies, routing]
    steps:
      - { send: D.2, by: contra, as: Offer, fields: { StrikePrice: $strike, Side: 2, Price: $price }, expect: ack }
      - send: D.2
        by: contra
        as: Bid
        fields: { StrikePrice: $strike + 5, Side: 1, Price: $price - $netPrice }
        expect: ack
      - { send: D.4, as: A, fields: { ExecInst: M }, expect: [ack, nothing] }
      - { send: cancel, expect: out }
      - { check: A, status: canceled, cumQty: 0 }

  - id: strategy-auction
    title: A complex auction trades with a better response, whose rest expires
    basis: UGW Binary Gateway, Options Order Types
    uses: [strategies, auctions]
    steps:
      - { ask: clock, with: { paused: true }, say: Ask the exchange to hold its next auction open for a response }
      - { send: D.4, as: A, fields: { ExtendedExecInst: C, Price: $netPrice + 0.10 }, expect: ack }
      - { send: D.4, by: contra, as: Response, fields: [*sold, { TimeInForce: 5, OrderQty: 15 }], expect: ack }
      - ask: clock
        with: { paused: false }
        say: Ask the exchange to let the auction end
        anyOrder: true
        expect: *legFills
      - { check: A, status: filled, avgPx: $netPrice }
      - { check: Response, status: canceled, cumQty: 10 }

  - id: strategy-reject
    title: A strategy whose legs share an id is rejected
    basis: UGW Binary Gateway, Complex Order Leg
    uses: [strategies]
    steps:
      - send: D.4
        as: A
        fields: { Legs: [{ <<: *low, Side: 1 }, { <<: *high, Side: 2, LegRefID: 1 }] }
        unchecked: true
        expect: { reply: 2.3, fields: { ExecType: 8 } }
