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
