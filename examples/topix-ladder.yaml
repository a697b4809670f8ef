# yaml-language-server: $schema=../schemas/proposal.schema.json
# An invented proposal.
format: 1
title: Twelve near strikes each side for TOPIX Options
effective: 2030-04-01
changes:
  - rule: topix-options.strikes.near.each_side
    was: 9
    now: 12
    cite: Enforcement Rules, Rule 10(4)(2)b and c
  - rule: topix-options.strikes.near.top_up_at
    was: 8
    now: 11
    cite: Enforcement Rules, Rule 10(4)(2)c
examples:
  - name: Three strikes are added on each side
    strikes: topix-options
    input: {contract: 2030-05, listed: 2775 to 3225 by 25, close: 3000}
    expected: 2700 to 2750 by 25; 3250 to 3300 by 25
