# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Wide strikes for Nikkei 225 and TOPIX Options
as_of: 2023-11-11

# The operational rules are undated. Japan Exchange Group says that wide strikes began in August 2023.
shared:
  index-options:
    governing_quarter:
      about: A quarter's last close governs the contracts first listed two to four months later.
      inputs: {listing_day: date}
      value: >
        if listing_day falls in (February, May, August, November) then 2 months before month of listing_day
        else if listing_day falls in (March, June, September, December) then 3 months before month of listing_day
        else 4 months before month of listing_day
      cite: Operational Rules of Setting Strike Prices for New Contract Months, third paragraph
      grade: assumed

products:
  nikkei225-options:
    strikes:
      wide:
        cite: Operational Rules of Setting Strike Prices for New Contract Months, Nikkei 225 table; Enforcement Rules, Rule 10(3)(1)
        interval: 1,000
        quarter_end: last business day of governing_quarter
        range:
          by: quarter_end_close
          bands:
            - {below: 10000, then: 0}
            - {from: 10000, below: 15000, then: 5000}
            - {from: 15000, below: 20000, then: 8000}
            - {from: 20000, below: 25000, then: 10000}
            - {from: 25000, below: 30000, then: 13000}
            - {from: 30000, then: 15000}

  topix-options:
    strikes:
      wide:
        cite: Operational Rules of Setting Strike Prices for New Contract Months, TOPIX table; Enforcement Rules, Rule 10(3)(3)
        interval: 100
        quarter_end: last business day of governing_quarter
        range:
          by: quarter_end_close
          bands:
            - {below: 1000, then: 0}
            - {from: 1000, below: 1500, then: 500}
            - {from: 1500, below: 2000, then: 800}
            - {from: 2000, then: 1000}

# The first two are the exchange's. The rest are worked by hand, on invented closes.
examples:
  - name: The operational rules' first example
    ladder: nikkei225-options
    input: {close: 31086.82, quarter_end: 30000}
    expected: 16,000 to 46,000 by 1,000; 27,000 to 35,000 by 250
  - name: The operational rules' second example, where the two base values differ
    ladder: nikkei225-options
    input: {close: 29531.22, quarter_end: 29000}
    expected: 17,000 to 43,000 by 1,000; 25,500 to 33,500 by 250
  - name: Wide TOPIX strikes
    ladder: topix-options
    input: {close: 2324, quarter_end: 2300}
    expected: 1,300 to 3,300 by 100; 2,000 to 2,600 by 50
  - name: Both sides of each Nikkei 225 edge
    rule: nikkei225-options.strikes.wide.range
    cases:
      - {input: {quarter_end_close: 9999.99}, expected: 0}
      - {input: {quarter_end_close: 10000}, expected: 5000}
      - {input: {quarter_end_close: 14999.99}, expected: 5000}
      - {input: {quarter_end_close: 15000}, expected: 8000}
      - {input: {quarter_end_close: 19999.99}, expected: 8000}
      - {input: {quarter_end_close: 20000}, expected: 10000}
      - {input: {quarter_end_close: 24999.99}, expected: 10000}
      - {input: {quarter_end_close: 25000}, expected: 13000}
      - {input: {quarter_end_close: 29999.99}, expected: 13000}
      - {input: {quarter_end_close: 30000}, expected: 15000}
  - name: Both sides of each TOPIX edge
    rule: topix-options.strikes.wide.range
    cases:
      - {input: {quarter_end_close: 999.99}, expected: 0}
      - {input: {quarter_end_close: 1000}, expected: 500}
      - {input: {quarter_end_close: 1499.99}, expected: 500}
      - {input: {quarter_end_close: 1500}, expected: 800}
      - {input: {quarter_end_close: 1999.99}, expected: 800}
      - {input: {quarter_end_close: 2000}, expected: 1000}
  - name: Which quarter's close governs
    rule: nikkei225-options.strikes.wide.quarter_end
    cases:
      - {input: {listing_day: 2024-01-10}, expected: 2023-09-29}
      - {input: {listing_day: 2024-02-10}, expected: 2023-12-29}
      - {input: {listing_day: 2024-03-10}, expected: 2023-12-29}
      - {input: {listing_day: 2024-04-10}, expected: 2023-12-29}
      - {input: {listing_day: 2024-05-10}, expected: 2024-03-29}
      - {input: {listing_day: 2024-06-10}, expected: 2024-03-29}
      - {input: {listing_day: 2024-07-10}, expected: 2024-03-29}
      - {input: {listing_day: 2024-08-10}, expected: 2024-06-28}
      - {input: {listing_day: 2024-09-10}, expected: 2024-06-28}
      - {input: {listing_day: 2024-10-10}, expected: 2024-06-28}
      - {input: {listing_day: 2024-11-10}, expected: 2024-09-30}
      - {input: {listing_day: 2024-12-10}, expected: 2024-09-30}
  - name: March's close governs a TOPIX contract first listed in May
    rule: topix-options.strikes.wide.quarter_end
    input: {listing_day: 2024-05-10}
    expected: 2024-03-29
