# yaml-language-server: $schema=../../../schemas/rulebook.schema.json
format: 1
title: Index option strikes
as_of: 2023-11-11

# The Outline gives the widths. The triggers are in the Enforcement Rules, whose earliest text held is of 2025.
shared:
  index-options:
    strikes:
      base_value:
        value: close rounded to nearest interval, ties up
        cite: Outline of Specifications for Index Options, I.4(2); Enforcement Rules, Rule 10(2)
      interval_change_date:
        value: 2nd Friday of (3 months before month), or earlier if closed
        about: The first day of the near ladder.
        cite: Enforcement Rules, Rule 10(4)(1)a and b, and (2)a and b
        grade: observed
      may_skip:
        value: week of listing_day = week of last_trading_day
        about: In a contract's last week the exchange may add no strikes. In practice it still adds them.
        cite: Outline of Specifications for Index Options, I.4(3); Enforcement Rules, Rule 10(7)
      extra:
        value: yes
        about: The exchange may set further strikes on application, or when it sees the need.
        cite: Outline of Specifications for Index Options, I.4(2) to (4); Enforcement Rules, Rule 10(4) and (5)

products:
  nikkei225-options:
    strikes:
      initial:
        cite: Outline of Specifications for Index Options, I.4(1)a and (2)a; Enforcement Rules, Rule 10(2)(1)
        interval: 250
        each_side: 16
      far:
        cite: Outline of Specifications for Index Options, I.4(3)a(a); Enforcement Rules, Rule 10(4)(1)a
        interval: 250
        each_side: 16
        top_up_at: 15
      near:
        cite: Outline of Specifications for Index Options, I.4(3)a(b); Enforcement Rules, Rule 10(4)(1)b and c
        interval: 125
        each_side: 16
        top_up_at: 15

  nikkei225-mini-options:
    strikes:
      initial:
        cite: Outline of Specifications for Index Options, I.4(1)b and (2)b; Enforcement Rules, Rule 10(2)(1)-2
        interval: 125
        each_side: 24
      near:
        cite: Outline of Specifications for Index Options, I.4(3)b; Enforcement Rules, Rule 10(4)(1)-2
        interval: 125
        each_side: 24
        top_up_at: 23

  topix-options:
    strikes:
      initial:
        cite: Outline of Specifications for Index Options, I.4(1)c and (2)c; Enforcement Rules, Rule 10(2)(2)
        interval: 50
        each_side: 6
      far:
        cite: Outline of Specifications for Index Options, I.4(3)c(a); Enforcement Rules, Rule 10(4)(2)a
        interval: 50
        each_side: 6
        top_up_at: 5
      near:
        cite: Outline of Specifications for Index Options, I.4(3)c(b); Enforcement Rules, Rule 10(4)(2)b and c
        interval: 25
        each_side: 9
        top_up_at: 8

  jpx400-options:
    strikes:
      initial:
        cite: Outline of Specifications for Index Options, I.4(1)d and (2)d; Enforcement Rules, Rule 10(2)(3)
        interval: 500
        each_side: 8
      far:
        cite: Outline of Specifications for Index Options, I.4(3)d(a); Enforcement Rules, Rule 10(4)(3)a
        interval: 500
        each_side: 8
        top_up_at: 7
      near:
        cite: Outline of Specifications for Index Options, I.4(3)d(b); Enforcement Rules, Rule 10(4)(3)b and c
        interval: 250
        each_side: 8
        top_up_at: 7
