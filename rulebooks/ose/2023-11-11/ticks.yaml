# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Ticks of index options
as_of: 2023-11-11

shared:
  index-options:
    tick_size:
      unknown: The Outline's table of ticks leaves this product out.
      cite: Outline of Specifications for Index Options, I.6(3)

products:
  nikkei225-options:
    tick_size:
      cite: Outline of Specifications for Index Options, I.6(3)
      inputs: {price: {type: number, above: 0, about: The order's price.}}
      by: price
      bands:
        - {up_to: 100, then: 1}
        - {above: 100, then: 5}

  nikkei225-mini-options:
    tick_size:
      cite: Outline of Specifications for Index Options, I.6(3)
      inputs: {price: {type: number, above: 0, about: The order's price.}}
      by: price
      bands:
        - {up_to: 100, then: 1}
        - {above: 100, then: 5}

  topix-options:
    tick_size:
      cite: Outline of Specifications for Index Options, I.6(3)
      inputs: {price: {type: number, above: 0, about: The order's price.}}
      by: price
      bands:
        - {up_to: 20, then: 0.1}
        - {above: 20, then: 0.5}

  jpx400-options:
    tick_size:
      cite: Outline of Specifications for Index Options, I.6(3)
      inputs: {price: {type: number, above: 0, about: The order's price.}}
      by: price
      bands:
        - {up_to: 50, then: 1}
        - {above: 50, then: 5}

examples:
  - name: The JPY 1 tick ends at 100
    rule: nikkei225-options.tick_size
    cases:
      - {input: {price: 100}, expected: 1}
      - {input: {price: 101}, expected: 5}
  - name: Mini options have the same ticks
    rule: nikkei225-mini-options.tick_size
    cases:
      - {input: {price: 100}, expected: 1}
      - {input: {price: 101}, expected: 5}
  - name: The 0.1 tick ends at 20 points
    rule: topix-options.tick_size
    cases:
      - {input: {price: 0.3}, expected: 0.1}
      - {input: {price: 20}, expected: 0.1}
      - {input: {price: 20.1}, expected: 0.5}
  - name: The 1 point tick ends at 50 points
    rule: jpx400-options.tick_size
    cases:
      - {input: {price: 50}, expected: 1}
      - {input: {price: 51}, expected: 5}
  - name: Banks options have no tick on record
    rule: banks-options.tick_size
    input: {price: 10}
    expected: not on record
