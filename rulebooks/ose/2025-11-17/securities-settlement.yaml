# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Exercise and settlement of securities options
as_of: 2025-11-17

products:
  securities-options:
    exercise:
      cite: Outline of Specifications for Securities Options, I.11(1)
      inputs:
        last_trading_day: date
        cash_settled: {type: yes/no, default: no, about: Only a flexible contract can be set up to settle in cash.}
        ex_date_follows:
          {type: yes/no, default: no, about: Whether the next business day is an ex-dividend or ex-rights day.}
      exercise_day: >
        if last_trading_day is closed then not on record because "a last trading day must be a business day."
        else last_trading_day
      expiry_time: {unknown: The Outline gives no time by which to exercise.}
      settlement_day:
        about: Unless the inputs say otherwise, shares are delivered and no ex-date follows the exercise day.
        value: >
          if cash_settled then 1 business day after exercise_day
          else if ex_date_follows then 2 business days after exercise_day
          else 3 business days after exercise_day
      postponement:
        note: The exchange may postpone an exercise day.
      margin_deadline:
        value: 3 business days after (6 months after exercise_day)
        about: >
          The day by which a margin trade that settled an exercise must be closed, as a rule.
          The six months are counted first, and are not moved if they end on a closed day.
        cite: Outline of Specifications for Securities Options, I.11(2)
        grade: assumed

examples:
  - name: Options are exercised on their last trading day
    rule: securities-options.exercise.exercise_day
    cases:
      - {input: {last_trading_day: 2025-12-11}, expected: 2025-12-11}
      - {input: {last_trading_day: 2025-12-13}, expected: not on record}
  - name: Shares settle in three business days, or two before an ex-date, and cash in one
    rule: securities-options.exercise.settlement_day
    input: {last_trading_day: 2025-12-11}
    cases:
      - {expected: 2025-12-16}
      - {input: {ex_date_follows: yes}, expected: 2025-12-15}
      - {input: {cash_settled: yes}, expected: 2025-12-12}
      - {input: {cash_settled: yes, ex_date_follows: yes}, expected: 2025-12-12}
  - name: Six months end on Thursday 2026-06-11
    rule: securities-options.exercise.margin_deadline
    input: {last_trading_day: 2025-12-11}
    expected: 2026-06-16
