# yaml-language-server: $schema=../case.schema.json
topic: Routing and retail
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
  - &better-offer-away { ask: away-quote, with: { instrument: $symbol, offer: { price: $price, qty: 100 } } }
  - &worse-offer-here { send: D.1, by: contra, fields: { Side: 2, Price: $price + 0.02 }, expect: ack }
  - &no-away-quote { ask: away-quote, with: { instrument: $symbol } }
  - &bid { send: D.1, by: contra, fields: { Price: $price - 0.05 }, expect: ack }
  - &offer { send: D.1, by: contra, fields: { Side: 2, Price: $price + 0.05 }, expect: ack }

cases:
  - id: routed
    title: An order is routed to a better price, and its fill names the market
    basis: UTPDirect specification, 6.11 Order Fill Message, ExecAwayMktID
    steps:
      - *better-offer-away
      - *worse-offer-here
      - send: D.1
        as: A
        fields: { Price: $price + 0.02 }
        expect: { reply: fill, fields: { LastShares: 100, LastPrice: $price, ExecAwayMktID: { not: "" } } }
    finally: [*no-away-quote]

  - id: $id
    title: $name trades here although another market is better
    basis: UTPDirect specification, Appendix A, $field
    only: $only
    uses: [routing]
    each:
      - { id: iso, name: An intermarket sweep, field: RoutingInstruction, routing: I }
      - { id: trade-at-iso, name: A trade-at ISO, field: ExecInst, instruction: y, only: [utp-1.4] }
    steps:
      - *better-offer-away
      - *worse-offer-here
      - send: D.1
        as: A
        fields:
          OrderQty: 200
          Price: $price + 0.02
          TimeInForce: 3
          RoutingInstruction: $routing
          ExecInst: $instruction
        expect: [ack, { reply: fill, fields: { LastShares: 100, LastPrice: $price + 0.02 } }, out]
    finally: [*no-away-quote]

  - id: $id
    title: $name trades here up to another market’s price, and is canceled instead of being routed
    basis: UTPDirect specification, Appendix A, RoutingInstruction
    uses: [routing]
    each:
      - { id: soc, name: A Reg NMS IOC, routing: S, time: 3 }
      - { id: dns, name: A do-not-ship order, routing: D, time: 0 }
    steps:
      - *better-offer-away
      - *worse-offer-here
      - { send: D.1, by: contra, fields: { Side: 2, Price: $price - 0.01 }, expect: ack }
      - send: D.1
        as: A
        fields: { OrderQty: 300, Price: $price + 0.02, TimeInForce: $time, RoutingInstruction: $routing }
        expect: [ack, { reply: fill, fields: { LastShares: 100, LastPrice: $price - 0.01 } }, out]
      - { check: A, status: canceled, cumQty: 100 }
    finally: [*no-away-quote]

  - id: $id
    title: $name is re-priced so that it adds liquidity
    basis: UTPDirect specification, 8 Order Types, Add Liquidity Only
    only: [utp-1.4]
    uses: [routing]
    each:
      - { id: alo, name: An ALO order, routing: A }
      - { id: iso-alo, name: An ISO ALO order, routing: L }
    steps:
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: ack }
      - { send: D.1, as: A, fields: { RoutingInstruction: $routing }, expect: [ack, nothing] }
      - send: D.1
        by: contra
        fields: { Side: 2, Price: $price - 0.01 }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price - 0.01, BillingIndicator: 2 } }

  - id: rpi
    title: An RPI order betters the bid by its offset, for retail orders alone
    basis: UTPDirect specification, Retail Orders
    uses: [retail]
    steps:
      - *bid
      - *offer
      - { send: D.2, as: A, fields: { RoutingInstruction: R, OffsetPrice: 0.002 }, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2, TimeInForce: 3, Price: $price - 0.04 }
        expect: [out, { reply: nothing, for: A }]
      - send: D.2
        by: contra
        fields: { Side: 2, RoutingInstruction: 1, Price: $price - 0.05 }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price - 0.048, BillingIndicator: 8 } }

  - id: retail-$type
    title: A retail order of type $type $does
    basis: UTPDirect specification, Retail Orders
    only: $only
    uses: [retail]
    each:
      - { type: 1, does: trades with RPI orders alone, traded: 100 }
      - { type: 2, does: "takes RPI orders, then the book", traded: 200, only: [utp-1.1] }
      - { type: 3, does: "takes RPI orders, then the book, and may be routed", traded: 200, only: [utp-1.1] }
    steps:
      - *bid
      - *offer
      - { send: D.2, by: contra, fields: { Side: 2, RoutingInstruction: R, OffsetPrice: 0.001 }, expect: ack }
      - send: D.2
        as: A
        fields: { RoutingInstruction: $type, OrderQty: 300, Price: $price + 0.05 }
        expect: [{ reply: fill, fields: { LastShares: 100, LastPrice: $price + 0.049, BillingIndicator: 9 } }, out]
      - { check: A, status: canceled, cumQty: $traded }
