# yaml-language-server: $schema=../case.schema.json
topic: Session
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
  - id: logon
    title: A logon is accepted and reports the last request received
    basis: UTPDirect specification, 5.3 Logon Message
    steps:
      - { send: D.1, as: A, keep: { number: MsgSeqNum }, expect: ack }
      - reconnect: us
        expect: { reply: A.1, fields: { SenderCompID: $login, LastMsgSeqNumReceived: $number } }

  - id: logon-ahead
    title: A logon that claims replies never sent is refused
    basis: UTPDirect specification, 7.2.2 High Sequence Number
    steps:
      - reconnect: us
        from: $lastReply + 1000
        expect: [{ reply: L.1, fields: { RejectType: 2 } }, closed]

  - id: logon-in-use
    title: A second logon under one login is refused, and the first goes on
    basis: UTPDirect specification, Appendix B, Session Rejects
    uses: [second-session]
    steps:
      - reconnect: contra
        fields: { SenderCompID: $login }
        expect: [{ reply: L.1, fields: { RejectType: 3 } }, closed]
      - { send: D.1, as: A, expect: ack }

  - id: logon-$id
    title: A logon is refused because $cause, and the next is accepted
    basis: UTPDirect specification, Appendix B, Session Rejects
    each:
      - { id: unavailable, code: 1, cause: the system is unavailable }
      - { id: disabled, code: 4, cause: the session is disabled }
      - { id: wrong-type, code: 5, cause: the port is of another type }
    steps:
      - { ask: refuse-logon, with: { code: $code } }
      - { reconnect: us, expect: [{ reply: L.1, fields: { RejectType: $code } }, closed] }
      - { reconnect: us }

  - id: test-request
    title: The gateway answers a test request
    basis: UTPDirect specification, 5.6 Test Request Message
    steps:
      - { send: 1.1, expect: 0.1 }

  - id: gateway-test-request
    title: A test request from the gateway is answered
    basis: UTPDirect specification, 5.7 Heartbeat Message
    steps:
      - { ask: send, with: { type: 1.1 }, expect: [1.1, { reply: 0.1, outgoing: true }] }

  - id: heartbeat
    title: A heartbeat draws no reply and takes no sequence number
    basis: UTPDirect specification, 5.7 Heartbeat Message
    steps:
      - { send: D.1, as: A, fields: { TimeInForce: 3 }, keep: { sent: MsgSeqNum }, expect: out }
      - { send: 0.1, expect: nothing }
      - { send: 1.1, expect: 0.1 }
      - { reconnect: us, expect: { reply: A.1, fields: { LastMsgSeqNumReceived: $sent } } }

  - id: split-frames
    title: Replies that arrive in pieces are read whole
    basis: UTPDirect specification, 5.1 Overview
    steps:
      - { ask: split-frames, with: { on: true } }
      - { send: D.1, as: A, expect: ack }
      - { send: cancel, expect: out }
      - { check: A, status: canceled }
    finally:
      - { ask: split-frames, with: { on: false } }

  - id: throttle
    title: A burst over the throttle is queued, and none of it is lost
    basis: UTPDirect specification, 4.8 Gateway Throttle Mechanism
    only: [utp-1.4]
    rehearsal: { throttle: 20 }
    steps:
      - ask: arrange
        say: Ask the exchange to lower this session’s throttle to 20 messages a second
      # However the burst falls on the gateway's seconds, 41 orders need three of them.
      - send: D.1
        fields: { TimeInForce: 3 }
        times: 41
        unchecked: true
        within: 10
        expect:
          - { reply: ack, keep: { first: TransactTime } }
          - { reply: ack, times: 39 }
          - { reply: ack, fields: { TransactTime: { atLeast: $first + 900 } } }
          - out
    finally:
      - { ask: arrange, say: Ask the exchange to put this session’s throttle back }
