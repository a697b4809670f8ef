# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Trading sessions of index options
as_of: 2023-11-11

shared:
  index-options:
    sessions:
      cite: Outline of Specifications for Index Options, I.2(2)
      regular_contracts_only:
        value: yes
        about: Flexible contracts trade only on J-NET, so a product with no others has no sessions.
        cite: Outline of Specifications for Index Options, I.2(1)
      trading_day_starts: {value: "16:15", cite: "Outline of Specifications for Index Options, I.2(1), remarks"}
      trading_day_ends: {value: "16:00", cite: "Outline of Specifications for Index Options, I.2(1), remarks"}
      day:
        opening_auction: 08:45
        regular_until: 15:10
        closing_auction: 15:15
      night:
        opening_auction: 16:30
        regular_until: 05:55
        closing_auction: 06:00
        trading_day: {value: next, cite: "Outline of Specifications for Index Options, I.2(1), remarks"}

examples:
  - name: The day session
    session: nikkei225-options
    cases:
      - {input: {at: 2024-03-04 08:44:59}, expected: {open: no}}
      - {input: {at: 2024-03-04 08:45}, expected: {session: day, phase: opening auction, trading_day: 2024-03-04}}
      - {input: {at: 2024-03-04 08:45:01}, expected: {session: day, phase: regular}}
      - {input: {at: 2024-03-04 15:09:59}, expected: {session: day, phase: regular}}
      - {input: {at: 2024-03-04 15:10}, expected: {session: day, phase: pre-closing}}
      - {input: {at: 2024-03-04 15:15}, expected: {session: day, phase: closing auction, trading_day: 2024-03-04}}
      - {input: {at: 2024-03-04 15:15:01}, expected: {open: no}}
  - name: Friday's night session runs into Saturday, and belongs to Monday
    session: topix-options
    cases:
      - {input: {at: 2024-03-01 16:29:59}, expected: {open: no}}
      - {input: {at: 2024-03-01 16:30}, expected: {session: night, phase: opening auction, trading_day: 2024-03-04}}
      - {input: {at: 2024-03-01 16:30:01}, expected: {session: night, phase: regular}}
      - {input: {at: 2024-03-02 05:54:59}, expected: {session: night, phase: regular}}
      - {input: {at: 2024-03-02 05:55}, expected: {session: night, phase: pre-closing}}
      - {input: {at: 2024-03-02 06:00}, expected: {session: night, phase: closing auction, trading_day: 2024-03-04}}
      - {input: {at: 2024-03-02 06:00:01}, expected: {open: no}}
  - name: One trading day ends at 16:00, and the next starts at 16:15
    session: nikkei225-options
    cases:
      - {input: {at: 2024-03-04 16:00}, expected: {open: no, trading_day: 2024-03-04}}
      - {input: {at: 2024-03-04 16:00:01}, expected: {open: no, trading_day: none}}
      - {input: {at: 2024-03-04 16:14:59}, expected: {open: no, trading_day: none}}
      - {input: {at: 2024-03-04 16:15}, expected: {open: no, trading_day: 2024-03-05}}
  - name: A product with flexible contracts alone has no sessions
    session: banks-options
    cases:
      - {input: {at: 2024-03-04 10:00}, expected: {open: no}}
