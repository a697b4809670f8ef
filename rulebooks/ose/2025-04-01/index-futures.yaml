# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Index futures that expire before the second Friday
as_of: 2025-04-01

shared:
  index-futures:
    kind: {value: futures, cite: "Business Regulations, Rule 7(1)"}
    contracts:
      sq_day:
        value: 1 business day after last_trading_day
        cite: Japan Exchange Group's daily settlement files
        grade: observed
      settlement_day:
        value: 1 business day after sq_day
        cite: Business Regulations, Rule 7(4)
      next_contract_starts:
        value: 1 business day after last_trading_day
        cite: Business Regulations, Rule 7(5)(1)
    tick_size: &not-held
      unknown: The only text held for futures is the rule on their contracts.
      cite: Business Regulations, Rule 7
    price_limit: *not-held
    dcb_range: *not-held

  second-friday-futures:
    cite: Business Regulations, Rule 7(1)(1)a and (9)
    like: [index-futures]
    contracts:
      last_trading_day: 1 business day before sq_day
      sq_day: {value: "2nd Friday of month, or earlier if closed", grade: observed}

products:
  nikkei225-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: Nikkei 225 Futures
    code: {value: 225, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(1)a
      total: 19
      cycles:
        june-december: {count: {value: 16, grade: observed}, period: 8 years}
        march-september: {count: {value: 3, grade: observed}, period: 1 year 6 months}

  nikkei225-mini-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: Nikkei 225 mini Futures
    code: {value: 225M, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(1)b
      total: 16
      cycles:
        june-december: {count: {value: 10, grade: observed}, period: 5 years}
        march-september: {count: {value: 3, grade: observed}, period: 1 year 6 months}
        serial:
          count: 3
          period: if month falls in (February, May, August, November) then 4 months else 5 months

  nikkei225-micro-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: Nikkei 225 micro Futures
    code: {value: 225MC, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(1)c
      total: 4
      cycles:
        quarterly: {count: 2, period: 6 months}
        serial: {count: 2, period: 3 months}

  topix-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: TOPIX Futures
    code: {value: TPX, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(2)a
      total: 5
      cycles:
        quarterly: {count: 5, period: 1 year 3 months}

  topix-mini-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: mini-TOPIX Futures
    code: {value: TPXM, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(2)b
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  jpx400-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: JPX-Nikkei Index 400 Futures
    code: {value: 400, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(3)
      total: 5
      cycles:
        quarterly: {count: 5, period: 1 year 3 months}

  prime150-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: JPX Prime 150 Index Futures
    code: {value: JP150, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(3)
      total: 5
      cycles:
        quarterly: {count: 5, period: 1 year 3 months}

  growth250-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: TSE Growth Market 250 Index Futures
    code: {value: MOTH, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(3)
      total: 5
      cycles:
        quarterly: {count: 5, period: 1 year 3 months}

  rnp-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: RNP Index Futures
    code: {value: RNP, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    notice:
      value: Trading has been halted since 2023-10-23, though the contracts are still listed.
      cite: Japan Exchange Group, product page
      grade: public
    contracts:
      cite: Business Regulations, Rule 7(2)(3)
      total: 5
      cycles:
        quarterly: {count: 5, period: 1 year 3 months}

  core30-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: TOPIX Core30 Futures
    code: {value: C30, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  banks-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: TOPIX Banks Index Futures
    code: {value: BANK, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  reit-futures:
    cite: Business Regulations, Rule 7(1)(1)
    name: TSE REIT Index Futures
    code: {value: REIT, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  esg500-futures:
    cite: Business Regulations, Rule 7(1)(9)
    name: S&P/JPX 500 ESG Score Tilted Index Futures
    code: {value: SJESG, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  net-zero500-futures:
    cite: Business Regulations, Rule 7(1)(9)
    name: FTSE Net Zero 500 Index Futures
    code: {value: FJNZR, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

  nikkei-climate-futures:
    cite: Business Regulations, Rule 7(1)(9)
    name: Nikkei Climate Index Futures
    code: {value: NKC15, cite: Japan Exchange Group's daily settlement files, grade: observed}
    like: [second-friday-futures]
    contracts:
      cite: Business Regulations, Rule 7(2)(4)
      total: 3
      cycles:
        quarterly: {count: 3, period: 9 months}

# Listings and trading days are the exchange's own, from Japan Exchange Group's daily settlement files.
# Settlement days are counted by hand.
examples:
  - name: The contracts of nikkei225-futures
    contracts: nikkei225-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06, 2026-09, 2026-12, 2027-06, 2027-12, 2028-06,
               2028-12, 2029-06, 2029-12, 2030-06, 2030-12, 2031-06, 2031-12, 2032-06, 2032-12]
  - name: The contracts of nikkei225-mini-futures
    contracts: nikkei225-mini-futures
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-08, 2025-09, 2025-12, 2026-03, 2026-06, 2026-09, 2026-12,
               2027-06, 2027-12, 2028-06, 2028-12, 2029-06, 2029-12]
  - name: The contracts of nikkei225-micro-futures
    contracts: nikkei225-micro-futures
    date: 2025-04-14
    expected: [2025-05, 2025-06, 2025-07, 2025-09]
  - name: The contracts of topix-futures
    contracts: topix-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06]
  - name: The contracts of topix-mini-futures
    contracts: topix-mini-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of jpx400-futures
    contracts: jpx400-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06]
  - name: The contracts of prime150-futures
    contracts: prime150-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06]
  - name: The contracts of growth250-futures
    contracts: growth250-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06]
  - name: The contracts of rnp-futures
    contracts: rnp-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12, 2026-03, 2026-06]
  - name: The contracts of core30-futures
    contracts: core30-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of banks-futures
    contracts: banks-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of reit-futures
    contracts: reit-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of esg500-futures
    contracts: esg500-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of net-zero500-futures
    contracts: net-zero500-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: The contracts of nikkei-climate-futures
    contracts: nikkei-climate-futures
    date: 2025-04-14
    expected: [2025-06, 2025-09, 2025-12]
  - name: A contract whose settlement waits for a holiday
    contracts: nikkei225-micro-futures
    cases:
      - date: 2026-01-08
        expected:
          2026-01:
            first_trading_day: 2025-10-10
            last_trading_day: 2026-01-08
            sq_day: 2026-01-09
            settlement_day: 2026-01-13
  - name: The second Friday of February 2028 is a holiday, counted by hand
    rule: nikkei225-mini-futures.contracts.last_trading_day
    input: {month: 2028-02}
    expected: 2028-02-09
