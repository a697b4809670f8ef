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
