# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: The exchange, its calendars and its contract cycles
as_of: 2023-11-11

exchange:
  cite: Outline of Specifications for Index Options, heading
  name: Osaka Exchange
  time_zone: Asia/Tokyo
  calendar: osaka
  checked_until:
    value: 2026-08-07
    cite: Japan Exchange Group's daily settlement files
    grade: observed

calendars:
  osaka:
    cite: Osaka Exchange, published trading calendar
    grade: public
    name: Osaka
    holidays:
      value: XJPX
      about: National holidays, December 31 and January 1 to 3.
    weekend: [Saturday, Sunday]
    confirmed_until:
      value: 2035-12-31
      about: Four holiday libraries agree on the holidays up to here.
      grade: assumed
  new_york:
    cite: Business Regulations, Rule 7(1)(2) and (8)
    grade: observed
    name: New York
    holidays: XNYS
    weekend: [Saturday, Sunday]
    confirmed_until: {value: 2035-12-31, grade: assumed}
  hong_kong:
    cite: Business Regulations, Rule 7(1)(4)
    grade: observed
    name: Hong Kong
    holidays: XHKG
    weekend: [Saturday, Sunday]
    confirmed_until:
      value: 2028-12-31
      about: Holiday libraries disagree from 2029.
      grade: assumed
  taiwan:
    cite: Business Regulations, Rule 7(1)(3)
    grade: observed
    name: Taiwan
    holidays: XTAI
    weekend: [Saturday, Sunday]
    confirmed_until:
      value: 2026-12-31
      about: Holiday libraries disagree from 2027.
      grade: assumed

cycles:
  june-december:
    cite: Outline of Specifications for Index Options, I.3a(a); Business Regulations, Rule 7(2)(1)a
    months: [June, December]
  march-september:
    cite: Outline of Specifications for Index Options, I.3a(a); Business Regulations, Rule 7(2)(1)a
    months: [March, September]
  quarterly:
    cite: Outline of Specifications for Index Options, I.3a(a); Business Regulations, Rule 7(2)(1)a
    months: [March, June, September, December]
  serial:
    cite: Outline of Specifications for Index Options, I.3a(a); Business Regulations, Rule 7(2)(1)b
    months: [January, February, April, May, July, August, October, November]
  monthly:
    cite: Outline of Specifications for Index Options, I.2(1); Business Regulations, Rule 7(1)
    months: [January, February, March, April, May, June, July, August, September, October, November, December]
  friday:
    cite: Outline of Specifications for Index Options, I.2(1)
    weekday: Friday
    sq_day: nominal_date, or earlier if closed
  # Only what the name means: no product has this cycle before 2025-05-26.
  wednesday:
    cite: Business Regulations, Rule 15(1)(1)-2b
    weekday: Wednesday
    sq_day: nominal_date, or earlier if closed
