# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Index options and their contracts
as_of: 2023-11-11

shared:
  index-options:
    kind: {value: options, cite: "Outline of Specifications for Index Options, I.1"}
    contracts:
      last_trading_day:
        value: 1 business day before sq_day
        cite: Outline of Specifications for Index Options, I.2(1)
      sq_day:
        value: 2nd Friday of month, or earlier if closed
        cite: Outline of Specifications for Index Options, I.2(1) and I.8(2)
      settlement_day:
        value: 1 business day after sq_day
        cite: Outline of Specifications for Index Options, I.8(1)
      next_contract_starts:
        value: 1 business day after last_trading_day
        cite: Outline of Specifications for Index Options, I.3

products:
  nikkei225-options:
    cite: Outline of Specifications for Index Options, I.1
    name: Nikkei 225 Options
    code: {value: 225, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]
    contracts:
      cite: Outline of Specifications for Index Options, I.3a(a)
      total: 27
      cycles:
        june-december: {count: {value: 16, grade: observed}, period: 8 years}
        march-september: {count: {value: 3, grade: observed}, period: 1 year 6 months}
        serial: {count: 8, period: 1 year}

  nikkei225-mini-options:
    cite: Outline of Specifications for Index Options, I.1 and I.3b
    name: Nikkei 225 mini Options
    code: {value: 225M, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]
    contracts:
      cycles:
        monthly:
          cite: Outline of Specifications for Index Options, I.3b(a)
          count: 3
          period: 3 months
        friday:
          cite: Outline of Specifications for Index Options, I.3b(b)
          count: 4
          period: 5 or 6 weeks
          skip:
            value: nominal_date = 2nd Friday of month
            cite: Outline of Specifications for Index Options, I.2(1)

  topix-options:
    cite: Outline of Specifications for Index Options, I.1
    name: TOPIX Options
    code: {value: TPX, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]
    contracts:
      cite: Outline of Specifications for Index Options, I.3c(a)
      total: 19
      cycles:
        june-december: {count: {value: 10, grade: observed}, period: 5 years}
        march-september: {count: {value: 3, grade: observed}, period: 1 year 6 months}
        serial: {count: 6, period: 9 months}

  jpx400-options:
    cite: Outline of Specifications for Index Options, I.1
    name: JPX-Nikkei Index 400 Options
    code: {value: 400, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]
    contracts:
      cite: Outline of Specifications for Index Options, I.3c(a)
      total: 19
      cycles:
        june-december: {count: {value: 10, grade: observed}, period: 5 years}
        march-september: {count: {value: 3, grade: observed}, period: 1 year 6 months}
        serial: {count: 6, period: 9 months}

  # These two have flexible contracts only, so they have no cycles.
  banks-options:
    cite: Outline of Specifications for Index Options, I.1 and I.3d
    name: TOPIX Banks Index Options
    code: {value: BANK, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]

  reit-options:
    cite: Outline of Specifications for Index Options, I.1 and I.3d
    name: TSE REIT Index Options
    code: {value: REIT, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [index-options]

# Listings and trading days are the exchange's own, from Japan Exchange Group's daily settlement files.
# Settlement days are counted by hand.
examples:
  - name: Twenty-seven Nikkei 225 Options contracts
    contracts: nikkei225-options
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-10, 2025-11, 2025-12, 2026-01, 2026-02,
               2026-03, 2026-04, 2026-06, 2026-09, 2026-12, 2027-06, 2027-12, 2028-06, 2028-12, 2029-06,
               2029-12, 2030-06, 2030-12, 2031-06, 2031-12, 2032-06, 2032-12]
  - name: Three monthly contracts, and four Fridays without the second
    contracts: nikkei225-mini-options
    date: 2025-04-14
    expected: [2025-04-18, 2025-04-25, 2025-05-02, 2025-05, 2025-05-16, 2025-06, 2025-07]
  - name: Nineteen TOPIX Options contracts
    contracts: topix-options
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-10, 2025-11, 2025-12, 2026-01, 2026-03,
               2026-06, 2026-09, 2026-12, 2027-06, 2027-12, 2028-06, 2028-12, 2029-06, 2029-12]
  - name: Nineteen JPX-Nikkei Index 400 Options contracts
    contracts: jpx400-options
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-10, 2025-11, 2025-12, 2026-01, 2026-03,
               2026-06, 2026-09, 2026-12, 2027-06, 2027-12, 2028-06, 2028-12, 2029-06, 2029-12]
  - name: An ordinary month
    contracts: nikkei225-options
    cases:
      - date: 2026-03-31
        expected:
          2026-04:
            first_trading_day: 2025-04-11
            last_trading_day: 2026-04-09
            sq_day: 2026-04-10
            settlement_day: 2026-04-13
  - name: Weeklies whose Friday is open, and closed
    contracts: nikkei225-mini-options
    cases:
      - date: 2025-06-19
        expected:
          2025-06-20: {first_trading_day: 2025-05-16, last_trading_day: 2025-06-19, sq_day: 2025-06-20}
      - date: 2026-03-18
        expected:
          2026-03-20:
            first_trading_day: 2026-02-06
            last_trading_day: 2026-03-18
            sq_day: 2026-03-19
            settlement_day: 2026-03-23
  - name: The second Friday of February 2028 is a holiday, counted by hand
    rule: nikkei225-options.contracts.last_trading_day
    input: {month: 2028-02}
    expected: 2028-02-09
