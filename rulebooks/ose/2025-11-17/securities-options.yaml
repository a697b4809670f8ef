# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Securities options, their contracts and their strikes
as_of: 2025-11-17

products:
  securities-options:
    cite: Outline of Specifications for Securities Options, I.1
    name: Securities Options
    kind: options
    underlying_codes:
      value: "[0-9]???"
      cite: Japan Exchange Group's daily settlement files
      grade: observed

    contracts:
      cite: Outline of Specifications for Securities Options, I.3(1)
      last_trading_day:
        value: 1 business day before (2nd Friday of month, or earlier if closed)
        grade: observed
      settlement_day:
        value: 3 business days after last_trading_day
        about: A day sooner where the last trading day is the business day before an ex-date.
        cite: Outline of Specifications for Securities Options, I.11(1)
      next_contract_starts: 1 business day after last_trading_day
      total: 4
      cycles:
        monthly: {count: 2, period: 2 months}
        quarterly: {count: 2, period: {value: 8 months, grade: observed}}

    strike_interval:
      cite: Outline of Specifications for Securities Options, I.4(1); Japan Exchange Group, product page
      grade: public
      inputs: {strike: {type: number, above: 0}}
      by: strike
      bands:
        - {below: 500, then: 25}
        - {from: 500, below: 1000, then: 50}
        - {from: 1000, below: 2000, then: 100}
        - {from: 2000, below: 5000, then: 200}
        - {from: 5000, below: 30000, then: 500}
        - {from: 30000, below: 50000, then: 1000}
        - {from: 50000, below: 100000, then: 2500}
        - {from: 100000, below: 200000, then: 10000}
        - {from: 200000, below: 500000, then: 20000}
        - {from: 500000, below: 1000000, then: 50000}
        - {from: 1000000, below: 2000000, then: 100000}
        - {from: 2000000, below: 5000000, then: 200000}
        - {from: 5000000, below: 10000000, then: 500000}
        - {from: 10000000, below: 20000000, then: 1000000}
        - {from: 20000000, below: 50000000, then: 2000000}
        - {from: 50000000, then: 5000000}

    strikes:
      base_value:
        value: close rounded to nearest interval, ties up
        cite: Outline of Specifications for Securities Options, I.4(2) and (3)
      at_the_money:
        value: listed
        about: The nearest listed strike, adjusted or not.
        cite: Outline of Specifications for Securities Options, I.4(3)
        grade: observed
      initial:
        cite: Outline of Specifications for Securities Options, I.4(2)
        interval: strike_interval
        each_side: 2
      near:
        cite: Outline of Specifications for Securities Options, I.4(3)
        interval: strike_interval
        each_side: 2
        top_up_at: 1
      special:
        cite: Outline of Specifications for Securities Options, I.5(2)
        interval: strike_interval
        each_side: 2
      adjustment:
        cite: Outline of Specifications for Securities Options, I.5(1)
        strike:
          value: strike * shares_before / shares_after rounded to nearest 1, ties up
          about: The rounding is seen for splits by a whole number, and assumed for other ratios.
          grade: observed
        trading_units:
          value: >
            if shares_after * unit_before is a multiple of shares_before * unit_after
            then trading_units
            else trading_units * shares_after * unit_before / (shares_before * unit_after)
          about: Where the new size is a whole multiple of the old, positions are multiplied and the size stays.
          grade: public
        special_setting:
          value: >
            shares_before != shares_after
            and not shares_after * unit_before is a multiple of shares_before * unit_after
          about: New strikes are set when the contract's size is adjusted, but not for a new trading unit alone.
          cite: Outline of Specifications for Securities Options, I.5(2)
          grade: public
      may_skip:
        value: week of listing_day = week of last_trading_day
        about: In a contract's last week the exchange may make no additional or special setting.
        cite: Outline of Specifications for Securities Options, I.4(3) and I.5(2)
      extra:
        value: yes
        about: The exchange may change the number of strikes and their intervals when it sees the need.
        cite: Outline of Specifications for Securities Options, I.4(1) and (2)
      special_underlyings:
        value: [1306, 1321, 2914, 4063, 4502, 5401, 6098, 6301, 6367, 6501, 6752, 6758, 6857, 6861, 6920, 7011, 7203,
                7267, 7741, 7974, 8001, 8035, 8058, 8306, 8316, 8604, 8766, 8801, 9101, 9107, 9432, 9983, 9984]
        about: These follow strike rules that are not on record. The list grows over time.
        cite: Japan Exchange Group's daily settlement files
        grade: observed
