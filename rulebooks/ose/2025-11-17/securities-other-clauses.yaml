# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Clauses on securities options with nothing to compute
as_of: 2025-11-17

products:
  securities-options:
    notes:
      puts_and_calls:
        note: >
          Puts and calls are listed on securities that the exchange selects. Exercise brings a trade in the
          underlying or, where so arranged, a payment of the difference from the strike.
        cite: Outline of Specifications for Securities Options, I.1
      issues:
        note: >
          Options are one issue when they agree in being puts or calls, and in underlying, contract unit, exercise
          day, strike and way of settling.
        cite: Outline of Specifications for Securities Options, I.1, remarks
      before_this_text:
        note: >
          The rules on contracts and strikes already held in April 2025. The circuit breaker's ranges were
          different then, and are not on record.
        cite: Japan Exchange Group's daily settlement files, for the contracts and strikes
        grade: observed
      change_of_contracts:
        note: The exchange may change how many contracts there are, their periods, and their first and last days.
        cite: Outline of Specifications for Securities Options, I.3(1)
      other_adjustments:
        note: >
          Paid-in capital increases and other corporate actions also adjust strikes and contract units, by methods
          that the Outline does not give. The exchange may choose a method case by case, and the clearing house
          adjusts positions.
        cite: Outline of Specifications for Securities Options, I.5(1)
      after_special_setting:
        note: Once a contract has a special setting, strikes are added only around those, not around the adjusted ones.
        cite: Outline of Specifications for Securities Options, I.5(2)
      change_of_hours:
        note: The exchange may change the hours for a time.
        cite: Outline of Specifications for Securities Options, I.6(2), remarks
      trading_method:
        note: The sessions are individual auctions, held on the exchange's trading system.
        cite: Outline of Specifications for Securities Options, I.6(3) and I.7
      order_conditions:
        note: >
          GFD lasts until that day's afternoon session ends. GTD lasts until a named day, within a span that the
          exchange sets, and GTC until cancelled. FAK fills what it can at once and drops the rest. FOK fills whole
          at once or not at all.
        cite: Outline of Specifications for Securities Options, I.8(2)
      change_of_price_limits:
        note: The exchange may change the price limits.
        cite: Outline of Specifications for Securities Options, I.8(4)
      dcb_reference_price:
        note: >
          The dynamic circuit breaker measures from the session's latest trade, or from midway between the latest
          best quotes. The exchange may name another price.
        cite: Outline of Specifications for Securities Options, I.9, remarks
      suspension:
        note: >
          The exchange may suspend trading when the underlying is suspended, when its issuer spins off a business to
          shareholders, when trading is or may become abnormal or supervision calls for it, or when the trading
          system fails.
        cite: Outline of Specifications for Securities Options, I.10
      margin_loans:
        note: >
          General trading participants of Tokyo Stock Exchange may use loans for margin transactions, under that
          exchange's rules, to settle an exercise. This is for standardized or proprietary margin trades only.
        cite: Outline of Specifications for Securities Options, I.11(2)
      restrictions:
        note: >
          In an abnormal market, or ahead of one, the exchange may narrow price limits, call margin sooner, raise
          it, restrict or mark down collateral, take payment before settlement, restrict or ban trading, and limit
          total positions.
        cite: Outline of Specifications for Securities Options, I.12
      transfer_to_successor:
        note: >
          Where a restructuring or a merger of trusts delists an underlying, and its successor underlies options
          too, the exchange may carry the options over to the successor. It sets any contract or issue that is
          lacking.
        cite: Outline of Specifications for Securities Options, I.14
      j_net:
        note: Trading outside the auction market has its own outline, the J-NET Trading Rules, which is not held.
        cite: Outline of Specifications for Securities Options, II
      give_ups:
        note: Give-ups have their own outline, which is not held.
        cite: Outline of Specifications for Securities Options, III
      margin:
        note: Margin and settlement have their own outline, which is not held.
        cite: Outline of Specifications for Securities Options, V
      fees:
        note: Trading participants' fees have their own overview, which is not held.
        cite: Outline of Specifications for Securities Options, VI
      market_information:
        note: >
          The exchange distributes prices, quotes, volumes, values, open interest, exercises, settlement prices and
          counts of trades. A remark leaves flexible contracts out.
        cite: Outline of Specifications for Securities Options, VII.1
      disclosure_of_volume:
        note: >
          For each day's 20 most traded issues, the 20 most active participants' sales and purchases are published.
          Issues with under 10 contracts traded, and flexible contracts, are left out.
        cite: Outline of Specifications for Securities Options, VII.2(1)
      disclosure_of_open_interest:
        note: >
          For the 20 issues with most open interest at each week's end, the 15 largest participants' net positions
          are published. Flexible contracts are left out.
        cite: Outline of Specifications for Securities Options, VII.2(2)
      disclosure_by_investor:
        note: >
          Sales and purchases by type of investor are published weekly and monthly, puts and calls apart, without
          flexible contracts.
        cite: Outline of Specifications for Securities Options, VII.2(3)
      position_relief:
        note: >
          A customer's accounts with all participants count together. The exchange may reduce the positions counted,
          as where the holder owns the underlying.
        cite: Outline of Specifications for Securities Options, VII.3(1)
      position_review:
        note: >
          Limits are reviewed as of the end of each March. The exchange may also set one by the same method at other
          times, as after a new selection, a split or a change of trading unit.
        cite: Outline of Specifications for Securities Options, VII.3(2)
      subject_to_change:
        note: The specifications may change with market conditions.
        cite: Outline of Specifications for Securities Options, Supplementary Provisions
