# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Trading sessions of securities options
as_of: 2025-11-17

products:
  securities-options:
    sessions:
      cite: Outline of Specifications for Securities Options, I.6(2)
      regular_contracts_only:
        value: yes
        about: Flexible contracts trade only on J-NET.
        cite: Outline of Specifications for Securities Options, I.6(1)
      morning:
        opening_auction: 09:00
        regular_until: 11:30
        closing_auction: 11:35
      afternoon:
        opening_auction: 12:30
        regular_until: 15:40
        closing_auction: 15:45
      holiday_trading:
        other_days:
          value: no
          about: Securities options take no part in holiday trading.
          cite: Japan Exchange Group and Monex, guides to holiday trading
          grade: public

examples:
  - name: The morning session
    session: securities-options
    cases:
      - {input: {at: 2025-11-17 08:59:59}, expected: {open: no}}
      - {input: {at: 2025-11-17 09:00}, expected: {session: morning, phase: opening auction, trading_day: 2025-11-17}}
      - {input: {at: 2025-11-17 09:00:01}, expected: {session: morning, phase: regular}}
      - {input: {at: 2025-11-17 11:29:59}, expected: {session: morning, phase: regular}}
      - {input: {at: 2025-11-17 11:30}, expected: {session: morning, phase: pre-closing}}
      - {input: {at: 2025-11-17 11:35}, expected: {session: morning, phase: closing auction, trading_day: 2025-11-17}}
      - {input: {at: 2025-11-17 11:35:01}, expected: {open: no}}
  - name: The afternoon session
    session: securities-options
    cases:
      - {input: {at: 2025-11-17 12:29:59}, expected: {open: no}}
      - {input: {at: 2025-11-17 12:30}, expected: {session: afternoon, phase: opening auction, trading_day: 2025-11-17}}
      - {input: {at: 2025-11-17 12:30:01}, expected: {session: afternoon, phase: regular}}
      - {input: {at: 2025-11-17 15:39:59}, expected: {session: afternoon, phase: regular}}
      - {input: {at: 2025-11-17 15:40}, expected: {session: afternoon, phase: pre-closing}}
      - {input: {at: 2025-11-17 15:45}, expected: {session: afternoon, phase: closing auction, trading_day: 2025-11-17}}
      - {input: {at: 2025-11-17 15:45:01}, expected: {open: no}}
  - name: There is no night session and no holiday trading
    session: securities-options
    cases:
      - {input: {at: 2025-11-17 20:00}, expected: {open: no}}
      - {input: {at: 2026-07-20 10:00}, expected: {open: no, trading_day: none}}
