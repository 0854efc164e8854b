# yaml-language-server: $schema=../case.schema.json
topic: Crosses and allocation
protocols: [ugw]

parameters:
  netPrice: { value: "1.00", about: A fair price for the call spread from that strike to the one 5 above it }

anchors:
  - &series { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1 }
  - &exposed { CoveredOrUncovered: E, CustomerOrFirm: 0, OrderType: 2, Account: $account }
  - &covered { CoveredOrUncovered: C, CustomerOrFirm: 1, OrderType: 2, Account: $account }
  - &low { <<: *series, SecurityType: OPT, LegRefID: 1, LegRatioQty: 1, OpenClose: O }
  - &high { <<: *low, StrikePrice: $strike + 5, LegRefID: 2 }
  - &spread [{ <<: *low, Side: 1 }, { <<: *high, Side: 2 }]
  - &positions [{ LegRefID: 1, OpenClose: O }, { LegRefID: 2, OpenClose: O }]
  - &split { CustomerOrFirm: 1, OpenClose: O }

defaults:
  B: { SpecialOrderType: Q, OrderQty: 1000, TimeInForce: 3 }
  B.1:
    <<: *series
    Sides:
      - { <<: *exposed, Side: 1, Price: $price, OpenClose: O }
      - { <<: *covered, Side: 2, Price: $price, OpenClose: O }
  B.2:
    Sides:
      - { <<: *exposed, Price: $netPrice, Legs: *spread }
      - { <<: *covered, Price: 0 - $netPrice, Legs: [{ <<: *low, Side: 2 }, { <<: *high, Side: 1 }] }
  D.2: [*series, { UnderlyingQty: 100, OrderType: 2, TradingSessionID: 2, OpenClose: O, CustomerOrFirm: 1 }]
  J.1: [*series, { Side: 2 }]
  R.1: { Legs: *spread }

