# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Finer ticks and new circuit breaker ranges for index options
effective: 2025-11-17

# No text of this revision is held.
changes:
  - rule: nikkei225-options.tick_size
    was:
      by: price
      bands: [{up_to: 100, then: 1}, {above: 100, then: 5}]
    now:
      by: price
      bands: [{up_to: 300, then: 1}, {above: 300, then: 5}]
    cite: Japan Exchange Group's daily settlement files; Matsui Securities, notice to customers
    grade: observed
  - rule: nikkei225-mini-options.tick_size
    was:
      by: price
      bands: [{up_to: 100, then: 1}, {above: 100, then: 5}]
    now:
      by: price
      bands: [{up_to: 300, then: 1}, {above: 300, then: 5}]
    cite: Japan Exchange Group's daily settlement files; Matsui Securities, notice to customers
    grade: observed

  - rule: nikkei225-options.dcb_range
    was: 10 * tick_size(price = reference_price)
    now:
      about: The range is now a table, not a number of ticks.
      by: reference_price
      bands:
        - {below: 100, then: 25}
        - {from: 100, below: 200, then: 50}
        - {from: 200, below: 500, then: 100}
        - {from: 500, below: 800, then: 125}
        - {from: 800, below: 1000, then: 150}
        - {from: 1000, below: 2000, then: 200}
        - {from: 2000, then: 250}
    cite: Matsui Securities, notice to customers
    grade: public
  - rule: nikkei225-mini-options.dcb_range
    was: 10 * tick_size(price = reference_price)
    now:
      unknown: The range changed on 2025-11-17, and its new values are not held.
      about: It is no longer ten ticks.
    cite: No text of the revision of 2025-11-17 is held
  - rule: topix-options.dcb_range
    was: 10 * tick_size(price = reference_price)
    now:
      unknown: The range changed on 2025-11-17, and its new values are not held.
      about: It is no longer ten ticks.
    cite: No text of the revision of 2025-11-17 is held
  - rule: jpx400-options.dcb_range
    was: 10 * tick_size(price = reference_price)
    now:
      unknown: The range changed on 2025-11-17, and its new values are not held.
      about: It is no longer ten ticks.
    cite: No text of the revision of 2025-11-17 is held

examples:
  - name: A Nikkei 225 option at 101 is off tick on the Friday, and on tick on the Monday
    rule: nikkei225-options.order_check
    input: {price: 101, condition: GFD, reference_price: 100, base_price: 42000}
    cases:
      - {date: 2025-11-14, expected: the price is off tick}
      - {date: 2025-11-17, expected: accepted}
  - name: The JPY 1 tick ends at 300
    rule: nikkei225-options.tick_size
    cases:
      - {input: {price: 300}, expected: 1}
      - {input: {price: 301}, expected: 5}
  - name: The JPY 1 tick ends at 300
    rule: nikkei225-mini-options.tick_size
    cases:
      - {input: {price: 300}, expected: 1}
      - {input: {price: 301}, expected: 5}
  - name: Each edge of the new ranges
    rule: nikkei225-options.dcb_range
    cases:
      - {input: {reference_price: 99}, expected: 25}
      - {input: {reference_price: 100}, expected: 50}
      - {input: {reference_price: 199}, expected: 50}
      - {input: {reference_price: 200}, expected: 100}
      - {input: {reference_price: 499}, expected: 100}
      - {input: {reference_price: 500}, expected: 125}
      - {input: {reference_price: 799}, expected: 125}
      - {input: {reference_price: 800}, expected: 150}
      - {input: {reference_price: 999}, expected: 150}
      - {input: {reference_price: 1000}, expected: 200}
      - {input: {reference_price: 1999}, expected: 200}
      - {input: {reference_price: 2000}, expected: 250}
  - name: The new range of TOPIX options is not on record
    rule: topix-options.dcb_range
    input: {reference_price: 20}
    expected: not on record
