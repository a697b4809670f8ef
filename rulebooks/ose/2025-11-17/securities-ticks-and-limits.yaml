# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Contract units, ticks, price limits and circuit breakers of securities options
as_of: 2025-11-17

products:
  securities-options:
    like: {value: [all-options], cite: "Outline of Specifications for Securities Options, I.1"}
    inputs:
      trading_unit: {type: whole number, above: 0, about: The underlying's trading unit in shares.}

    multiplier:
      about: The contract unit, in shares.
      cite: Outline of Specifications for Securities Options, I.8(1)
      inputs:
        units_per_contract:
          {type: number, above: 0, default: 1, about: Trading units in a contract that has been adjusted.}
      value: >
        if trading_unit * units_per_contract is a multiple of 1 then trading_unit * units_per_contract
        else not on record because "no source held says how a fraction of a share is rounded."

    tick_size:
      about: The trading unit matters only below JPY 1,000, where an odd one makes the tick JPY 1.
      cite: Outline of Specifications for Securities Options, I.8(3)
      inputs: {price: {type: number, above: 0, about: The order's price.}}
      by: price
      bands:
        - {below: 50, then: if trading_unit is a multiple of 2 then 0.1 else 1}
        - {from: 50, below: 1000, then: if trading_unit is a multiple of 2 then 0.5 else 1}
        - {from: 1000, below: 3000, then: 1}
        - {from: 3000, below: 30000, then: 5}
        - {from: 30000, below: 50000, then: 25}
        - {from: 50000, below: 100000, then: 50}
        - {from: 100000, below: 1000000, then: 500}
        - {from: 1000000, then: 5000}

    price_limit_rate: {value: 25%, cite: "Outline of Specifications for Securities Options, I.8(4)"}
    price_limit:
      inputs:
        base_price: {type: number, above: 0, about: The underlying's base price that day on its designated market.}
        reference_price: {type: number, above: 0, about: As a rule the last settlement price.}
      value: base_price * price_limit_rate
      about: The Outline states no rounding, so none is applied.
      cite: Outline of Specifications for Securities Options, I.8(4)
      grade: assumed

    dcb_range:
      cite: Outline of Specifications for Securities Options, I.9
      inputs: {reference_price: {type: number, above: 0, about: The DCB reference price.}}
      by: reference_price
      bands:
        - {below: 100, then: 30}
        - {from: 100, below: 200, then: 60}
        - {from: 200, below: 500, then: 120}
        - {from: 500, below: 800, then: 150}
        - {from: 800, below: 1000, then: 180}
        - {from: 1000, below: 2000, then: 300}
        - {from: 2000, below: 5000, then: 500}
        - {from: 5000, below: 10000, then: 1000}
        - {from: 10000, below: 20000, then: 2000}
        - {from: 20000, below: 50000, then: 4000}
        - {from: 50000, then: 7500}
    dcb_halt:
      value: 30 seconds
      about: How long the dynamic circuit breaker halts an issue, as a rule.
      cite: Outline of Specifications for Securities Options, I.9, remarks

examples:
  - name: A contract is one trading unit until it is adjusted
    rule: securities-options.multiplier
    input: {trading_unit: 100}
    cases:
      - {expected: 100}
      - {input: {units_per_contract: 0.2}, expected: 20}
      - {input: {units_per_contract: 0.125}, expected: not on record}
  - name: Ticks below JPY 1,000 depend on whether the trading unit is odd
    rule: securities-options.tick_size
    cases:
      - {input: {price: 49.9, trading_unit: 100}, expected: 0.1}
      - {input: {price: 50, trading_unit: 100}, expected: 0.5}
      - {input: {price: 999.5, trading_unit: 100}, expected: 0.5}
      - {input: {price: 49, trading_unit: 2}, expected: 0.1}
      - {input: {price: 50, trading_unit: 2}, expected: 0.5}
      - {input: {price: 49, trading_unit: 1}, expected: 1}
      - {input: {price: 50, trading_unit: 1}, expected: 1}
      - {input: {price: 999, trading_unit: 3}, expected: 1}
  - name: From JPY 1,000 they do not
    rule: securities-options.tick_size
    cases:
      - {input: {price: 1000}, expected: 1}
      - {input: {price: 2999}, expected: 1}
      - {input: {price: 3000}, expected: 5}
      - {input: {price: 29999}, expected: 5}
      - {input: {price: 30000}, expected: 25}
      - {input: {price: 49999}, expected: 25}
      - {input: {price: 50000}, expected: 50}
      - {input: {price: 99999}, expected: 50}
      - {input: {price: 100000}, expected: 500}
      - {input: {price: 999999}, expected: 500}
      - {input: {price: 1000000}, expected: 5000}
  - name: The limit is a quarter of the underlying's base price
    rule: securities-options.price_limit
    input: {reference_price: 120, base_price: 2801}
    expected: 700.25
  - name: An order is held against the ticks and the limits
    rule: securities-options.order_check
    input: {condition: GFD, trading_unit: 100, reference_price: 120, base_price: 2800}
    cases:
      - {input: {price: 0.1}, expected: accepted}
      - {input: {price: 820}, expected: accepted}
      - {input: {price: 820.5}, expected: the price is above the upper limit}
      - {input: {price: 50.1}, expected: the price is off tick}
  - name: Each edge of the circuit breaker ranges
    rule: securities-options.dcb_range
    cases:
      - {input: {reference_price: 99.5}, expected: 30}
      - {input: {reference_price: 100}, expected: 60}
      - {input: {reference_price: 199.5}, expected: 60}
      - {input: {reference_price: 200}, expected: 120}
      - {input: {reference_price: 499.5}, expected: 120}
      - {input: {reference_price: 500}, expected: 150}
      - {input: {reference_price: 799.5}, expected: 150}
      - {input: {reference_price: 800}, expected: 180}
      - {input: {reference_price: 999.5}, expected: 180}
      - {input: {reference_price: 1000}, expected: 300}
      - {input: {reference_price: 1999}, expected: 300}
      - {input: {reference_price: 2000}, expected: 500}
      - {input: {reference_price: 4999}, expected: 500}
      - {input: {reference_price: 5000}, expected: 1000}
      - {input: {reference_price: 9999}, expected: 1000}
      - {input: {reference_price: 10000}, expected: 2000}
      - {input: {reference_price: 19999}, expected: 2000}
      - {input: {reference_price: 20000}, expected: 4000}
      - {input: {reference_price: 49999}, expected: 4000}
      - {input: {reference_price: 50000}, expected: 7500}
  - name: A halt lasts half a minute
    rule: securities-options.dcb_halt
    expected: 30 seconds
