# yaml-language-server: $schema=../case.schema.json
topic: Session
protocols: [utp-1.4, utp-1.1]

defaults:
  D:
    {
      Symbol: $symbol,
      Side: 1,
      OrderQty: 100,
      Price: $price - 1,
      OrderType: 2,
      TimeInForce: 0,
      OrderCapacity: A,
      Account: $account,
    }

cases:
  - id: logon
    title: A logon is accepted and reports the last request received
    basis: UTPDirect specification, session messages
    steps:
      - { send: D.1, as: A, keep: { number: MsgSeqNum }, expect: ack }
      - reconnect: us
        expect: { reply: A.1, fields: { LastMsgSeqNumReceived: $number } }

  - id: logon-ahead
    title: A logon that claims replies never sent is refused
    basis: UTPDirect specification, recovery
    steps:
      - reconnect: us
        from: $lastReply + 1000
        expect: [{ reply: L.1, fields: { RejectType: 2 } }, closed]

  - id: test-request
    title: The gateway answers a test request
    basis: UTPDirect specification, session messages
    steps:
      - { send: 1.1, expect: 0.1 }

  - id: gateway-test-request
    title: A test request from the gateway is answered
    basis: UTPDirect specification, session messages
    steps:
      - ask: send
        with: { type: 1.1 }
        expect: [1.1, { reply: 0.1, outgoing: true }]

  - id: replay
    title: Replies are sent again after a logon that asks for them
    basis: UTPDirect specification, recovery
    steps:
      - keep: { before: $lastReply }
      - { send: D.1, as: A, expect: { reply: ack, keep: { number: MsgSeqNum } } }
      - { send: cancel, expect: out }
      - reconnect: us
        from: $before
        expect: [logon, { reply: ack, for: A, fields: { MsgSeqNum: $number } }, { reply: out, for: A }]
      - { check: A, status: canceled }
