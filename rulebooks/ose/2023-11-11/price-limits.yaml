# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Price limits of index options
as_of: 2023-11-11

shared:
  index-options:
    price_limit:
      inputs:
        base_price: {type: number, above: 0, about: The lead futures contract's average over the base period.}
        reference_price: {type: number, above: 0, about: As a rule the last settlement price.}
      value: base_price * price_limit_rate rounded down to price_limit_step
      cite: Outline of Specifications for Index Options, I.6(4)
    price_limit_rate: &left-out
      unknown: The Outline's tables of price limits leave this product out.
      cite: Outline of Specifications for Index Options, I.6(4)
    price_limit_step: *left-out

products:
  nikkei225-options:
    price_limit_rate:
      cite: Outline of Specifications for Index Options, I.6(4)
      inputs: {reference_price: {type: number, above: 0, about: As a rule the last settlement price.}}
      by: reference_price
      bands:
        - {below: 50, then: 4%}
        - {from: 50, below: 200, then: 6%}
        - {from: 200, below: 500, then: 8%}
        - {from: 500, then: 11%}
    price_limit_step:
      value: 10
      about: The Outline states no rounding. This step fits six sets of published limits.
      cite: Japan Exchange Group, published price limits
      grade: public

  nikkei225-mini-options:
    price_limit_rate:
      cite: Outline of Specifications for Index Options, I.6(4)
      inputs: {reference_price: {type: number, above: 0, about: As a rule the last settlement price.}}
      by: reference_price
      bands:
        - {below: 50, then: 4%}
        - {from: 50, below: 200, then: 6%}
        - {from: 200, below: 500, then: 8%}
        - {from: 500, then: 11%}
    price_limit_step:
      value: 10
      about: The Outline states no rounding. This step fits six sets of published limits.
      cite: Japan Exchange Group, published price limits
      grade: public

  topix-options:
    price_limit_rate:
      cite: Outline of Specifications for Index Options, I.6(4)
      inputs: {reference_price: {type: number, above: 0, about: As a rule the last settlement price.}}
      by: reference_price
      bands:
        - {below: 5, then: 4%}
        - {from: 5, below: 20, then: 6%}
        - {from: 20, below: 50, then: 8%}
        - {from: 50, then: 11%}
    price_limit_step:
      value: 0.5
      about: The Outline states no rounding. This step fits six sets of published limits.
      cite: Japan Exchange Group, published price limits
      grade: public

  jpx400-options:
    price_limit_rate:
      cite: Outline of Specifications for Index Options, I.6(4)
      inputs: {reference_price: {type: number, above: 0, about: As a rule the last settlement price.}}
      by: reference_price
      bands:
        - {below: 50, then: 4%}
        - {from: 50, below: 200, then: 6%}
        - {from: 200, below: 500, then: 8%}
        - {from: 500, then: 11%}
    price_limit_step:
      value: 5
      about: The Outline states no rounding. This step fits six sets of published limits.
      cite: Japan Exchange Group, published price limits
      grade: public

  banks-options:
    price_limit:
      unknown: The Outline's tables of price limits leave this product out.
      cite: Outline of Specifications for Index Options, I.6(4)
  reit-options:
    price_limit:
      unknown: The Outline's tables of price limits leave this product out.
      cite: Outline of Specifications for Index Options, I.6(4)

examples:
  - name: The published limits for a base price of 32,200
    rule: nikkei225-options.price_limit
    input: {base_price: 32200}
    cases:
      - {input: {reference_price: 49}, expected: 1280}
      - {input: {reference_price: 50}, expected: 1930}
      - {input: {reference_price: 199}, expected: 1930}
      - {input: {reference_price: 200}, expected: 2570}
      - {input: {reference_price: 499}, expected: 2570}
      - {input: {reference_price: 500}, expected: 3540}
  - name: Mini options have the same limits
    rule: nikkei225-mini-options.price_limit
    input: {base_price: 32200}
    cases:
      - {input: {reference_price: 49}, expected: 1280}
      - {input: {reference_price: 50}, expected: 1930}
      - {input: {reference_price: 199}, expected: 1930}
      - {input: {reference_price: 200}, expected: 2570}
      - {input: {reference_price: 499}, expected: 2570}
      - {input: {reference_price: 500}, expected: 3540}
  - name: The published limits for a base price of 2,315
    rule: topix-options.price_limit
    input: {base_price: 2315}
    cases:
      - {input: {reference_price: 4.9}, expected: 92.5}
      - {input: {reference_price: 5}, expected: 138.5}
      - {input: {reference_price: 19.9}, expected: 138.5}
      - {input: {reference_price: 20}, expected: 185}
      - {input: {reference_price: 49.9}, expected: 185}
      - {input: {reference_price: 50}, expected: 254.5}
  - name: 836.8, 1,255.2, 1,673.6 and 2,301.2 are rounded down to 5
    rule: jpx400-options.price_limit
    input: {base_price: 20920}
    cases:
      - {input: {reference_price: 49}, expected: 835}
      - {input: {reference_price: 50}, expected: 1255}
      - {input: {reference_price: 199}, expected: 1255}
      - {input: {reference_price: 200}, expected: 1670}
      - {input: {reference_price: 499}, expected: 1670}
      - {input: {reference_price: 500}, expected: 2300}
  - name: REIT options have no limits on record
    rule: reit-options.price_limit
    input: {reference_price: 10, base_price: 1800}
    expected: not on record
