# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Multipliers of index options
as_of: 2023-11-11

products:
  nikkei225-options:
    multiplier:
      value: 1,000
      cite: Outline of Specifications for Index Options, I.6(1)a
  nikkei225-mini-options:
    multiplier:
      value: 100
      cite: Outline of Specifications for Index Options, I.3b and I.6(1)b
  topix-options:
    multiplier:
      value: 10,000
      cite: Outline of Specifications for Index Options, I.6(1)c
  jpx400-options:
    multiplier:
      value: 1,000
      cite: Outline of Specifications for Index Options, I.6(1)d
  banks-options:
    multiplier:
      value: 10,000
      cite: Outline of Specifications for Index Options, I.6(1)e
  reit-options:
    multiplier:
      value: 1,000
      cite: Outline of Specifications for Index Options, I.6(1)f

examples:
  - {name: Yen for one point, rule: nikkei225-options.multiplier, expected: 1000}
  - {name: Yen for one point, rule: nikkei225-mini-options.multiplier, expected: 100}
  - {name: Yen for one point, rule: topix-options.multiplier, expected: 10000}
  - {name: Yen for one point, rule: jpx400-options.multiplier, expected: 1000}
  - {name: Yen for one point, rule: banks-options.multiplier, expected: 10000}
  - {name: Yen for one point, rule: reit-options.multiplier, expected: 1000}
