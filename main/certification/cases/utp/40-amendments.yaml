# yaml-language-server: $schema=../case.schema.json
topic: Cancels and amendments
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
  - id: cancel-$id
    title: A cancel is acknowledged with $ack before the order is out
    basis: UTPDirect specification, 6.5 Cancel Request Ack Message
    only: [utp-1.4]
    each:
      - { id: variant-1, message: F.1, ack: 6.1 }
      - { id: variant-2, message: F.2, ack: 6.2 }
    steps:
      - { reconnect: us, fields: { MessageVersionProfile: [$ack] } }
      - { send: D.1, as: A, expect: ack }
      - send: $message
        for: A
        keep: { request: ClientOrderID }
        expect:
          - { reply: $ack, fields: { ClientOrderID: $request } }
          - { reply: 4.1, fields: { OrigClientOrderID: $A.id, InformationCode: 0 } }

  - id: $id
    title: An order’s price and quantity are amended with $replace, and it trades on the new terms
    basis: UTPDirect specification, 6.3 Order Cancel/Replace
    only: $only
    uses: [amend]
    each:
      - { id: amend, order: D.1, replace: G.1 }
      - { id: amend-variant-2, order: D.2, replace: G.2 }
      - { id: amend-variant-3, order: D.3, replace: G.3, only: [utp-1.4] }
      - { id: amend-variant-4, order: D.4, replace: G.4, only: [utp-1.4] }
    steps:
      - { send: $order, as: A, expect: ack }
      - { send: $replace, for: A, fields: { OrderQty: 200, Price: $price - 0.05 }, expect: replaced }
      - { check: A, status: working, orderQty: 200, price: $price - 0.05 }
      - send: D.1
        by: contra
        fields: { Side: 2, OrderQty: 200, Price: $price - 0.05 }
        expect: { reply: fill, for: A, fields: { ClientOrderID: $A.id, LastShares: 200, LastPrice: $price - 0.05 } }

  - id: amend-chain
    title: After two amendments, a cancel names the latest id
    basis: UTPDirect specification, Order Identification Notes
    uses: [amend]
    steps:
      - { send: D.1, as: A, expect: ack }
      - { send: G.1, for: A, fields: { Price: $price - 0.01 }, expect: replaced }
      - { send: G.1, for: A, fields: { Price: $price - 0.02 }, keep: { latest: ClientOrderID }, expect: replaced }
      - { send: cancel, expect: { reply: out, fields: { OrigClientOrderID: $latest } } }

  - id: amend-part-filled
    title: An amendment’s quantity is the total, and one that trades at once is confirmed by its fill
    basis: UTPDirect specification, 6.8 Order Replaced Message
    uses: [amend]
    steps:
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2, OrderQty: 500, Price: $price + 0.02 }, expect: ack }
      - send: D.1
        as: A
        fields: { OrderQty: 200 }
        expect: { reply: fill, fields: { LastShares: 100, LeavesQty: 100 } }
      - send: G.1
        for: A
        fields: { OrderQty: 400, Price: $price + 0.02 }
        keep: { new: ClientOrderID }
        expect: { reply: fill, fields: { ClientOrderID: $new, LastShares: 300, LeavesQty: 0 } }
      - { check: A, status: filled, orderQty: 400, cumQty: 400 }

  - id: reduce
    title: A reduced order keeps its place in the queue
    basis: UTPDirect specification, 6.2 Order Cancel Message
    uses: [amend]
    steps:
      - { send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }
      - { send: D.1, as: Later, expect: ack }
      - { only: [utp-1.4], send: G.1, for: A, fields: { OrderQty: 100 }, expect: replaced }
      - only: [utp-1.1]
        send: F.1
        for: A
        fields: { CancelQty: 200, LeavesQty: 100 }
        expect: { reply: 5.1, fields: { InformationCode: 1, LeavesQty: 100 } }
      - { check: A, status: working, leavesQty: 100 }
      - send: D.1
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 100, LeavesQty: 0 } }
      - { check: Later, status: working }

  - id: pending-$id
    title: $name is held up, and a fill arrives before it is done
    basis: UTPDirect specification, $section
    uses: $uses
    each:
      - id: cancel
        name: A cancel
        section: 6.5 Cancel Request Ack Message
        message: F.1
        waiting: pending-cancel
        reply: out
        end: canceled
      - id: amend
        name: An amendment
        section: 6.7 Cancel Replace Ack Message
        uses: [amend]
        message: G.1
        change: { Price: $price - 0.05 }
        waiting: pending-replace
        reply: replaced
        end: partially-filled
    steps:
      - { send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }
      - { ask: manual, with: { on: true } }
      - { send: $message, for: A, fields: $change, expect: nothing }
      - { ask: answer, with: { with: pending }, expect: { reply: pending, for: A } }
      - { ask: fill, for: A, with: { qty: 100 }, expect: { reply: fill, fields: { LastShares: 100, LeavesQty: 200 } } }
      - { check: A, status: $waiting, cumQty: 100 }
      - { ask: answer, with: { with: ack }, expect: { reply: $reply, for: A } }
      - { check: A, status: $end, cumQty: 100 }
    finally:
      - { ask: manual, with: { on: false } }

  - id: too-late-to-$id
    title: It is too late to $id an order that has filled
    basis: UTPDirect specification, 6.9 Order Cancel/Replace Reject Message
    uses: $uses
    each:
      - { id: cancel, message: F.1, rejected: 2 }
      - { id: amend, message: G.1, rejected: 3, uses: [amend], change: { OrderQty: 200 } }
    steps:
      - { send: D.1, as: A, expect: ack }
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: { reply: fill, for: A, fields: { LastShares: 100 } } }
      - send: $message
        for: A
        fields: $change
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: $rejected, RejectReason: 0, OrigClientOrderID: $A.firstId } }
      - { check: A, status: filled, orderQty: 100 }

  - id: amend-rejected
    title: A rejected amendment leaves the order as it was
    basis: UTPDirect specification, 6.9 Order Cancel/Replace Reject Message
    uses: [amend]
    steps:
      - { send: D.1, as: A, expect: ack }
      - send: G.1
        for: A
        fields: { Price: $price + 0.001 }
        unchecked: true
        expect: { reply: 8.1, fields: { RejectMsgType: 3, RejectReason: 4012 } }
      - { check: A, status: working, price: $price }
      - { send: cancel, expect: { reply: out, fields: { OrigClientOrderID: $A.firstId } } }
