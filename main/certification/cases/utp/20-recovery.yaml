# yaml-language-server: $schema=../case.schema.json
topic: Recovery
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
  - id: recover-in-step
    title: After a drop that lost nothing, the numbers go on and the order stands
    basis: UTPDirect specification, 7.2.1 Synchronized State
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 0 } }
      - { send: D.1, as: A, expect: { reply: ack, keep: { heard: MsgSeqNum } } }
      - { reconnect: us, expect: [logon, nothing] }
      - { send: D.1, as: B, expect: { reply: ack, fields: { MsgSeqNum: $heard + 1 } } }
      - { send: cancel, for: A, expect: out }

  - id: recover-gateway-failure
    title: The gateway drops the line, and takes the session back where it was
    basis: UTPDirect specification, 7.1 Binary CCG Failure Recovery
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 0 } }
      - { send: D.1, as: A, keep: { sent: MsgSeqNum }, expect: ack }
      - { ask: drop, expect: closed }
      - { reconnect: us, expect: { reply: A.1, fields: { LastMsgSeqNumReceived: $sent } } }
      - { send: cancel, expect: { reply: 4.1, fields: { InformationCode: 0 } } }

  - id: replay
    title: Replies are sent again after a logon that asks for them
    basis: UTPDirect specification, 7.2.2 Client End, Low Sequence Number
    steps:
      - keep: { before: $lastReply }
      - { send: D.1, as: A, expect: { reply: ack, keep: { number: MsgSeqNum } } }
      - { send: cancel, expect: out }
      - reconnect: us
        from: $before
        expect: [logon, { reply: ack, for: A, fields: { MsgSeqNum: $number } }, { reply: out, for: A }]
      - { check: A, status: canceled }

  - id: replay-day
    title: A logon from 0 replays the day, and no fill is counted twice
    basis: UTPDirect specification, 5.3 Logon Message
    steps:
      - { send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }
      - send: D.1
        by: contra
        fields: { Side: 2 }
        expect: { reply: fill, for: A, fields: { LastShares: 100 }, keep: { trade: ExecID } }
      - { send: cancel, expect: out }
      - reconnect: us
        from: 0
        within: 30
        expect:
          - logon
          - { reply: ack, for: A }
          - { reply: fill, for: A, fields: { LastShares: 100, ExecID: $trade } }
          - { reply: out, for: A }
      - { check: A, status: canceled, cumQty: 100 }

  - id: recover-fill-while-away
    title: A fill made while the line was down arrives after the logon
    basis: UTPDirect specification, 5.2 Disconnects
    uses: [second-session]
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 0 } }
      - { send: D.1, as: A, expect: ack }
      - { disconnect: us }
      - { send: D.1, by: contra, fields: { Side: 2 }, expect: { reply: fill, fields: { LastShares: 100 } } }
      - { reconnect: us, expect: [logon, { reply: fill, for: A, fields: { LastShares: 100 } }] }
      - { check: A, status: filled }

  - id: recover-gap
    title: A gap in the replies is noticed, and a replay fills it
    basis: UTPDirect specification, 7.2.2 Client End, Low Sequence Number
    steps:
      - { ask: lose-replies, with: { count: 1 } }
      - { send: D.1, as: A, expect: nothing }
      - { send: D.1, as: B, fields: { Price: $price - 0.01 }, expect: closed }
      - { reconnect: us, expect: [logon, { reply: ack, for: A }, { reply: ack, for: B }] }

  - id: recover-lost-request
    title: An order that the gateway never took is shown as not delivered, and is not sent again
    basis: UTPDirect specification, 7.2.2 Gateway End, Low Sequence Number
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 3 }, keep: { taken: MsgSeqNum }, expect: out }
      - { ask: silence, with: { on: true } }
      - { send: D.1, as: B, expect: nothing }
      - { ask: drop, expect: closed }
      - reconnect: us
        expect: [{ reply: A.1, fields: { LastMsgSeqNumReceived: $taken } }, { reply: nothing, for: B }]
      - { check: B, status: not-delivered }
      - { send: D.1, as: C, fields: { OrderQty: 200 }, expect: ack }

  - id: recover-number-reused
    title: A request under a number already used ends the session
    basis: UTPDirect specification, 7.2.2 Out of Sync State
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 3 }, keep: { used: MsgSeqNum }, expect: out }
      - { send: F.1, for: A, fields: { MsgSeqNum: $used }, unchecked: true, expect: closed }
      - { reconnect: us, expect: [{ reply: A.1, fields: { LastMsgSeqNumReceived: $used } }, nothing] }

  - id: recover-without-replay
    title: A logon with -1 replays nothing, and trading goes on
    basis: UTPDirect specification, 7.2.2 Non-recoverable Scenario
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 3 }, expect: { reply: out, keep: { heard: MsgSeqNum } } }
      - { reconnect: us, from: -1, expect: [logon, nothing] }
      - { send: D.1, as: B, expect: { reply: ack, fields: { MsgSeqNum: $heard + 1 } } }

  - id: cancel-on-disconnect
    title: A disconnection cancels a day order, and the report waits for the next logon
    basis: UTPDirect specification, Cancel on Disconnect Service
    uses: [cancel-on-disconnect]
    steps:
      - reconnect: us
        fields: { CancelOnDisconnect: 1 }
        expect: { reply: A.1, fields: { CancelOnDisconnect: 1 } }
      - { send: D.1, as: A, expect: ack }
      - { reconnect: us, expect: [logon, { reply: 4.1, for: A, fields: { InformationCode: 2 } }] }
      - { check: A, status: canceled }

  - id: cancel-on-disconnect-$id
    title: Cancel on disconnect spares $name
    basis: UTPDirect specification, Cancel on Disconnect Service
    only: $only
    uses: [cancel-on-disconnect, $feature]
    each:
      - { id: loc, name: a limit-on-close order, feature: auctions, marks: { OrderType: B } }
      - { id: gtc, name: a GTC order, feature: gtc, only: [utp-1.1], marks: { TimeInForce: 1 } }
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 1 } }
      - { send: D.1, as: Day, expect: ack }
      - { send: D.1, as: A, fields: $marks, expect: ack }
      - { reconnect: us, expect: [logon, { reply: out, for: Day }, { reply: nothing, for: A }] }
      - { send: cancel, for: A, expect: { reply: 4.1, fields: { InformationCode: 0 } } }
