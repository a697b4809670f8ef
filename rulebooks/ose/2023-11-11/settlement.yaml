# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Exercise and settlement of index options
as_of: 2023-11-11

shared:
  index-options:
    exercise:
      cite: Outline of Specifications for Index Options, I.8(1)
      inputs:
        last_trading_day: date
        settled_at:
          type: text
          one_of: [special quotation, closing value]
          default: special quotation
          about: Only a flexible contract can be set up to settle at the closing value.
      exercise_day: >
        if last_trading_day is closed then not on record because "a last trading day must be a business day."
        else if settled_at = "special quotation" then 1 business day after last_trading_day
        else if flexible.eligible then last_trading_day
        else not on record because "only flexible contracts settle at the closing value, and the product has none."
      expiry_time:
        value: 17:00
        about: An option with no exercise notice lapses at this time on the exercise day.
      settlement_day: 1 business day after exercise_day
      settlement_price:
        note: >
          Options settle at a special quotation, worked out from the constituents' opening prices on the business
          day after the last trading day. The exchange prices any that did not trade. A flexible contract that was
          so arranged settles at the index's close on its last trading day.
        cite: Outline of Specifications for Index Options, I.8(2)
      postponement:
        note: The exchange may postpone an exercise day.

examples:
  - name: Exercise follows the last trading day, unless at the closing value
    rule: nikkei225-options.exercise.exercise_day
    input: {last_trading_day: 2024-02-08}
    cases:
      - {expected: 2024-02-09}
      - {input: {settled_at: closing value}, expected: 2024-02-08}
  - name: Settlement passes over a weekend and a holiday
    rule: nikkei225-options.exercise.settlement_day
    input: {last_trading_day: 2024-02-08}
    cases:
      - {expected: 2024-02-13}
      - {input: {settled_at: closing value}, expected: 2024-02-09}
  - name: Options lapse at five
    rule: topix-options.exercise.expiry_time
    expected: 17:00
  - name: Mini options have no flexible contracts, so none settles at the closing value
    rule: nikkei225-mini-options.exercise.exercise_day
    input: {last_trading_day: 2024-02-08}
    cases:
      - {expected: 2024-02-09}
      - {input: {settled_at: closing value}, expected: not on record}
  - name: A holiday is no last trading day
    rule: nikkei225-options.exercise.exercise_day
    input: {last_trading_day: 2024-02-23}
    expected: not on record
