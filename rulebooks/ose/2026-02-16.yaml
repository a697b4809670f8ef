# yaml-language-server: $schema=../../schemas/rulebook.schema.json
format: 1
title: Wider JPY 125 strike ladder for Nikkei 225 Options
effective: 2026-02-16

changes:
  - rule: nikkei225-options.strikes.near.each_side
    was: 16
    now: 24
    cite: Enforcement Rules, Rule 10(4)(1)b and c
  - rule: nikkei225-options.strikes.near.top_up_at
    was: 15
    now: 23
    cite: Enforcement Rules, Rule 10(4)(1)c

# Worked by hand, on invented closes.
examples:
  - name: Twenty-four strikes are kept on each side
    strikes: nikkei225-options
    date: 2026-02-16
    input: {contract: 2026-05, listed: 54000 to 60000 by 125}
    cases:
      - {input: {close: 57050}, expected: none}
      - {input: {close: 57062.5}, expected: 60125}
      - {input: {close: 56750}, expected: 53750; 53875}
