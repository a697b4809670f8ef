# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Clauses of the Outline of Specifications for Securities Options
as_of: 2025-11-17

# The summaries are our own words. "Remarks" are those of the Outline's right-hand column.
regulations:
  Outline of Specifications for Securities Options:
    also:
      - Outline for Securities Options
      - Securities Options Outline
      - 有価証券オプション取引制度要綱
    clauses:
      I:
        title: Outline of Trading
        for: securities-options
        summary: What securities options are, and how they trade.
      I.1:
        title: Products Available for Trading
        summary: "{.notes.puts_and_calls}"
      I.1, remarks:
        summary: "{.notes.issues}"
      I.2:
        title: Selection Criteria for Underlying Securities
        summary: A security can underlie options if it meets the criteria for its kind.
      I.2(1):
        title: Stocks
        summary: >
          A stock qualifies by route a or route b. Route a starts from a listing on the Prime Market of Tokyo Stock
          Exchange.
        no_rule: The rest of the criteria cannot be read in our copy.
      I.2(2):
        title: Investment trust beneficiary certificates
        summary: A trust qualifies by route a or route b.
      I.2(2)a:
        summary: Route a needs all four of the conditions below.
        rules: .selection.trust
      I.2(2)a(a):
        summary: The trust invests in securities, and aims for its net asset value per unit to follow an indicator.
        rules: .selection.trust
      I.2(2)a(b):
        summary: It has at least {.selection.trust#1} beneficiaries.
      I.2(2)a(c):
        summary: Its listed units come to at least {.selection.trust#3} times the trading unit.
      I.2(2)a(d):
        summary: Over the last year, its monthly average volume was at least {.selection.trust#6} trading units.
      I.2(2)b:
        summary: >
          Route b needs conditions (a) and (b) of route a, and listed units of at least {.selection.trust#5} times the
          trading unit.
      I.2(3):
        title: Preferred equity investment securities and investment securities
        summary: >
          These securities, which include REITs, have two routes. The text joins them with “and”. We read it as “or”,
          as for the other kinds.
      I.2(3)a:
        summary: Route a needs all five of the conditions below.
        rules: .selection.reit
      I.2(3)a(a):
        summary: At least {.selection.reit#1} trading units are tradable.
      I.2(3)a(b):
        summary: At least {.selection.reit#3}% of the listed securities are tradable.
      I.2(3)a(c):
        summary: There are at least {.selection.reit#5} holders.
      I.2(3)a(d):
        summary: At least {.selection.reit#7} trading units are listed.
      I.2(3)a(e):
        summary: Over the last year, the monthly average volume was at least {.selection.reit#10} trading units.
      I.2(3)b:
        summary: >
          Route b needs conditions (a) to (c) of route a, and listed securities of at least {.selection.reit#9} times
          the trading unit.
      I.2, end:
        summary: The monthly average volume is worked out as of a day that is tied to the selection.
        no_rule: The words that name the day cannot be read in our copy.
      I.2, remarks:
        summary: >
          The trading unit is that of the security's own exchange. Tradable securities leave out those of large
          holders and certain others. The monthly average volume is the total on Japan's exchanges, divided by the
          months, and counts from the listing for a security that is under a year old. An indicator may follow market
          prices or something else.
        no_rule: It defines the inputs of the criteria.
      I.3:
        title: Contracts and Number Thereof
        summary: Which contracts trade, and for how long.
      I.3(1):
        title: Regular Contracts
        summary: >
          There are {.contracts.total} contracts: the nearest {.contracts.cycles.monthly.count} contracts and the next
          {.contracts.cycles.quarterly.count} quarterly contracts. The last trading day is
          {.contracts.last_trading_day#1} business day before the month's {.contracts.last_trading_day#2 as second}
          Friday. A quarterly contract trades for {.contracts.cycles.quarterly.period}. The others trade for
          {.contracts.cycles.monthly.period}. A new contract starts {.contracts.next_contract_starts#1} business day
          after the last trading day of the one that has just ended. The exchange may change their number, their
          periods, and their first and last days.
      I.3(1), remarks:
        summary: >
          When that Friday and the day before it are both closed, trading ends
          {.contracts.last_trading_day#1 + 1} business days before the Friday. The rule on record does the same when
          only the Friday is closed.
        rules: .contracts.last_trading_day
      I.3(2):
        title: Flexible Contracts
        summary: >
          A trading participant applies for the last trading day. It is no earlier than
          {.flexible.earliest_last_day#1 + 1} business days from the application. It is no later than
          {.flexible.longest} from then. We count the day of the application as the first day, following Enforcement
          Rule 4-2.
      I.3(2), remarks:
        summary: Only the flexible contracts that the exchange designates can trade.
        no_rule: It is left to the exchange's judgement.
      I.4:
        title: Setting of Exercise Prices
        summary: Which strikes a contract opens with, and which are added later.
      I.4(1):
        title: Exercise Prices
        summary: >
          A regular contract's strikes are multiples of an interval that depends on the strike, in yen:
          {.strike_interval}. A flexible contract's strikes go in steps of {.flexible.strike_interval}, within a range
          that the exchange permits. The exchange may change the intervals.
      I.4(2):
        title: Initial Setting of Exercise Prices
        summary: >
          A regular contract opens with a total of {2 * .strikes.initial.each_side + 1} strikes: the at-the-money
          strike, with {.strikes.initial.each_side} above and {.strikes.initial.each_side} below. That strike is the
          one nearest to the underlying's close, or its last special quote, on the business day before. A flexible
          contract opens with the strike that a trading participant applies for. The exchange may change the number of
          strikes.
      I.4(2), remarks:
        summary: A flexible contract's strikes must lie within a range that the exchange finds suitable.
        rules: .flexible.strike_check
      I.4(3):
        title: Additional Setting of Exercise Prices
        summary: >
          The at-the-money strike is the one nearest to the day's close. If two are equally near, the higher one is
          used. If one side of it has {.strikes.near.top_up_at} or fewer, strikes are added until there are
          {.strikes.near.each_side} consecutive strikes on each side. The exchange need not add any in the week of the
          last trading day. A trading participant may apply for more strikes in a flexible contract, but not within
          {.flexible.too_near_for_strikes#1} business days of its end.
      I.4(3), remarks:
        summary: >
          The strikes that are added to a flexible contract must lie within a range that the exchange finds suitable.
        rules: .flexible.strike_check
      I.5:
        title: Adjustment to Exercise Prices and Trading Units
        summary: What a split or another corporate action does to the options.
      I.5(1):
        title: Adjustment to Exercise Prices and Trading Units
        summary: >
          After a split, a consolidation, a paid-in capital increase or a similar event, strikes are adjusted by its
          ratio on the ex-rights day, or on a day that the exchange names. So is the quantity that one contract is
          for, unless it would become a whole number of trading units or the exchange decides otherwise. The exchange
          may choose another method, case by case.
      I.5(1), remarks:
        summary: >
          The clearing house adjusts positions in these cases, when the trading unit changes, and wherever the
          exchange sees the need.
        rules: .notes.other_adjustments
      I.5(2):
        title: Special Setting of Exercise Prices
        summary: >
          Where the quantity for one contract is adjusted, regular contracts in principle also get new strikes for the
          usual quantity. They lie around the strike nearest to the base price of the ex-rights day, with
          {.strikes.special.each_side} above and {.strikes.special.each_side} below. Later strikes are added around
          these.
      I.5(2), remarks:
        summary: >
          A change of the trading unit alone brings no special setting, and the exchange need not make one in the week
          of the last trading day. Afterwards nothing is added around the adjusted strikes.
        rules: [.strikes.adjustment.special_setting, .strikes.may_skip, .notes.after_special_setting]
      I.6:
        title: Trading Sessions
        summary: Which contracts trade in the sessions, when and where.
      I.6(1):
        title: Eligible Contracts for Trading Sessions
        summary: Regular contracts trade in the sessions.
      I.6(1), remarks:
        summary: Flexible contracts trade only on J-NET.
        rules: .sessions.regular_contracts_only
      I.6(2):
        title: Trading Hours
        summary: >
          The morning session has its opening auction at {.sessions.morning.opening_auction as 9:00 a.m.}, regular
          trading until {.sessions.morning.regular_until as 11:30 a.m.} and its closing auction at
          {.sessions.morning.closing_auction as 11:35 a.m.} The afternoon session has its opening auction at
          {.sessions.afternoon.opening_auction as 12:30 p.m.}, regular trading until
          {.sessions.afternoon.regular_until as 3:40 p.m.} and its closing auction at
          {.sessions.afternoon.closing_auction as 3:45 p.m.}
      I.6(2), remarks:
        summary: "{.notes.change_of_hours}"
      I.6(3):
        title: Venue of Trading Sessions
        summary: The sessions are held on the exchange's trading system.
      I.7:
        title: Trading Method in Trading Sessions
        summary: Orders are matched by individual auction.
      I.8:
        title: Contract Units and Orders and Price Limits in Trading Sessions
        summary: The size of a contract, and which orders are accepted.
      I.8(1):
        title: Contract Units
        summary: >
          One contract is for one trading unit of the underlying. Where its strike has been adjusted, it is for the
          adjusted quantity.
      I.8(2):
        title: Orders
        summary: >
          An order is a market order or a limit order. It carries one of the conditions below, which says how long it
          lasts or how much of it must trade.
      I.8(2)a:
        title: Good for Day (GFD)
        summary: The order expires when that day's afternoon session ends.
        rules: .notes.order_conditions
      I.8(2)b:
        title: Good Till Date/Good Till Cancel (GTD/GTC)
        summary: >
          A GTD order lasts through the last business day of a period that the participant names, within a span that
          the exchange sets. A GTC order lasts until it is cancelled.
      I.8(2)c:
        title: Fill and Kill (FAK)
        summary: As much of the order as can trade at once does so, and the rest is cancelled.
        rules: .notes.order_conditions
      I.8(2)d:
        title: Fill or Kill (FOK)
        summary: The order trades in full at once, or is cancelled.
        rules: .notes.order_conditions
      I.8(2), remarks:
        summary: >
          A market order cannot have a period of validity. Fill or Kill cannot be used in an opening or closing
          auction.
        rules: .order_check
      I.8(3):
        title: Tick Size
        summary: >
          Each range of order prices has this tick, in yen: below {.tick_size#1}: {.tick_size#3}; from {.tick_size#5}:
          {.tick_size#8}; from {.tick_size#10}: {.tick_size#12}; from {.tick_size#13}: {.tick_size#15}; from
          {.tick_size#16}: {.tick_size#18}; from {.tick_size#19}: {.tick_size#21}; from {.tick_size#22}:
          {.tick_size#24}; from {.tick_size#25}: {.tick_size#26}. The remarks give an exception for an odd trading unit.
      I.8(3), remarks:
        summary: >
          Where the underlying's trading unit is an odd number, the tick is JPY {.tick_size#4, .tick_size#9} for
          prices below JPY {.tick_size#6}.
      I.8(4):
        title: Price Limits
        summary: >
          An order's price must lie within the price limit above or below the contract's reference price. The limit is
          {.price_limit_rate} of that day's base price of the underlying on its designated market. The exchange may
          change it.
      I.8(4), remarks:
        summary: The reference price is, in principle, the settlement price of the previous business day.
        no_rule: The reference price is an input of the rules on limits.
      I.9:
        title: >
          Temporary Trading Halts in Trading Sessions (Immediately Executable Price Range: Dynamic Circuit Breaker)
        summary: >
          When a trade would fall outside a set range around a reference price, the exchange halts that issue for a
          short time. The range on each side depends on the reference price, in yen: {.dcb_range}.
      I.9, remarks:
        summary: >
          The reference price is, in principle, the session's last traded price or the middle of the last best bid and
          offer. The exchange may name another. The halt lasts {.dcb_halt} in principle.
      I.10:
        title: Suspension of Trading in Trading Sessions
        summary: The exchange may suspend some or all issues in the cases below.
      I.10a:
        summary: The underlying is suspended by Tokyo Stock Exchange, or in a similar way by another exchange.
        no_rule: It is left to the exchange's judgement.
      I.10b:
        summary: The underlying's issuer spins off a business to its shareholders.
        no_rule: It is left to the exchange's judgement.
      I.10c:
        summary: Trading is abnormal or may become so, or supervision otherwise calls for a stop.
        no_rule: It is left to the exchange's judgement.
      I.10d:
        summary: Trouble with the trading system makes it hard to continue trading.
        no_rule: It is left to the exchange's judgement.
      I.10, remarks:
        summary: >
          An issue is the puts, or the calls, that share an underlying, a quantity, an exercise day and a strike.
        rules: .notes.issues
      I.11:
        title: Exercise
        summary: When options are exercised and settled.
      I.11(1):
        title: Exercise Day
        summary: >
          The exercise day is the last trading day, though the exchange may postpone it. The trade in the underlying
          settles on the {.exercise.settlement_day#3, .contracts.settlement_day#1 as third} business day after it. If
          it was agreed when a flexible contract was set, that contract is settled in cash instead,
          {.exercise.settlement_day#1} business day after the exercise day.
      I.11(1), remarks:
        summary: >
          An exercise on the business day before an ex-dividend or ex-rights day settles on the
          {.exercise.settlement_day#2 as second} business day after it.
      I.11(2):
        title: Loans for Margin Transactions in Connection with Exercise
        summary: >
          Participants that are also general trading participants of Tokyo Stock Exchange may settle an exercise with
          a loan for a standardized or proprietary margin trade. In principle, that trade must be closed within
          {.exercise.margin_deadline#2} months and {.exercise.margin_deadline#1} business days of the exercise day.
      I.11(2), remarks:
        summary: Such trades and loans follow the rules of Tokyo Stock Exchange.
        no_rule: We do not have those rules.
      I.12:
        title: Restrictions on Trading
        summary: >
          Where it judges that trading is abnormal, or may become so, the exchange may take the measures below on
          trading and on customers' orders.
      I.12a:
        summary: It may narrow the price limits.
        no_rule: It is left to the exchange's judgement.
      I.12b:
        summary: It may call for margin sooner.
        no_rule: It is left to the exchange's judgement.
      I.12c:
        summary: It may raise the margin.
        no_rule: It is left to the exchange's judgement.
      I.12d:
        summary: It may restrict which securities serve as margin.
        no_rule: It is left to the exchange's judgement.
      I.12e:
        summary: It may give a lower value to the securities that serve as margin.
        no_rule: It is left to the exchange's judgement.
      I.12f:
        summary: It may take payment before the settlement day.
        no_rule: It is left to the exchange's judgement.
      I.12g:
        summary: It may restrict or ban trading, such as participants' trading on their own account.
        no_rule: It is left to the exchange's judgement.
      I.12h:
        summary: It may limit total positions.
        no_rule: It is left to the exchange's judgement.
      I.13:
        title: Delisting
        summary: The options on a security are delisted in either case below.
      I.13a:
        summary: The security itself is delisted.
        rules: .delisting.check
      I.13b:
        summary: >
          On a base date that the exchange chooses, the options have low liquidity and the exchange sees no need to
          keep them. Also, none of them trades for {.delisting.grace_month_ends#1, .delisting.grace_month_ends#2}
          month from the next day.
        rules: .delisting.check
      I.13, remarks:
        summary: >
          The options on a security have low liquidity when none of them has traded for {.delisting.low_liquidity#1}
          year up to the base date.
      I.14:
        title: Transfer of Securities Options
        summary: "{.notes.transfer_to_successor}"
      I.14, remarks:
        summary: A contract or an issue that the successor lacks is newly set.
        rules: .notes.transfer_to_successor
      II:
        title: J-NET Trading
        summary: "{securities-options.notes.j_net}"
      III:
        title: Give-Ups
        summary: "{securities-options.notes.give_ups}"
      IV:
        title: Position Transfer
        summary: >
          A trading participant may move open positions, its own or its customers', to another participant, until the
          contract's last trading day. They move at a contract price of zero.
      IV, remarks:
        summary: Japan Securities Clearing Corporation sets the details for clearing participants.
        no_rule: We do not have the clearing house's rules.
      V:
        title: Margin and Settlement
        summary: "{securities-options.notes.margin}"
      VI:
        title: Trading Participant Fees
        summary: "{securities-options.notes.fees}"
      VII:
        title: Other
        for: securities-options
        summary: What the exchange publishes about trading, and how large a position may be.
      VII.1:
        title: Information Distributed by the Market Information System
        summary: The exchange distributes the information below.
      VII.1a:
        summary: The opening, highest, lowest and closing prices, and each trade's price.
        no_rule: It is about what the exchange publishes.
      VII.1b:
        summary: Each issue's volume and value traded.
        no_rule: It is about what the exchange publishes.
      VII.1c:
        summary: The total volume and value traded.
        no_rule: It is about what the exchange publishes.
      VII.1d:
        summary: Each issue's open interest.
        no_rule: It is about what the exchange publishes.
      VII.1e:
        summary: The open interest of all the options on each security.
        no_rule: It is about what the exchange publishes.
      VII.1f:
        summary: How much of each issue is exercised.
        no_rule: It is about what the exchange publishes.
      VII.1g:
        summary: The best bid and offer, with their sizes.
        no_rule: It is about what the exchange publishes.
      VII.1h:
        summary: Further bids and offers, with their sizes.
        no_rule: It is about what the exchange publishes.
      VII.1i:
        summary: The settlement prices.
        no_rule: It is about what the exchange publishes.
      VII.1j:
        summary: The number of trades in each issue.
        no_rule: It is about what the exchange publishes.
      VII.1, remarks:
        summary: Flexible contracts are left out.
        no_rule: It is about what the exchange publishes.
      VII.2:
        title: Disclosure of Trading Volume by Trading Participant and Other Information
        summary: What the exchange publishes about who trades.
      VII.2(1):
        title: Disclosure of Trading Volume by Trading Participant
        summary: "{.notes.disclosure_of_volume}"
      VII.2(2):
        title: Disclosure of Open Interest by Trading Participant
        summary: "{.notes.disclosure_of_open_interest}"
      VII.2(3):
        title: Disclosure of Trading by Type of Investor
        summary: "{.notes.disclosure_by_investor}"
      VII.3:
        title: Position Limits, etc.
        summary: How large a position may be, and when it must be reported.
      VII.3(1):
        title: Position Limits
        summary: >
          For one underlying, none of the amounts below may exceed the contracts that stand for {.positions.rate#3}%
          of its listed shares as of March. This holds for a participant's own account, and for all of a customer's
          accounts together.
      VII.3(1)a:
        summary: The difference between the short and the long puts.
        rules: .positions.net_puts
      VII.3(1)b:
        summary: The difference between the short and the long calls.
        rules: .positions.net_calls
      VII.3(1)c:
        summary: The sum of those two, where one is net short and the other net long.
        rules: .positions.combined
      VII.3(1), remarks:
        summary: >
          The exchange may reduce the amounts that count, for example where the holder owns the underlying. The limit
          is rounded down to the nearest {.position_limit#1} contracts.
        rules: .notes.position_relief
      VII.3(2):
        title: Review of Position Limit Amounts
        summary: The limits are reviewed each year, and at other times where needed.
      VII.3(2)(a):
        title: Periodic Review
        summary: >
          As of the end of each March, the limit becomes the contracts that stand for {.positions.rate#3}% of the
          listed shares. If the year's volume in the underlying was below {.positions.rate#1}% of the listed shares,
          the rate is {.positions.rate#2}% instead.
      VII.3(2)(b):
        title: Extraordinary Review
        summary: >
          The exchange may set a limit at other times, for example after a new selection, a split or a change of
          trading unit.
        rules: .notes.position_review
      VII.3(2), remarks:
        summary: >
          The lower rate is for underlyings with little turnover. Shares that a split or a free allotment has yet to
          issue count as listed. An extraordinary review uses the periodic review's method.
        rules: .positions.rate
      VII.3(3):
        title: Reporting of Large Positions
        summary: >
          When an account's positions reach either case below, the trading participant reports them within
          {.positions.report_due#1} business day, by a time that the exchange names.
      VII.3(3)a:
        summary: The short puts and long calls on one underlying together reach the reporting threshold.
        rules: .positions.report_check
      VII.3(3)b:
        summary: The long puts and short calls on one underlying together reach the reporting threshold.
        rules: .positions.report_check
      VII.3(3), remarks:
        summary: >
          The threshold is {.positions.report_threshold#1}% of the position limit, rounded down to the nearest
          {.positions.report_threshold#2} contracts. Positions may be left out if other options or products limit
          their profit and loss, or if they are settled in cash.
      Supplementary Provisions:
        summary: "{securities-options.notes.subject_to_change}"
