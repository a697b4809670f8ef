# yaml-language-server: $schema=../../schemas/rulebook.schema.json
format: 1
title: Regular contracts for Banks and REIT options
effective: 2026-04-13

# No text of this revision is held. It is pieced together from what the exchange listed.
changes:
  - add: banks-options.contracts.cycles.quarterly
    now: {count: 3, period: {value: 9 months, grade: assumed}}
    cite: Japan Exchange Group's daily settlement files
    grade: observed
  - add: banks-options.strikes
    now:
      initial:
        interval: 5
        each_side: 8
        applies:
          value: listing_day < interval_change_date
          about: A contract born after its interval change date opens with the near ladder alone.
      far: {interval: 5, each_side: 8, top_up_at: 7}
      near: {interval: 2.5, each_side: 8, top_up_at: 7}
    cite: Japan Exchange Group's daily settlement files
    grade: observed
  - add: reit-options.contracts.cycles.quarterly
    now: {count: 3, period: {value: 9 months, grade: assumed}}
    cite: Japan Exchange Group's daily settlement files
    grade: observed
  - add: reit-options.strikes
    now:
      initial:
        interval: 50
        each_side: 8
        applies:
          value: listing_day < interval_change_date
          about: A contract born after its interval change date opens with the near ladder alone.
      far: {interval: 50, each_side: 8, top_up_at: 7}
      near: {interval: 25, each_side: 8, top_up_at: 7}
    cite: Japan Exchange Group's daily settlement files
    grade: observed
