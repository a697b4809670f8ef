# yaml-language-server: $schema=../../schemas/rulebook.schema.json
format: 1
title: Thirteen TOPIX futures contracts, and Wednesday mini options
effective: 2025-05-26

changes:
  - rule: topix-futures.contracts.total
    was: 5
    now: 13
    cite: Business Regulations, Rule 7(2)(2)a
  - repeal: topix-futures.contracts.cycles.quarterly
    cite: Business Regulations, Rule 7(2)(2)a
  - add: topix-futures.contracts.cycles.june-december
    now: {count: {value: 10, grade: observed}, period: 5 years}
    cite: Business Regulations, Rule 7(2)(2)a
  - add: topix-futures.contracts.cycles.march-september
    now: {count: {value: 3, grade: observed}, period: 1 year 6 months}
    cite: Business Regulations, Rule 7(2)(2)a

  - add: nikkei225-mini-options.contracts.cycles.wednesday
    now:
      weekday: Wednesday
      sq_day: nominal_date, or earlier if closed
      count: 4
      period: 4 weeks
      gives_way_to:
        value: [friday]
        about: >
          Not in the text. The next Wednesday takes its place, and trades a week longer than the period.
          Seen where the Wednesday is a holiday; assumed where only the Friday moves.
        cite: Japan Exchange Group's daily settlement files
        grade: observed
    cite: Business Regulations, Rule 15(1)(1)-2b and (2)(1)-2b(a)
