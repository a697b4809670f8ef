# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Circuit breakers of index options
as_of: 2023-11-11

shared:
  index-options:
    dcb_halt:
      about: How long the dynamic circuit breaker halts a contract, as a rule.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
      inputs: {holiday_trading: {type: yes/no, default: no}}
      value: if holiday_trading then 30 seconds else 15 seconds
    notes:
      static_circuit_breaker:
        note: >
          When the static circuit breaker halts an index future, options on that index halt for as long, and the
          exchange widens their price limits. The details are in the Static Circuit Breaker Rules, which are not held.
        cite: Outline of Specifications for Index Options, I.6(4) and I.7(1)
      dcb_reference_price:
        note: >
          The dynamic circuit breaker measures from the last traded price. Except for Nikkei 225 and mini options,
          it may measure from the middle of the last best bid and offer. The exchange may name another price.
        cite: Outline of Specifications for Index Options, I.7(2), remarks

products:
  nikkei225-options:
    dcb_range:
      inputs: {reference_price: {type: number, above: 0, about: The DCB reference price.}}
      value: 10 * tick_size(price = reference_price)
      about: The Outline says ten ticks. All ten are taken at the reference price's tick, even across a band's edge.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
      grade: assumed
  nikkei225-mini-options:
    dcb_range:
      inputs: {reference_price: {type: number, above: 0, about: The DCB reference price.}}
      value: 10 * tick_size(price = reference_price)
      about: The Outline says ten ticks. All ten are taken at the reference price's tick, even across a band's edge.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
      grade: assumed
  topix-options:
    dcb_range:
      inputs: {reference_price: {type: number, above: 0, about: The DCB reference price.}}
      value: 10 * tick_size(price = reference_price)
      about: The Outline says ten ticks. All ten are taken at the reference price's tick, even across a band's edge.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
      grade: assumed
  jpx400-options:
    dcb_range:
      inputs: {reference_price: {type: number, above: 0, about: The DCB reference price.}}
      value: 10 * tick_size(price = reference_price)
      about: The Outline says ten ticks. All ten are taken at the reference price's tick, even across a band's edge.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
      grade: assumed
  banks-options:
    dcb_range:
      unknown: The Outline measures the range in ticks, and gives this product none.
      cite: Outline of Specifications for Index Options, I.7(2), remarks
  reit-options:
    dcb_range:
      unknown: The Outline measures the range in ticks, and gives this product none.
      cite: Outline of Specifications for Index Options, I.7(2), remarks

examples:
  - name: Ten ticks
    rule: nikkei225-options.dcb_range
    cases:
      - {input: {reference_price: 100}, expected: 10}
      - {input: {reference_price: 105}, expected: 50}
  - name: Ten ticks
    rule: nikkei225-mini-options.dcb_range
    cases:
      - {input: {reference_price: 100}, expected: 10}
      - {input: {reference_price: 105}, expected: 50}
  - name: Ten ticks
    rule: topix-options.dcb_range
    cases:
      - {input: {reference_price: 20}, expected: 1}
      - {input: {reference_price: 20.5}, expected: 5}
  - name: Ten ticks
    rule: jpx400-options.dcb_range
    cases:
      - {input: {reference_price: 50}, expected: 10}
      - {input: {reference_price: 55}, expected: 50}
  - name: A halt is twice as long in holiday trading
    rule: topix-options.dcb_halt
    cases:
      - {expected: 15 seconds}
      - {input: {holiday_trading: yes}, expected: 30 seconds}
