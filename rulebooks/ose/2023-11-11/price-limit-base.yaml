# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: The base price of index option price limits
as_of: 2023-11-11

shared:
  index-options:
    base_period:
      cite: Outline of Specifications for Index Options, I.6(4), remarks
      inputs:
        month: {type: month, about: "The month of the review: March, June, September or December."}
        price_total: {type: number, above: 0, about: The sum of the lead futures contract's reference prices.}
      length: 20
      review_day: >
        if month falls in (March, June, September, December) then 1st day of month, or later if closed
        else not on record because "the base price is reviewed only in March, June, September and December."
      first_day:
        value: 25 business days before review_day
        about: The Outline says only "days". They are read as business days.
        grade: assumed
      last_day: (length - 1) business days after first_day
      average: price_total / length

examples:
  - name: The review day moves off a Sunday, and January has none
    rule: nikkei225-options.base_period.review_day
    cases:
      - {input: {month: 2026-03}, expected: 2026-03-02}
      - {input: {month: 2026-06}, expected: 2026-06-01}
      - {input: {month: 2026-09}, expected: 2026-09-01}
      - {input: {month: 2025-12}, expected: 2025-12-01}
      - {input: {month: 2026-01}, expected: not on record}
  - name: The period starts 25 business days before the review
    rule: nikkei225-options.base_period.first_day
    cases:
      - {input: {month: 2025-12}, expected: 2025-10-23}
      - {input: {month: 2026-03}, expected: 2026-01-22}
  - name: Its twentieth day is its last
    rule: nikkei225-options.base_period.last_day
    cases:
      - {input: {month: 2025-12}, expected: 2025-11-20}
      - {input: {month: 2026-03}, expected: 2026-02-19}
  - name: The base price is the average of twenty prices
    rule: nikkei225-options.base_period.average
    input: {price_total: 644000}
    expected: 32200
