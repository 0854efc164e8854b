# yaml-language-server: $schema=../case.schema.json
topic: Orders and fills
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

cases:
  - id: order-limit
    title: A limit order rests and is canceled
    basis: UGW Binary Gateway, New Order Message
    steps:
      - { send: D.2, as: A, expect: { reply: ack, fields: { Price: $price, OrderID: { not: 0 } } } }
      - { check: A, status: working, leavesQty: 10 }
      - { send: F.1, for: A, expect: out }
      - { check: A, status: canceled, cumQty: 0 }

  - id: fills
    title: An order is filled in part, then in full, at its own price
    basis: UGW Binary Gateway, Order Fill Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 4, Price: $price - 0.05 }
        expect: { reply: fill, for: A, fields: { LastShares: 4, LastPrice: $price, LiquidityIndicator: A } }
      - { check: A, status: partially-filled, cumQty: 4, leavesQty: 6 }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 6 }
        expect: { reply: fill, for: A, fields: { LastShares: 6, LastPrice: $price } }
      - { check: A, status: filled, cumQty: 10, avgPx: $price }

  - id: closing-put
    title: A professional customer sells a later put to close, with optional data
    basis: UGW Binary Gateway, New Order Verbose Format Message
    steps:
      - send: D.3
        as: A
        fields: { StrikeDate: $laterExpiry, PutCall: 0, Side: 2, OpenClose: C, CustomerOrFirm: 8, OptionalData: NOTE 1 }
        expect: ack
      - { send: cancel, expect: out }

  - id: reports-short
    title: The short reports follow an order through its life
    basis: UGW Binary Gateway, Message Version Profile
    uses: [amend]
    steps:
      - { reconnect: us, fields: { MessageVersionProfile: [2.1] } }
      - { send: D.2, as: A, expect: a.1 }
      - { send: G.1, for: A, fields: { OrderQty: 8 }, expect: 5.1 }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 3 }
        expect: { reply: 2.1, for: A, fields: { LastShares: 3 } }
      - { send: F.1, for: A, expect: { reply: 4.1, fields: { InformationText: 0 } } }
      - { check: A, status: canceled, orderQty: 8, cumQty: 3 }

  - id: reports-verbose
    title: The verbose report follows the same life to the same state
    basis: UGW Binary Gateway, How to interpret the Verbose Execution Report
    uses: [amend]
    steps:
      - { reconnect: us, fields: { MessageVersionProfile: [2.2] } }
      - { send: D.2, as: A, expect: { reply: 2.2, fields: { ExecType: 0, LeavesQty: 10, Account: $account } } }
      - { send: G.1, for: A, fields: { OrderQty: 8 }, expect: { reply: 2.2, fields: { ExecType: 5, LeavesQty: 8 } } }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 3 }
        expect: { reply: 2.2, for: A, fields: { ExecType: 1, CumQty: 3, LeavesQty: 5, AvgPx: $price } }
      - { send: F.1, for: A, expect: { reply: 2.2, fields: { ExecType: 4 } } }
      - { check: A, status: canceled, orderQty: 8, cumQty: 3 }

  - id: bust
    title: A fill is busted, and its contracts do not go back on the book
    basis: UGW Binary Gateway, Bust/Correct Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - { ask: fill, for: A, with: { qty: 4 }, expect: { reply: fill, fields: { LastShares: 4 } } }
      - { ask: bust, for: A, expect: bust }
      - { check: A, cumQty: 0, leavesQty: 6 }

  - id: correction
    title: A fill’s price is corrected
    basis: UGW Binary Gateway, Bust/Correct Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - { ask: fill, for: A, expect: { reply: fill, fields: { LastShares: 10 } } }
      - { ask: correct, for: A, with: { price: $price - 0.05 }, expect: correction }
      - { check: A, status: filled, cumQty: 10, avgPx: $price - 0.05 }

  - id: unsolicited-cancel
    title: The exchange cancels an order unasked
    basis: UGW Binary Gateway, Order Killed Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - { ask: cancel, for: A, expect: out }
      - { check: A, status: canceled }

  - id: reject-$name
    title: An order with $fault is rejected
    basis: UGW Binary Gateway, New Order Message
    each:
      - { name: quantity, fault: no quantity, fields: { OrderQty: 0 } }
      - { name: expiry, fault: an impossible expiry, fields: { StrikeDate: 20270230 } }
      - { name: account, fault: a forbidden character in its account, fields: { Account: A|B } }
      - { name: destination, fault: an unknown exchange, fields: { ExDestination: 99 } }
      - { name: market-ioc, fault: IOC on a market order, fields: { OrderType: 1, Price: ~, TimeInForce: 3 } }
      - { name: market-maker, fault: a market maker’s capacity and no MMID, fields: { CustomerOrFirm: 3 } }
    steps:
      - { send: D.2, as: A, fields: $fields, unchecked: true, expect: reject }
      - { check: A, status: rejected }

  - id: reject-duplicate
    title: An id that has been used is rejected, and its first order lives on
    basis: UGW Binary Gateway, New Order Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, fields: { ClOrdID: $A.id, OrderQty: 5 }, unchecked: true, expect: reject }
      - { check: A, status: working, orderQty: 10 }
      - { send: cancel, for: A, expect: out }
