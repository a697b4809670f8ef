# yaml-language-server: $schema=../../schemas/rulebook.schema.json
format: 1
title: Longer day session for index options
effective: 2024-11-05

# No text of this revision is held.
changes:
  - rule: shared.index-options.sessions.day.regular_until
    was: 15:10
    now: 15:40
    cite: Japan Exchange Group and Rakuten Securities, notices of the new trading hours
    grade: public
  - rule: shared.index-options.sessions.day.closing_auction
    was: 15:15
    now: 15:45
    cite: Japan Exchange Group and Rakuten Securities, notices of the new trading hours
    grade: public
  - rule: shared.index-options.sessions.night.opening_auction
    was: 16:30
    now: 17:00
    cite: Japan Exchange Group and Rakuten Securities, notices of the new trading hours
    grade: public
  - rule: shared.index-options.sessions.trading_day_ends
    was: 16:00
    now: {unknown: The notices held do not say when a trading day now ends.}
    cite: Japan Exchange Group and Rakuten Securities, notices of the new trading hours
    grade: public
  - rule: shared.index-options.sessions.trading_day_starts
    was: 16:15
    now: {unknown: The notices held do not say when a trading day now starts.}
    cite: Japan Exchange Group and Rakuten Securities, notices of the new trading hours
    grade: public

examples:
  - name: The day session closes half an hour later
    session: nikkei225-options
    cases:
      - {input: {at: 2024-11-01 15:30}, expected: {open: no}}
      - {input: {at: 2024-11-05 15:39:59}, expected: {session: day, phase: regular}}
      - {input: {at: 2024-11-05 15:40}, expected: {session: day, phase: pre-closing}}
      - {input: {at: 2024-11-05 15:45}, expected: {session: day, phase: closing auction, trading_day: 2024-11-05}}
      - {input: {at: 2024-11-05 15:45:01}, expected: {open: no}}
  - name: The night session opens at 17:00
    session: nikkei225-options
    cases:
      - {input: {at: 2024-11-05 16:59:59}, expected: {open: no}}
      - {input: {at: 2024-11-05 17:00}, expected: {session: night, phase: opening auction, trading_day: 2024-11-06}}
      - {input: {at: 2024-11-05 17:00:01}, expected: {session: night, phase: regular}}
  - name: Saturday 02:00 belongs to Monday's trading day
    session: nikkei225-options
    cases:
      - {input: {at: 2024-11-09 02:00}, expected: {session: night, phase: regular, trading_day: 2024-11-11}}
  - name: Between the day and night sessions the trading day is not on record
    session: nikkei225-options
    cases:
      - {input: {at: 2024-11-05 16:00}, expected: {open: no, trading_day: none}}
  - name: Nor are the hours of the night before the change
    session: nikkei225-options
    cases:
      - {input: {at: 2024-11-01 16:45}, expected: not on record}
      - {input: {at: 2024-11-02 02:00}, expected: not on record}
