# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Index futures with last trading days of their own
as_of: 2025-04-01

cycles:
  december:
    cite: Business Regulations, Rule 7(2)(9)
    months: [December]

products:
  djia-futures:
    cite: Business Regulations, Rule 7(1)(2)
    name: DJIA Futures
    code: {value: DJIA, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(5)
      last_trading_day:
        value: 3rd Friday of month, or earlier if closed in osaka or new_york
        cite: Business Regulations, Rule 7(1)(2)
        grade: observed
      total: 4
      cycles:
        quarterly: {count: 4, period: 1 year}

  taiex-futures:
    cite: Business Regulations, Rule 7(1)(3)
    name: TAIEX Futures
    code: {value: TAIX, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(6)
      last_trading_day:
        value: 1 business day before (3rd Wednesday of month, or later if closed in taiwan)
        cite: Business Regulations, Rule 7(1)(3)
        grade: observed
      total: 5
      cycles:
        monthly: {count: 2, period: 2 months}
        quarterly: {count: 3, period: 11 months}

  china50-futures:
    cite: Business Regulations, Rule 7(1)(4)
    name: FTSE China 50 Index Futures
    code: {value: FT50, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(7)
      last_trading_day:
        value: >
          1 business day in hong_kong before last business day in hong_kong of month,
          or earlier if closed in osaka or hong_kong
        cite: Business Regulations, Rule 7(1)(4)
        grade: observed
      total: 4
      cycles:
        monthly: {count: 2, period: 2 months}
        quarterly: {count: 2, period: 8 months}

  nikkei-vi-futures:
    cite: Business Regulations, Rule 7(1)(5)
    name: Nikkei 225 VI Futures
    code: {value: NVI, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(8)
      last_trading_day:
        value: >
          1 business day before
          (30 days before (2nd Friday of (1 month after month), or earlier if closed), or earlier if closed)
        cite: Business Regulations, Rule 7(1)(5)
        grade: observed
      total: 8
      cycles:
        monthly: {count: 8, period: 8 months}

  nikkei-dividend-futures:
    cite: Business Regulations, Rule 7(1)(6)
    name: Nikkei 225 Dividend Index Futures
    code: {value: NKDV, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(9)
      last_trading_day:
        value: last day of (3 months after month), or earlier if closed
        cite: Business Regulations, Rule 7(1)(6)
        grade: observed
      next_contract_starts:
        value: 4th day of January of last_trading_day, or later if closed
        cite: Business Regulations, Rule 7(5)(2)
      total: {value: 8, about: Nine trade from the January start until the nearest one expires.}
      cycles:
        december: {count: 8, period: 8 years 3 months}

  petroleum-futures:
    cite: Business Regulations, Rule 7(1)(8)
    name: CME Group Petroleum Index Futures
    code: {value: CMEP, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(11)
      last_trading_day:
        value: first business day in osaka and new_york of month
        cite: Business Regulations, Rule 7(1)(8)
        grade: observed
      total: 6
      cycles:
        monthly: {count: 6, period: 6 months}

  # Flexible contracts only, so it has no cycles.
  nikkei-total-return-futures:
    cite: Business Regulations, Rule 7(1)(7) and (2)(10)
    name: Nikkei 225 Total Return Index Futures
    kind: futures

# Listings and trading days are the exchange's own, from Japan Exchange Group's daily settlement files.
# Settlement days are counted by hand.
examples:
  - name: The contracts of djia-futures
    contracts: djia-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03]
  - name: The contracts of taiex-futures
    contracts: taiex-futures
    date: 2025-04-14
    expected: [2025-04, 2025-05, 2025-06, 2025-09, 2025-12]
  - name: The contracts of china50-futures
    contracts: china50-futures
    date: 2025-04-14
    expected: [2025-04, 2025-05, 2025-06, 2025-09]
  - name: The contracts of nikkei-vi-futures
    contracts: nikkei-vi-futures
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-10, 2025-11, 2025-12]
  - name: The contracts of nikkei-dividend-futures
    contracts: nikkei-dividend-futures
    date: 2025-04-14
    expected: [2025-12, 2026-12, 2027-12, 2028-12, 2029-12, 2030-12, 2031-12, 2032-12]
  - name: The contracts of petroleum-futures
    contracts: petroleum-futures
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-10]
  - name: The third Friday, and the day before it when Osaka is closed
    contracts: djia-futures
    cases:
      - date: 2025-12-19
        expected:
          2025-12: {last_trading_day: 2025-12-19, sq_day: 2025-12-22, settlement_day: 2025-12-23}
      - date: 2026-03-19
        expected:
          2026-03: {last_trading_day: 2026-03-19, sq_day: 2026-03-23}
  - name: An ordinary month, and Taiwan's New Year
    contracts: taiex-futures
    cases:
      - date: 2025-11-18
        expected:
          2025-11: {first_trading_day: 2025-09-17, last_trading_day: 2025-11-18, sq_day: 2025-11-19}
      - date: 2026-02-20
        expected:
          2026-02: {first_trading_day: 2025-12-17, last_trading_day: 2026-02-20, sq_day: 2026-02-24}
  - name: An ordinary month, and ones with holidays near their ends
    contracts: china50-futures
    cases:
      - date: 2025-07-30
        expected:
          2025-07: {first_trading_day: 2025-05-30, last_trading_day: 2025-07-30, sq_day: 2025-07-31}
      - date: 2025-04-28
        expected:
          2025-04: {last_trading_day: 2025-04-28, sq_day: 2025-04-30}
      - date: 2025-05-29
        expected:
          2025-05: {last_trading_day: 2025-05-29, sq_day: 2025-05-30}
      - date: 2025-10-30
        expected:
          2025-10: {first_trading_day: 2025-08-29, last_trading_day: 2025-10-30, sq_day: 2025-10-31}
  - name: An ordinary month, and a Wednesday that is a holiday
    contracts: nikkei-vi-futures
    cases:
      - date: 2025-12-09
        expected:
          2025-12: {first_trading_day: 2025-04-09, last_trading_day: 2025-12-09, sq_day: 2025-12-10}
      - date: 2026-02-09
        expected:
          2026-02: {first_trading_day: 2025-06-11, last_trading_day: 2026-02-09, sq_day: 2026-02-10}
  - name: A contract ends in March, but its successor starts in January
    contracts: nikkei-dividend-futures
    cases:
      - date: 2026-03-31
        expected:
          2025-12: {last_trading_day: 2026-03-31, sq_day: 2026-04-01}
      - date: 2026-03-31
        expected:
          2033-12: {first_trading_day: 2026-01-05, last_trading_day: 2034-03-31, sq_day: 2034-04-03}
  - name: An ordinary month, and ones that open with a holiday
    contracts: petroleum-futures
    cases:
      - date: 2025-10-01
        expected:
          2025-10: {first_trading_day: 2025-04-02, last_trading_day: 2025-10-01, sq_day: 2025-10-02}
      - date: 2025-09-02
        expected:
          2025-09: {last_trading_day: 2025-09-02, sq_day: 2025-09-03}
      - date: 2025-11-04
        expected:
          2025-11: {first_trading_day: 2025-05-02, last_trading_day: 2025-11-04, sq_day: 2025-11-05}
  # Counted by hand from the calendars.
  - name: The end of March on a Sunday
    rule: nikkei-dividend-futures.contracts.last_trading_day
    input: {month: 2029-12}
    expected: 2030-03-29
  - name: A successor that starts on January 4 itself
    rule: nikkei-dividend-futures.contracts.next_contract_starts
    input: {month: 2026-12}
    expected: 2027-01-04
  - name: Thirty days are counted from Thursday 2028-02-10, since the Friday is a holiday
    rule: nikkei-vi-futures.contracts.last_trading_day
    input: {month: 2028-01}
    expected: 2028-01-07
  - name: A month that opens on a Monday
    rule: petroleum-futures.contracts.last_trading_day
    input: {month: 2025-12}
    expected: 2025-12-01
