# yaml-language-server: $schema=../case.schema.json
topic: Risk mitigation
protocols: [ugw]

defaults:
  D:
    - { Symbol: $symbol, StrikeDate: $expiry, StrikePrice: $strike, PutCall: 1, UnderlyingQty: 100, CorporateAction: 0 }
    - { Side: 1, OrderQty: 10, Price: $price, OrderType: 2, TimeInForce: 0, TradingSessionID: 2 }
    - { OpenClose: O, CustomerOrFirm: 0, Account: $account }
  X.1: { Symbol: $symbol, RiskAction: E }

parameters:
  wideLimit:
    { value: "100000", about: A volume limit that the cases will not reach. One case leaves it on the whole firm }

anchors:
  - &noteLimit
    send: X.1
    fields: { RiskAction: N }
    expect: { reply: x.1, fields: { RiskRequestStatus: 0 }, keep: { oldType: RiskType, oldLimit: UserLimit } }
  - &restoreLimit
    - send: X.1
      fields: { RiskType: $oldType, UserLimit: $oldLimit }
      expect: { reply: x.1, fields: { RiskStatus: E } }
  - &enabled { reply: x.1, fields: { RiskRequestStatus: 0, RiskStatus: E } }

cases:
  - id: risk-query
    title: A limit is set, read back and unsubscribed
    basis: UGW Binary Gateway, Risk Mitigation, Per Underlying Symbol
    uses: [risk-mitigation]
    steps:
      - *noteLimit
      - { send: X.1, fields: { RiskType: T, UserLimit: 75 }, expect: *enabled }
      - { send: X.1, fields: { RiskAction: N }, expect: { reply: x.1, fields: { RiskType: T, UserLimit: 75 } } }
      - { send: X.1, fields: { RiskType: X }, expect: { reply: x.1, fields: { RiskRequestStatus: 0, RiskType: X } } }
    finally: *restoreLimit

  - id: risk-$name
    title: A limit on $counted is breached, an alert alone ends the orders, and a new limit reopens trading
    basis: UGW Binary Gateway, Risk Mitigation Breach Event
    uses: [risk-mitigation]
    each:
      - { name: volume, counted: volume, type: V, limit: 10 }
      - { name: transactions, counted: transactions, type: T, limit: 1 }
      - { name: percentage, counted: percentage, type: P, limit: 100 }
      - { name: volume-no-ioc, counted: volume without IOC orders, type: 3, limit: 10 }
      - { name: transactions-no-ioc, counted: transactions without IOC orders, type: 1, limit: 1 }
      - { name: percentage-no-ioc, counted: percentage without IOC orders, type: 2, limit: 100 }
    steps:
      - *noteLimit
      - { send: X.1, fields: { RiskType: $type, UserLimit: $limit }, expect: *enabled }
      - { send: D.2, as: Other, fields: { PutCall: 0 }, expect: ack }
      - { send: D.2, as: A, expect: ack }
      - send: D.2
        by: contra
        fields: { Side: 2 }
        expect:
          - { reply: fill, for: A, fields: { LastShares: 10 } }
          - { reply: 7.1, by: us, fields: { Symbol: $symbol, RiskType: $type, UserLimit: $limit, RiskStatus: B } }
          - { reply: nothing, for: Other }
      - { check: Other, status: canceled }
      - { send: D.2, unchecked: true, expect: reject }
      - { send: X.1, fields: { RiskType: V, UserLimit: $wideLimit }, expect: *enabled }
      - { send: D.2, as: B, expect: ack }
    finally: *restoreLimit

  - id: risk-ioc-excluded
    title: An IOC order does not count toward a limit that leaves them out
    basis: UGW Binary Gateway, Risk Mitigation Request Message
    uses: [risk-mitigation, second-session]
    steps:
      - *noteLimit
      - { send: X.1, fields: { RiskType: 3, UserLimit: 10 }, expect: *enabled }
      - { send: D.2, by: contra, as: Offer, fields: { Side: 2 }, expect: ack }
      - { send: D.2, fields: { TimeInForce: 3 }, expect: { reply: fill, fields: { LastShares: 10 } } }
      - { send: X.1, fields: { RiskAction: N }, expect: *enabled }
    finally: *restoreLimit

  - id: risk-percentage-example
    title: Four orders filled by 40, 40, 10 and 10 percent breach a limit of 100 on the last contract
    basis: UGW Binary Gateway, Risk Mitigation Types
    uses: [risk-mitigation]
    steps:
      - *noteLimit
      - { ask: clock, with: { paused: true }, say: Ask the exchange to count the fills of this case as within 100 ms }
      - { send: X.1, fields: { RiskType: P, UserLimit: 100 }, expect: *enabled }
      - { send: D.2, as: A, fields: { OrderQty: 100 }, expect: ack }
      - { send: D.2, as: B, fields: { OrderQty: 50 }, expect: ack }
      - { send: D.2, as: C, fields: { OrderQty: 200 }, expect: ack }
      - { send: D.2, as: D, fields: { OrderQty: 150 }, expect: ack }
      - { ask: fill, for: A, with: { qty: 40 }, expect: { reply: fill, fields: { LastShares: 40 } } }
      - { ask: fill, for: B, with: { qty: 20 }, expect: { reply: fill, fields: { LastShares: 20 } } }
      - { ask: fill, for: C, with: { qty: 20 }, expect: { reply: fill, fields: { LastShares: 20 } } }
      - { ask: fill, for: D, with: { qty: 14 }, expect: { reply: fill, fields: { LastShares: 14 } } }
      - { send: X.1, fields: { RiskAction: N }, expect: *enabled }
      - { ask: fill, for: D, with: { qty: 1 }, expect: { reply: fill, fields: { LastShares: 1 } } }
      - expect: { reply: 7.1, fields: { RiskType: P, RiskStatus: B } }
      - { check: A, status: canceled, cumQty: 40 }
    finally: *restoreLimit

  - id: risk-disable
    title: An underlying is disabled on request, and its orders end with an alert
    basis: UGW Binary Gateway, Request to Cancel All Orders and Disable Order Entry
    uses: [risk-mitigation]
    steps:
      - *noteLimit
      - { send: D.2, as: A, expect: ack }
      - send: X.1
        fields: { RiskAction: D }
        anyOrder: true
        expect:
          - { reply: x.1, fields: { RiskStatus: D } }
          - { reply: 7.1, by: us, fields: { Symbol: $symbol, RiskStatus: D } }
      - { check: A, status: canceled }
      - { send: D.2, unchecked: true, expect: reject }
    finally: *restoreLimit

  - id: risk-firm
    title: A limit for the whole firm is only received, and a query shows that it holds
    basis: UGW Binary Gateway, Risk Mitigation, Firm Level
    uses: [risk-mitigation]
    steps:
      - *noteLimit
      - { send: X.1, fields: { RiskType: T, UserLimit: 75 }, expect: *enabled }
      - { send: X.1, fields: { Symbol: ~, RiskType: V, UserLimit: $wideLimit }, expect: x.1 }
      - send: X.1
        fields: { RiskAction: N }
        expect: { reply: x.1, fields: { Symbol: $symbol, RiskType: V, UserLimit: $wideLimit } }
    finally: *restoreLimit

  - id: risk-global
    title: After a global breach only the trade desk can let the firm back in
    basis: UGW Binary Gateway, Global Risk Mitigation
    uses: [risk-mitigation]
    steps:
      - *noteLimit
      - { send: D.2, as: A, expect: ack }
      - { ask: extra, for: A, with: { id: global-breach }, say: Ask the exchange to breach the firm’s global limit }
      - expect: { reply: 7.1, fields: { Symbol: $symbol } }
      - send: X.1
        fields: { RiskType: V, UserLimit: $wideLimit }
        expect: { reply: x.1, fields: { RiskRequestStatus: 1 } }
      - ask: extra
        with: { id: lift-global-breach, instrument: $symbol }
        say: Ask the trade desk to lift the breach
      - { send: X.1, fields: { RiskType: V, UserLimit: $wideLimit }, expect: *enabled }
      - { send: D.2, as: B, expect: ack }
    finally: *restoreLimit
