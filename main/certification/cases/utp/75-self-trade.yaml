# yaml-language-server: $schema=../case.schema.json
topic: Self-trade prevention
protocols: [utp-1.4]

parameters:
  mpid: { value: CERT, about: The firm’s MPID for self-trade prevention }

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
  - id: self-trade-$id
    title: Of two orders that would trade with each other, the $id is canceled
    basis: UTPDirect specification, 4.9 Self-Trade Prevention Service
    uses: [self-trade-prevention]
    each:
      - { id: newest, mode: N, canceled: Incoming, spared: Resting }
      - { id: oldest, mode: O, canceled: Resting, spared: Incoming }
    steps:
      - { send: D.3, as: Resting, fields: { ClientID: $mpid, SelfTradeType: $mode }, expect: ack }
      - send: D.3
        as: Incoming
        fields: { Side: 2, ClientID: $mpid, SelfTradeType: $mode }
        expect: [ack, { reply: 4.1, for: $canceled, fields: { InformationCode: 4 } }]
      - { expect: nothing, for: $spared }
      - { check: $spared, status: working, cumQty: 0 }

  - id: self-trade-unmarked
    title: An order that is not marked trades with one that is
    basis: UTPDirect specification, 4.9 Self-Trade Prevention Service
    uses: [self-trade-prevention]
    steps:
      - { send: D.3, as: Resting, fields: { ClientID: $mpid }, expect: ack }
      - send: D.3
        as: Incoming
        fields: { Side: 2, ClientID: $mpid, SelfTradeType: N }
        expect: { reply: fill, fields: { LastShares: 100 } }
