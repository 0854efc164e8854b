# yaml-language-server: $schema=../case.schema.json
topic: Order types
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

parameters:
  marketMaker: { value: MM1, about: The MMID of a market maker }

anchors:
  - &offer { send: D.2, by: contra, as: Offer, fields: { Side: 2, OrderQty: 4 }, expect: ack }
  - &awayOffer { ask: away-quote, with: { instrument: $symbol $expiry $strike C, offer: { price: $price, qty: 10 } } }
  - &noAwayQuote { ask: away-quote, with: { instrument: $symbol $expiry $strike C } }

cases:
  - id: order-market
    title: A market order takes the best offer
    basis: UGW Binary Gateway, Options Order Types
    steps:
      - *offer
      - send: D.2
        as: A
        fields: { OrderType: 1, Price: ~, OrderQty: 4 }
        expect: { reply: fill, fields: { LastShares: 4, LastPrice: $price, LiquidityIndicator: R } }
      - { check: A, status: filled }

  - id: order-$name
    title: $order takes what there is, and the rest is canceled
    basis: UGW Binary Gateway, Options Order Types
    uses: $uses
    each:
      - { name: ioc, order: An IOC order, fields: { TimeInForce: 3 } }
      - { name: now, order: A NOW order, fields: { TimeInForce: 3, ExecInst: 1 }, uses: [routing] }
      - { name: iso, order: An intermarket sweep, fields: { TimeInForce: 3, ExecInst: f, ISO: Y }, uses: [routing] }
    steps:
      - *offer
      - { send: D.2, as: A, fields: $fields, expect: [{ reply: fill, fields: { LastShares: 4 } }, out] }
      - { check: A, status: canceled, cumQty: 4 }

  - id: order-fok
    title: A fill-or-kill order trades in full or not at all
    basis: UGW Binary Gateway, Options Order Types
    steps:
      - *offer
      - { send: D.2, as: A, fields: { TimeInForce: 4 }, expect: out }
      - { check: A, status: canceled, cumQty: 0 }
      - { send: D.2, fields: { TimeInForce: 4, OrderQty: 4 }, expect: { reply: fill, fields: { LastShares: 4 } } }

  - id: order-aon
    title: An all-or-none order waits until there is enough
    basis: UGW Binary Gateway, Options Order Types
    steps:
      - *offer
      - { send: D.2, as: A, fields: { ExecInst: G }, expect: [ack, nothing] }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 6 }
        expect: { reply: fill, for: A, fields: { LastShares: [4, 6, 10] } }
      - { check: A, status: filled, cumQty: 10 }

  - id: order-$name
    title: A $order sleeps until the option trades at its stop price
    basis: UGW Binary Gateway, Options Order Types
    uses: [stops]
    each:
      - { name: stop, order: stop order, limit: { Price: ~ } }
      - { name: stop-limit, order: stop limit order, limit: { Price: $price } }
    steps:
      - *offer
      - { send: D.3, as: A, fields: [{ OrderType: 3, StopPx: $price, OrderQty: 3 }, $limit], expect: [ack, nothing] }
      - { send: D.2, fields: { OrderQty: 1 }, expect: { reply: fill, for: A, fields: { LastShares: 3 } } }
      - { check: A, status: filled, avgPx: $price }

  - id: order-reserve
    title: A reserve order trades what it shows, and refills
    basis: UGW Binary Gateway, NYSE Arca Options Order Types
    only: [arca]
    uses: [hidden]
    steps:
      - { send: D.3, as: A, fields: { OrderQty: 300, MaxFloor: 100 }, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 150 }
        expect:
          - { reply: fill, for: A, fields: { LastShares: 100 } }
          - { reply: fill, for: A, fields: { LastShares: 50 } }
      - { check: A, status: partially-filled, leavesQty: 150 }

  - id: order-$name
    title: $order rests, and adds liquidity
    basis: UGW Binary Gateway, Options Order Types
    only: $only
    uses: $uses
    each:
      - { name: gtc, order: A GTC order, fields: { TimeInForce: 1 }, uses: [gtc] }
      - { name: pnp, order: A PNP order, fields: { ExecInst: 6 }, uses: [routing] }
      - { name: pnp-blind, order: A PNP Blind order, fields: { ExecInst: 6, ExtendedPNP: B }, uses: [routing] }
      - { name: pnp-repricing, order: A re-pricing PNP order, fields: { ExecInst: 6, ExtendedPNP: S }, uses: [routing] }
      - { name: bold, order: A BOLD order, fields: { ExtendedExecInst: W }, uses: [routing] }
      - { name: alo, order: An ALO order, fields: { ExecInst: 6, ExtendedExecInst: A }, uses: [routing], only: [arca] }
    steps:
      - { send: D.2, as: A, fields: $fields, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 10, LiquidityIndicator: A } }

  - id: order-pnp-light
    title: A PNP Light Only order trades with what is shown, and is canceled rather than meet a reserve
    basis: UGW Binary Gateway, NYSE Arca Options Order Types
    only: [arca]
    uses: [routing]
    steps:
      - { send: D.3, by: contra, as: Offer, fields: { Side: 2, OrderQty: 300, MaxFloor: 100 }, expect: ack }
      - { send: D.2, fields: { ExecInst: 6, ExtendedPNP: L }, expect: { reply: fill, fields: { LastShares: 10 } } }
      - { send: D.2, as: A, fields: { ExecInst: 6, ExtendedPNP: L, OrderQty: 200 }, expect: out }
      - { check: A, status: canceled, cumQty: 0 }

  - id: order-alo-marketable
    title: An ALO order that would trade is rejected
    basis: UGW Binary Gateway, NYSE Arca Options Order Types
    only: [arca]
    uses: [routing]
    steps:
      - *offer
      - { send: D.2, as: A, fields: { ExecInst: 6, ExtendedExecInst: A }, expect: reject }
      - { check: Offer, status: working, cumQty: 0 }

  - id: order-alo-repricing
    title: A re-pricing ALO order rests below the offer instead of trading
    basis: UGW Binary Gateway, NYSE Arca Options Order Types
    only: [arca]
    uses: [routing]
    steps:
      - *offer
      - { send: D.2, as: A, fields: { ExecInst: 6, ExtendedExecInst: A, ExtendedPNP: S }, expect: [ack, nothing] }
      - send: D.2
        by: contra
        fields: { Side: 2, Price: $price - 0.10 }
        expect:
          reply: fill
          for: A
          fields: { LastShares: 10, LastPrice: { atMost: $price - 0.01 }, LiquidityIndicator: A }

  - id: order-directed
    title: A directed order meets its market maker
    basis: UGW Binary Gateway, NYSE American Options Order Types
    only: [american]
    uses: [routing]
    steps:
      - send: D.2
        by: contra
        as: Offer
        fields: { Side: 2, CustomerOrFirm: 3, LocalOrAway: 1, SenderSubID: $marketMaker }
        expect: ack
      - send: D.2
        as: A
        fields: { DeliverToCompID: $marketMaker }
        expect: { reply: fill, fields: { LastShares: 10 } }
      - { check: Offer, status: filled }

  - id: away-$name
    title: When another exchange has the best offer, $outcome
    basis: UGW Binary Gateway, Options Order Types
    uses: [routing]
    each:
      - name: limit
        outcome: a limit order routes
        fields: {}
        replies: &routed { reply: fill, fields: { LastShares: 10, LiquidityIndicator: X } }
      - { name: now, outcome: a NOW order routes, fields: { TimeInForce: 3, ExecInst: 1 }, replies: *routed }
      - name: bold
        outcome: a BOLD order is exposed and then routes
        fields: { ExtendedExecInst: W }
        replies: *routed
      - { name: ioc, outcome: an IOC order is canceled, fields: { TimeInForce: 3 }, replies: out }
      - { name: pnp, outcome: a PNP order is canceled, fields: { ExecInst: 6 }, replies: out }
      - name: pnp-blind
        outcome: a PNP Blind order rests blind
        fields: { ExecInst: 6, ExtendedPNP: B }
        replies: [{ reply: ack, fields: { LiquidityIndicator: 2 } }, nothing]
    steps:
      - *awayOffer
      - { send: D.2, as: A, fields: $fields, expect: $replies }
    finally: [*noAwayQuote]

  - id: display-price
    title: A re-pricing order reports its display price, and keeps its own limit
    basis: UGW Binary Gateway, Display Price Update Acknowledgement
    uses: [routing]
    steps:
      - *awayOffer
      - { reconnect: us, fields: { MessageVersionProfile: [2.2] } }
      - send: D.2
        as: A
        say: Send a re-pricing PNP order through the away offer, asking for display-price updates
        fields: { ExecInst: 6, ExtendedPNP: A, Price: $price + 0.10 }
        # The rules would refuse it on a session whose own settings ask for the short reports.
        unchecked: true
        expect: [ack, { reply: 2.2, fields: { ExecType: U, Price: { atMost: $price - 0.01 }, LeavesQty: 10 } }]
      - { check: A, status: working, price: $price + 0.10, leavesQty: 10 }
    finally: [*noAwayQuote]
