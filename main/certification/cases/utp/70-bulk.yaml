# yaml-language-server: $schema=../case.schema.json
topic: Bulk cancels
protocols: [utp-1.4]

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
  - &unblock { send: F.2, fields: { BulkCancelCode: 9 }, expect: 6.2 }
  - &blocked-order { send: D.1, unchecked: true, expect: { reply: 8.1, fields: { RejectReason: 97 } } }

cases:
  - id: bulk-$code
    title: Bulk code $code cancels $what
    basis: UTPDirect specification, 6.2.2 BulkCancelCode
    uses: [bulk-cancel]
    each:
      - { code: 1, what: all but closing orders, canceled: Day, spared: OnClose }
      - { code: 3, what: all but auction orders, canceled: Day, spared: OnClose }
      - { code: 5, what: auction orders alone, canceled: OnClose, spared: Day }
    steps:
      - { send: D.1, as: Day, expect: ack }
      - { send: D.1, as: OnClose, fields: { OrderType: B }, expect: ack }
      - send: F.2
        fields: { BulkCancelCode: $code }
        expect:
          - { reply: 6.2, fields: { AckMsgType: 4 } }
          - { reply: 4.1, for: $canceled, fields: { InformationCode: 6 } }
          - { reply: nothing, for: $spared }
      - { check: $spared, status: working }

  - id: bulk-6
    title: Bulk code 6 cancels day orders
    basis: UTPDirect specification, 6.2.2 BulkCancelCode
    uses: [bulk-cancel]
    steps:
      - { send: D.1, as: Bid, expect: ack }
      - { send: D.1, as: Offer, fields: { Side: 2, Price: $price + 0.05 }, expect: ack }
      - send: F.2
        fields: { BulkCancelCode: 6 }
        anyOrder: true
        expect:
          - { reply: 6.2, fields: { AckMsgType: 4 } }
          - { reply: 4.1, for: Bid, fields: { InformationCode: 6 } }
          - { reply: 4.1, for: Offer, fields: { InformationCode: 6 } }

  - id: bulk-7
    title: Bulk code 7 cancels all but auction orders, and blocks new ones
    basis: UTPDirect specification, 6.2.2 BulkCancelCode
    uses: [bulk-cancel]
    steps:
      - { send: D.1, as: Day, expect: ack }
      - { send: D.1, as: OnClose, fields: { OrderType: B }, expect: ack }
      - send: F.2
        fields: { BulkCancelCode: 7 }
        expect: [6.2, { reply: out, for: Day }, { reply: nothing, for: OnClose }]
      - *blocked-order
    finally: [*unblock]

  - id: bulk-8-9
    title: Bulk code 8 blocks new orders and leaves working ones, until code 9 unblocks
    basis: UTPDirect specification, 6.2.2 BulkCancelCode
    uses: [bulk-cancel]
    steps:
      - { send: D.1, as: Working, expect: ack }
      - { send: F.2, fields: { BulkCancelCode: 8 }, expect: [6.2, { reply: nothing, for: Working }] }
      - *blocked-order
      - *unblock
      - { send: D.1, as: A, fields: { OrderQty: 200 }, expect: ack }
    finally: [*unblock]

  - id: bulk-other-connection
    title: Code 1 stays on its own connection, and code 3 reaches the firm’s others
    basis: UTPDirect specification, 4.11 Bulk Cancel Processing
    uses: [bulk-cancel, second-session]
    steps:
      - { send: D.1, as: Other, by: contra, fields: { OnBehalfOfCompID: $firm }, unchecked: true, expect: ack }
      - { send: F.2, fields: { BulkCancelCode: 1 }, expect: [6.2, { reply: nothing, for: Other }] }
      - send: F.2
        fields: { BulkCancelCode: 3 }
        anyOrder: true
        expect: [6.2, { reply: 4.1, for: Other, fields: { InformationCode: 6 } }]
