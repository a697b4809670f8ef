# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Delisting of securities options
as_of: 2025-11-17

products:
  securities-options:
    delisting:
      cite: Outline of Specifications for Securities Options, I.13
      inputs:
        base_date: {type: date, about: The base date that the exchange has chosen.}
        last_trade: {type: date, about: The last trade in any option on the underlying up to the base date.}
        deemed_unnecessary: {type: yes/no, about: Whether the exchange sees no need to keep the listing.}
        traded_in_grace_month: {type: yes/no, about: Whether any traded in the month after the base date.}
        underlying_delisted: yes/no
      low_liquidity:
        value: >
          if last_trade > base_date then not on record because "last_trade must be on or before the base date."
          else last_trade <= 1 year before base_date
        about: The year without a trade is taken to end with the base date itself.
        grade: assumed
      grace_month_ends:
        value: >
          if base_date = last day of month of base_date then last day of (1 month after month of base_date)
          else 1 month after base_date
        about: The month starts on the day after the base date, so after a month's last day it is the whole next month.
      check:
        reasons:
          - when: underlying_delisted
            say: delisted with its underlying
          - when: not underlying_delisted and low_liquidity and deemed_unnecessary and not traded_in_grace_month
            say: delisted for low liquidity
        otherwise: stays listed

examples:
  - name: Options go with their underlying
    rule: securities-options.delisting.check
    input: {underlying_delisted: yes}
    expected: delisted with its underlying
  - name: Low liquidity needs a year and a month without a trade, and the exchange's judgement
    rule: securities-options.delisting.check
    input: {underlying_delisted: no, base_date: 2026-03-31}
    cases:
      - input: {last_trade: 2025-03-31, deemed_unnecessary: yes, traded_in_grace_month: no}
        expected: delisted for low liquidity
      - {input: {last_trade: 2025-04-01, deemed_unnecessary: yes, traded_in_grace_month: no}, expected: stays listed}
      - {input: {last_trade: 2025-03-31, deemed_unnecessary: no, traded_in_grace_month: no}, expected: stays listed}
      - input: {last_trade: 2025-03-31, deemed_unnecessary: yes, traded_in_grace_month: yes}
        expected: stays listed
  - name: A trade after the base date says nothing of the year before it
    rule: securities-options.delisting.low_liquidity
    input: {base_date: 2026-03-31}
    cases:
      - {input: {last_trade: 2026-03-31}, expected: no}
      - {input: {last_trade: 2026-04-01}, expected: not on record}
  - name: The month of grace, in the middle and at the ends of months
    rule: securities-options.delisting.grace_month_ends
    cases:
      - {input: {base_date: 2026-01-15}, expected: 2026-02-15}
      - {input: {base_date: 2026-01-30}, expected: 2026-02-28}
      - {input: {base_date: 2026-02-28}, expected: 2026-03-31}
      - {input: {base_date: 2026-03-30}, expected: 2026-04-30}
