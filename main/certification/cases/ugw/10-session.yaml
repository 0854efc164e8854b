# yaml-language-server: $schema=../case.schema.json
topic: Session
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }

cases:
  - id: logon
    title: A logon is accepted, and reports the last request received
    basis: UGW Binary Gateway, Logon Message Variants
    steps:
      - { send: D.2, as: A, expect: ack }
      - { send: cancel, keep: { number: MsgSeqNum }, expect: out }
      - reconnect: us
        logon: A.1
        fields: { Symbology: 2 }
        expect: { reply: A.1, fields: { UserName: $login, LastMsgSeqNumReceived: $number } }

  - id: logon-bitmap
    title: The logon with a bit map is accepted, and orders follow it
    basis: UGW Binary Gateway, Logon Message Variant 2
    steps:
      - { reconnect: us, logon: A.2, expect: { reply: A.2, fields: { UserName: $login, CancelOnDisconnect: 1 } } }
      - { send: D.2, as: A, expect: ack }
      - { send: cancel, expect: out }

  - id: logon-ahead
    title: A logon that claims replies never sent is refused
    basis: UGW Binary Gateway, Appendix B
    steps:
      - reconnect: us
        from: $lastReply + 1000
        expect: [{ reply: L.1, fields: { RejectType: 2 } }, closed]

  - id: logon-twice
    title: A login that is in use is refused, and its first line carries on
    basis: UGW Binary Gateway, Appendix B
    uses: [second-session]
    steps:
      - reconnect: contra
        fields: { UserName: $login }
        expect: [{ reply: L.1, fields: { RejectType: 3 } }, closed]
      - { send: D.2, as: A, expect: ack }

  - id: logon-$name
    title: A logon is refused because $cause, and the next is accepted
    basis: UGW Binary Gateway, Appendix B
    each:
      - { name: unavailable, code: 1, cause: the system is unavailable }
      - { name: disabled, code: 4, cause: the session is disabled }
      - { name: connection-type, code: 5, cause: the port is of another type }
      - { name: address, code: 10, cause: its address is not permitted }
    steps:
      - { ask: refuse-logon, with: { code: $code } }
      - { reconnect: us, expect: [{ reply: L.1, fields: { RejectType: $code } }, closed] }
      - { reconnect: us }

  - id: test-request
    title: The gateway answers a test request
    basis: UGW Binary Gateway, Test Request Message
    steps:
      - { send: 1.1, expect: 0.1 }

  - id: gateway-test-request
    title: A test request from the gateway is answered
    basis: UGW Binary Gateway, Heartbeat Message
    steps:
      - { ask: send, with: { type: 1.1 }, expect: [1.1, { reply: 0.1, outgoing: true }] }
      - { send: D.2, as: A, expect: ack }

  - id: heartbeat
    title: An idle line is kept up by heartbeats
    basis: UGW Binary Gateway, Heartbeat Message
    rehearsal: { ownHeartbeat: 1 }
    steps:
      - { ask: clock, say: Ask the exchange to send nothing for a minute }
      - { expect: { reply: 0.1, outgoing: true }, within: 70 }
      - { send: D.2, as: A, expect: ack }

  - id: throttle
    title: Requests beyond the throttle wait their turn, and none is lost
    basis: UGW Binary Gateway, Session Throttle
    rehearsal: { throttle: 20 }
    steps:
      - ask: arrange
        say: Ask the exchange to lower this session’s throttle to 20 messages a second
      # However the burst falls on the gateway's seconds, 41 orders need three of them. Times are in microseconds.
      - send: D.2
        fields: { OrderQty: 1, TimeInForce: 3 }
        times: 41
        unchecked: true
        within: 10
        expect:
          - { reply: ack, keep: { first: TransactionTime } }
          - { reply: ack, times: 39 }
          - { reply: ack, fields: { TransactionTime: { atLeast: $first + 900000 } } }
          - out
    finally:
      - { ask: arrange, say: Ask the exchange to put this session’s throttle back }

  - id: cancel-on-disconnect
    title: A disconnection cancels a Day order
    basis: UGW Binary Gateway, Automatic Order Cancellation on Disconnect
    uses: [cancel-on-disconnect]
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 1 } }
      - { send: D.2, as: A, expect: ack }
      - { disconnect: us }
      - { reconnect: us, expect: [logon, { reply: out, for: A }] }
      - { check: A, status: canceled }

  - id: cancel-on-disconnect-spared
    title: A disconnection spares GTC and all-or-none orders
    basis: UGW Binary Gateway, Automatic Order Cancellation on Disconnect
    uses: [cancel-on-disconnect, gtc]
    steps:
      - { reconnect: us, fields: { CancelOnDisconnect: 1 } }
      - { send: D.2, as: A, fields: { TimeInForce: 1 }, expect: ack }
      - { send: D.2, as: B, fields: { ExecInst: G }, expect: ack }
      - { disconnect: us }
      - { reconnect: us, expect: [logon, nothing] }
      - { send: cancel, for: A, expect: out }
      - { send: cancel, for: B, expect: out }
