# yaml-language-server: $schema=../case.schema.json
topic: Amends and cancels
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

parameters:
  marketMaker: { value: MM1, about: The MMID of a market maker }

anchors:
  - &maker { CustomerOrFirm: 3, LocalOrAway: 1, SenderSubID: $marketMaker }

cases:
  - id: replace
    title: A replace changes the quantity and the price, and fills come under its id
    basis: UGW Binary Gateway, Order Cancel/Replace
    uses: [amend]
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: G.1, for: A, fields: { OrderQty: 12, Price: $price + 0.05 }, keep: { id: ClOrdID }, expect: replaced }
      - send: D.2
        by: contra
        fields: { Side: 2, OrderQty: 12 }
        expect: { reply: fill, for: A, fields: { ClOrdID: $id, LastShares: 12, LastPrice: $price + 0.05 } }
      - { check: A, status: filled, orderQty: 12 }

  - id: replace-marketable
    title: A replace that trades at once is confirmed by its fill alone
    basis: UGW Binary Gateway, Order Replaced Message
    uses: [amend]
    steps:
      - { send: D.2, by: contra, as: Offer, fields: { Side: 2, Price: $price + 0.05 }, expect: ack }
      - { send: D.2, as: A, expect: ack }
      - { send: G.1, for: A, fields: { Price: $price + 0.05 }, expect: { reply: fill, fields: { LastShares: 10 } } }
      - { check: A, status: filled, price: $price + 0.05 }

  - id: replace-stop
    title: A verbose replace moves a stop, then makes it a limit order
    basis: UGW Binary Gateway, Order Cancel/Replace Verbose
    uses: [amend, stops]
    steps:
      - { send: D.3, as: A, fields: { OrderType: 3, StopPx: $price + 0.50 }, expect: ack }
      - { send: G.2, for: A, fields: { StopPx: $price + 0.60 }, expect: replaced }
      - { send: G.2, for: A, fields: { OrderType: 2, StopPx: ~ }, expect: replaced }
      - { send: D.2, by: contra, fields: { Side: 2 }, expect: { reply: fill, for: A, fields: { LastShares: 10 } } }

  - id: replace-fast
    title: A fast replace keeps the order’s id, with or without its ack
    basis: UGW Binary Gateway, Fast Cancel/Replace Message
    uses: [amend, routing]
    steps:
      - { send: D.2, as: A, fields: { ExecInst: 6 }, expect: ack }
      - send: G.3
        for: A
        fields: { OrderQty: 12 }
        expect: [pending, { reply: replaced, fields: { ClOrdID: $A.firstId } }]
      - { send: G.3, for: A, fields: { Price: $price - 0.05, SuppressAck: Y }, expect: [replaced, nothing] }
      - { check: A, status: working, orderQty: 12, price: $price - 0.05 }

  - id: replace-$name
    title: $request is rejected, and the order stands
    basis: UGW Binary Gateway, Order Cancel/Replace Reject Message
    uses: [amend]
    each:
      - { name: side, request: A replace that changes the side, type: G.1, fields: { Side: 2 } }
      - { name: fast-not-pnp, request: A fast replace of an order that is not PNP, type: G.3, fields: { OrderQty: 5 } }
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: $type, for: A, fields: $fields, unchecked: true, expect: reject }
      - { check: A, status: working, orderQty: 10 }

  - id: too-late
    title: A cancel of a filled order is too late
    basis: UGW Binary Gateway, Order Cancel/Replace Reject Message
    steps:
      - { reconnect: us, fields: { MessageVersionProfile: [2.1] } }
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, by: contra, fields: { Side: 2 }, expect: { reply: fill, for: A, fields: { LastShares: 10 } } }
      - send: F.1
        for: A
        unchecked: true
        expect: { reply: 8.1, fields: { RejectedMessageType: 2, RejectReason: 0 } }
      - { check: A, status: filled, cumQty: 10 }

  - id: cancel-pending
    title: A cancel is left pending, a fill gets in first, and the rest is canceled
    basis: UGW Binary Gateway, Cancel Request Ack Message
    steps:
      - { send: D.2, as: A, expect: ack }
      - { ask: manual, with: { on: true } }
      - { send: F.1, for: A, expect: nothing }
      - { ask: answer, for: A, with: { with: pending }, expect: pending }
      - { ask: fill, for: A, with: { qty: 4 }, expect: { reply: fill, fields: { LastShares: 4 } } }
      - { check: A, status: pending-cancel, cumQty: 4 }
      - { ask: manual, for: A, with: { on: false }, expect: out }
      - { check: A, status: canceled, cumQty: 4 }
    finally:
      - { ask: manual, with: { on: false } }

  - id: bulk-$name
    title: A bulk cancel by $scope takes Day orders, and spares GTC and all-or-none orders
    basis: UGW Binary Gateway, Bulk Cancel by TPID
    uses: [bulk-cancel]
    each:
      - { name: session, scope: session, fields: { BulkCancel: 1 } }
      - { name: permit, scope: permit id, fields: { BulkCancel: 2, Account: $firm } }
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, as: B, fields: { PutCall: 0 }, expect: ack }
      - { send: D.2, as: Gtc, fields: { TimeInForce: 1 }, expect: ack }
      - { send: D.2, as: Aon, fields: { ExecInst: G }, expect: ack }
      - send: F.1
        say: Send the bulk cancel by $scope
        fields: $fields
        anyOrder: true
        expect: [{ reply: out, for: A }, { reply: out, for: B }]
      - { send: cancel, for: Gtc, expect: out }
      - { send: cancel, for: Aon, expect: out }

  - id: bulk-permit-sessions
    title: A bulk cancel by permit id reaches the permit’s other session
    basis: UGW Binary Gateway, Bulk Cancel by TPID
    uses: [bulk-cancel, second-session]
    steps:
      - { send: D.2, by: contra, as: A, fields: { CompanyGroupID: $firm }, expect: ack }
      - send: F.1
        say: Send the bulk cancel by permit id
        fields: { BulkCancel: 2, Account: $firm }
        expect: { reply: out, for: A }

  - id: self-trade-$name
    title: A market maker that meets itself loses $lost
    basis: UGW Binary Gateway, Self Trade Prevention Information
    uses: [self-trade-prevention]
    each:
      - { name: new, lost: the new order, mode: { NoSelfTrade: N }, gone: New, spared: Old }
      - { name: old, lost: the old order, mode: { NoSelfTrade: O }, gone: Old, spared: New }
      - { name: pnp, lost: the old order when the new one is PNP, mode: { ExecInst: 6 }, gone: Old, spared: New }
    steps:
      - { send: D.2, as: Old, fields: *maker, expect: ack }
      - send: D.2
        as: New
        fields: [*maker, { Side: 2 }, $mode]
        anyOrder: true
        expect: [ack, { reply: out, for: $gone }, { reply: nothing, for: $spared }]
      - { check: $gone, status: canceled, cumQty: 0 }
      - { check: $spared, status: working, cumQty: 0 }

  - id: self-trade-both
    title: A market maker that meets itself loses both orders
    basis: UGW Binary Gateway, Self Trade Prevention Information
    uses: [self-trade-prevention]
    steps:
      - { send: D.2, as: Old, fields: *maker, expect: ack }
      - { send: D.2, as: New, fields: [*maker, { Side: 2, NoSelfTrade: C }], expect: ack }
      - { check: Old, status: canceled, cumQty: 0 }
      - { check: New, status: canceled, cumQty: 0 }
