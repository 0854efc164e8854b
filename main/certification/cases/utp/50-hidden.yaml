# yaml-language-server: $schema=../case.schema.json
topic: Hidden orders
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
  - id: reserve
    title: A reserve order refills behind the other orders at its price
    basis: UTPDirect specification, 6.1 New Order Message, MaxFloorQty
    uses: [hidden]
    steps:
      - { send: D.1, as: A, fields: { DOTReserve: Y, OrderQty: 500, MaxFloorQty: 100 }, expect: ack }
      - { send: D.1, as: Later, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2, OrderQty: 300 }
        expect:
          - { reply: fill, for: A, fields: { LastShares: 100, LeavesQty: 400 } }
          - { reply: fill, for: Later, fields: { LastShares: 100 } }
          - { reply: fill, for: A, fields: { LastShares: 100, LeavesQty: 300 } }

  - id: reserve-new-id
    title: A subscriber is told the new MEOrderID when a reserve order refills
    basis: UTPDirect specification, 4.12 MEOrderID and Unsolicited Order Ack Subscription
    only: [utp-1.4]
    uses: [hidden]
    steps:
      - { reconnect: us, fields: { UnsolicitedAckSubscription: 1 } }
      - send: D.1
        as: A
        fields: { DOTReserve: Y, OrderQty: 500, MaxFloorQty: 100 }
        expect: { reply: a.1, fields: { AckMsgType: 1 }, keep: { first: MEOrderID } }
      - send: D.1
        fields: { Side: 2 }
        expect:
          - { reply: fill, for: A, fields: { LastShares: 100 } }
          - { reply: a.1, for: A, fields: { AckMsgType: 5, MEOrderID: { not: $first } } }
      - { check: A, status: partially-filled, leavesQty: 400 }

  - id: dark
    title: A dark reserve order trades behind a later displayed one
    basis: UTPDirect specification, 6.1 New Order Message, DOTReserve
    uses: [hidden]
    steps:
      - { send: D.1, as: A, fields: { DOTReserve: Y, MaxFloorQty: 0 }, expect: ack }
      - { send: D.1, as: Shown, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2, OrderQty: 200 }
        expect:
          - { reply: fill, for: Shown, fields: { LastShares: 100 } }
          - { reply: fill, for: A, fields: { LastShares: 100, BillingRate: 2/0 } }

  - id: midpoint
    title: A midpoint order trades halfway between the bid and the offer
    basis: UTPDirect specification, 4.10 Mid-Point Passive Liquidity Order
    only: [utp-1.4]
    uses: [hidden]
    steps:
      - { send: D.1, by: contra, fields: { Price: $price - 0.02 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, Price: $price + 0.03 }, expect: ack }
      - { send: D.4, as: A, fields: { ExecInst: M, Price: $price + 0.05 }, expect: [ack, nothing] }
      - send: D.1
        by: contra
        fields: { Side: 2, TimeInForce: 3 }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LastPrice: $price + 0.005, BillingRate: 12/0 } }

  - id: midpoint-minimum
    title: A midpoint order with a trigger volume passes over a smaller order
    basis: UTPDirect specification, 8 Order Types, Mid-Point Passive Liquidity Order
    only: [utp-1.4]
    uses: [hidden]
    steps:
      - { send: D.1, by: contra, fields: { Price: $price - 0.02 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, Price: $price + 0.02 }, expect: ack }
      - { send: D.4, as: A, fields: { ExecInst: M, OrderQty: 300, MinimumTriggerVol: 200 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, TimeInForce: 3 }, expect: [out, { reply: nothing, for: A }] }
      - send: D.1
        by: contra
        fields: { Side: 2, TimeInForce: 3, OrderQty: 200 }
        expect: { reply: fill, for: A, fields: { LastShares: 200, LastPrice: $price, LeavesQty: 100 } }

  - id: minimum-size
    title: An order with a minimum trades only if it can get that much
    basis: UTPDirect specification, 8 Order Types, Minimum Trade Size Order
    only: [utp-1.4]
    uses: [routing]
    steps:
      - { send: D.1, by: contra, fields: { Side: 2, OrderQty: 200 }, expect: ack }
      - send: D.2
        as: TooHigh
        fields: { TimeInForce: 3, RoutingInstruction: S, OrderQty: 500, MinimumTradeSize: 300 }
        expect: [ack, out]
      - { check: TooHigh, status: canceled, cumQty: 0 }
      - send: D.2
        as: Met
        fields: { TimeInForce: 3, RoutingInstruction: S, OrderQty: 500, MinimumTradeSize: 200 }
        expect: [ack, { reply: fill, fields: { LastShares: 200 } }, out]
