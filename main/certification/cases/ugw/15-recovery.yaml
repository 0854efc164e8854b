# yaml-language-server: $schema=../case.schema.json
topic: Recovery
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

cases:
  - id: replay
    title: Replies are sent again from the number that a logon asks for
    basis: UGW Binary Gateway, Logon Message Variants
    steps:
      - keep: { before: $lastReply }
      - { send: D.2, as: A, expect: { reply: ack, keep: { number: MsgSeqNum } } }
      - { send: cancel, expect: out }
      - reconnect: us
        from: $before
        expect: [logon, { reply: ack, for: A, fields: { MsgSeqNum: $number } }, { reply: out, for: A }]
      - { check: A, status: canceled }

  - id: replay-all
    title: A logon from 0 replays the day, and a fill still counts once
    basis: UGW Binary Gateway, Logon Message Variants
    steps:
      - { send: D.2, as: A, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 10 }, keep: { execution: ExecID } }
      - reconnect: us
        from: 0
        expect: [logon, { reply: ack, for: A }, { reply: fill, for: A, fields: { LastShares: 10, ExecID: $execution } }]
      - { check: A, status: filled, cumQty: 10 }

  - id: replay-none
    title: A logon from -1 replays nothing, and the numbers carry on
    basis: UGW Binary Gateway, Logon Message Variants
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: cancel, expect: { reply: out, keep: { number: MsgSeqNum } } }
      - { reconnect: us, from: -1, expect: [logon, nothing] }
      - { send: D.2, as: B, expect: { reply: ack, fields: { MsgSeqNum: $number + 1 } } }

  - id: fill-while-away
    title: A fill during a disconnection arrives at the next logon
    basis: UGW Binary Gateway, Disconnects
    uses: [gtc]
    steps:
      - { send: D.2, as: A, fields: { TimeInForce: 1 }, expect: ack }
      - { disconnect: us }
      - { ask: fill, for: A, with: { qty: 4 } }
      - { reconnect: us, expect: [logon, { reply: fill, for: A, fields: { LastShares: 4 } }] }
      - { check: A, status: partially-filled, leavesQty: 6 }

  - id: line-dropped
    title: The gateway drops the line, and trading carries on after a logon
    basis: UGW Binary Gateway, Disconnects
    steps:
      - { ask: drop, expect: closed }
      - { reconnect: us }
      - { send: D.2, as: A, expect: ack }

  - id: reply-lost
    title: A lost reply is noticed by its number, and fetched again
    basis: UGW Binary Gateway, Disconnects
    steps:
      - { ask: lose-replies, with: { count: 1 } }
      - { send: D.2, as: A }
      - { send: D.2, as: B, fields: { OrderQty: 5 } }
      - { expect: closed }
      - { reconnect: us, expect: [logon, { reply: ack, for: A }, { reply: ack, for: B }] }

  - id: request-lost
    title: A request that never arrived shows as not delivered, and is not sent again
    basis: UGW Binary Gateway, Logon Message Variants
    steps:
      - { ask: silence, with: { on: true } }
      - { send: D.2, as: A, keep: { number: MsgSeqNum }, expect: nothing }
      - { ask: drop, expect: closed }
      - { reconnect: us, expect: { reply: logon, fields: { LastMsgSeqNumReceived: $number - 1 } } }
      - { check: A, status: not-delivered }

  - id: split-frames
    title: Replies that come in pieces are put together
    basis: UGW Binary Gateway, Message Formatting
    steps:
      - { ask: split-frames, with: { on: true } }
      - { send: D.2, as: A, expect: ack }
      - { send: cancel, expect: out }
    finally:
      - { ask: split-frames, with: { on: false } }

  - id: engine-failure
    title: A matching engine fails, and cancels all but a GTC order
    basis: UGW Binary Gateway, Live Order Retention
    uses: [gtc]
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, as: B, fields: { TimeInForce: 1 }, expect: ack }
      - { ask: engine-failure, expect: [{ reply: out, for: A }, { reply: nothing, for: B }] }
      - { send: cancel, for: B, expect: out }

  - id: live-order-retention
    title: With live order retention, an engine failure cancels only a re-pricing order
    basis: UGW Binary Gateway, Live Order Retention
    uses: [routing]
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: D.2, as: B, fields: { ExecInst: 6, ExtendedPNP: S }, expect: ack }
      - { ask: engine-failure, with: { retain: true }, expect: [{ reply: out, for: B }, { reply: nothing, for: A }] }
      - { send: cancel, for: A, expect: out }