cases:
  - id: cross-$name
    title: A $cross fills both sides
    basis: UGW Binary Gateway, Order Cross (Options)
    only: $only
    uses: [crosses]
    each:
      - { name: qcc, cross: qualified contingent cross, code: Q, qty: 1000 }
      - { name: cube, cross: CUBE price improvement auction, code: P, qty: 1, only: [american] }
      - { name: cube-facilitation, cross: CUBE facilitation, code: F, qty: 50, only: [american] }
      - { name: cube-solicitation, cross: CUBE all-or-none solicitation, code: S, qty: 500, only: [american] }
    steps:
      - send: B.1
        as: [Buy, Sell]
        fields: { SpecialOrderType: $code, OrderQty: $qty }
        anyOrder: true
        expect:
          - { reply: 2.4, for: Buy, fields: { ExecType: 2, Side: 1, LastShares: $qty, LastPrice: $price } }
          - { reply: 2.4, for: Sell, fields: { ExecType: 2, Side: 2, LastShares: $qty, LastPrice: $price } }
      - { check: Buy, status: filled }
      - { check: Sell, status: filled }

  - id: cross-cube-response
    title: A better response takes part of a CUBE, and the contra order the rest
    basis: UGW Binary Gateway, Minimum Order Size and Exposure Time
    only: [american]
    uses: [crosses, auctions]
    steps:
      - { ask: clock, with: { paused: true }, say: Ask the exchange to hold its next auction open for a response }
      - { send: B.1, as: [Buy, Sell], fields: { SpecialOrderType: P, OrderQty: 10 }, expect: ack }
      - { send: D.2, by: contra, fields: { Side: 2, OrderQty: 3, Price: $price - 0.05, TimeInForce: 5 }, expect: ack }
      - ask: clock
        with: { paused: false }
        say: Ask the exchange to let the auction end
        expect:
          - { reply: fill, for: Buy, fields: { LastShares: 3, LastPrice: $price - 0.05 } }
          - { reply: fill, for: Buy, fields: { LastShares: 7, LastPrice: $price } }
      - { check: Sell, status: canceled, cumQty: 7 }

  - id: cross-$name
    title: A $cross of a spread fills each leg of both sides
    basis: UGW Binary Gateway, Order Cross (Complex)
    only: $only
    uses: [crosses, strategies]
    each:
      - { name: complex-qcc, cross: QCC, code: Q, qty: 1000 }
      - { name: complex-cube, cross: CUBE, code: P, qty: 10, only: [american] }
    steps:
      - send: B.2
        as: [Buy, Sell]
        fields: { SpecialOrderType: $code, OrderQty: $qty }
        expect: { reply: fill, for: Buy, fields: { LastShares: $qty }, times: 2 }
      - { check: Buy, status: filled, avgPx: $netPrice }
      - { check: Sell, status: filled }

  - id: cross-by-symbol
    title: A QCC names its spread by the complex symbol
    basis: UGW Binary Gateway, Order Cross (Using Complex Symbol)
    uses: [crosses, strategies]
    steps:
      - { send: R.1, expect: { reply: r.1, keep: { name: ComplexSymbol, side: Side } } }
      - keep: { sign: $side * -2 + 3 }
        say: Note the sign of its price, which is negative if buying the spread sells the symbol
      - send: B.3
        say: Send B.3 as Buy and Sell, a QCC of 1,000 spreads at $netPrice by that symbol
        as: [Buy, Sell]
        fields:
          ComplexSymbol: $name
          Sides:
            - { <<: *exposed, Side: 1, Price: $netPrice * $sign, Legs: *positions }
            - { <<: *covered, Side: 2, Price: $netPrice * $sign, Legs: *positions }
        expect: { reply: fill, for: Buy, fields: { LastShares: 1000 }, times: 2 }
      - { check: Sell, status: filled }

  - id: cross-$name
    title: $cross is rejected
    basis: UGW Binary Gateway, Minimum Order Size and Exposure Time
    only: $only
    uses: [crosses]
    each:
      - { name: too-small, cross: A QCC of 999 contracts, fields: { OrderQty: 999 } }
      - { name: cube-on-arca, cross: A CUBE on NYSE Arca, fields: { SpecialOrderType: P }, only: [arca] }
    steps:
      - { send: B.1, as: [Buy, Sell], fields: $fields, unchecked: true, expect: reject }
      - { check: Buy, status: rejected }
      - { check: Sell, status: rejected }

  # The specification gives P.1's status no values, so these cases ask only that a refusal differ from an acceptance.
  - id: allocation
    title: A CUBE trade is split two ways, and cannot be split again
    basis: UGW Binary Gateway, Allocation (Options)
    only: [american]
    uses: [crosses, allocation]
    steps:
      - send: B.1
        as: [Buy, Sell]
        fields: { SpecialOrderType: P, OrderQty: 10 }
        expect: { reply: fill, for: Sell, fields: { LastShares: 10 }, keep: { trade: ArcaExID } }
      - send: J.1
        say: Send J.1 with the trade’s ArcaExID, to split the contra order’s 10 contracts into 6 and 4
        fields: &allocation
          - { ExecID: $trade, ClOrdID: $Sell.id, OrderQty: 10 }
          - Allocs: [{ <<: *split, AllocQty: 6 }, { <<: *split, AllocQty: 4, OpenClose: C }]
        keep: { first: AllocID }
        expect: { reply: P.1, fields: { AllocID: $first }, keep: { accepted: AllocStatus } }
      - send: J.1
        say: Send the same allocation again
        fields: *allocation
        unchecked: true
        expect: { reply: P.1, fields: { AllocStatus: { not: $accepted } } }

  - id: allocation-not-cube
    title: An allocation of a trade that is not a CUBE is answered
    basis: UGW Binary Gateway, Allocation (Options)
    uses: [crosses, allocation]
    steps:
      - send: B.1
        as: [Buy, Sell]
        expect: { reply: fill, for: Sell, fields: { LastShares: 1000 }, keep: { trade: ArcaExID } }
      - send: J.1
        say: Send J.1 with the QCC trade’s ArcaExID
        fields: { ExecID: $trade, ClOrdID: $Sell.id, OrderQty: 1000, Allocs: [{ <<: *split, AllocQty: 1000 }] }
        unchecked: true
        keep: { id: AllocID }
        expect: { reply: P.1, fields: { AllocID: $id } }
