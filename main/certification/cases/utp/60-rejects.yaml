# yaml-language-server: $schema=../case.schema.json
topic: Rejects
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
  - id: reject-$id
    title: $name is rejected
    basis: UTPDirect specification, Appendix B, Application Rejects
    uses: $uses
    each:
      - { id: sub-penny, name: A price in fractions of a cent, code: 4012, wrong: { Price: $price + 0.001 } }
      - { id: quantity, name: A quantity of zero, code: 4009, wrong: { OrderQty: 0 } }
      - { id: symbol, name: A malformed symbol, code: [3004, 4001], wrong: { Symbol: no such } }
      - { id: side, name: A side that does not exist, code: 3000, wrong: { Side: 9 } }
      - { id: missing-field, name: An order without a capacity, code: [3001, 4014], wrong: { OrderCapacity: ~ } }
      - { id: order-id, name: An id of the wrong form, code: 4006, wrong: { ClientOrderID: ORDER-$lastRequest } }
      - id: show-size
        name: A shown size that is not in round lots
        code: 4010
        uses: [hidden]
        wrong: { DOTReserve: Y, OrderQty: 500, MaxFloorQty: 150 }
      - id: loc-ioc
        name: A limit-on-close order marked IOC
        code: 4019
        uses: [auctions]
        wrong: { OrderType: B, TimeInForce: 3 }
      - id: iso-market
        name: An intermarket sweep at the market
        code: 4025
        uses: [routing]
        wrong: { RoutingInstruction: I, OrderType: 1, Price: ~ }
    steps:
      - send: D.1
        as: A
        fields: $wrong
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: 1, RejectReason: $code } }
      - { check: A, status: rejected }

  - id: reject-$id
    title: Pillar rejects $name, with its own reason in the text
    basis: UTPDirect specification, Appendix E, NYSE Pillar Reason Codes
    only: [utp-1.4]
    uses: $uses
    each:
      - { id: gtc, name: a GTC order, reason: R022, wrong: { TimeInForce: 1 } }
      - { id: retail-2, name: a retail order of type 2, reason: R098, uses: [retail], wrong: { RoutingInstruction: 2 } }
    steps:
      - send: D.2
        as: A
        fields: $wrong
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: 1, Text: { contains: $reason } } }

  - id: reject-unknown-order
    title: A cancel of an order that was never sent is rejected
    basis: UTPDirect specification, 6.9 Order Cancel/Replace Reject Message
    steps:
      - send: F.1
        fields: { Symbol: $symbol, Side: 1, OrigClientOrderID: NO 9999/01022001 }
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: 2, OrigClientOrderID: NO 9999/01022001 } }

  - id: reject-half-a-reduction
    title: A cancel that gives CancelQty without LeavesQty is rejected
    basis: UTPDirect specification, Appendix B, Application Rejects
    only: [utp-1.1]
    uses: [amend]
    steps:
      - { send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }
      - send: F.1
        for: A
        fields: { CancelQty: 100 }
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: 2, RejectReason: 3002 } }
      - { check: A, status: working, leavesQty: 300 }
