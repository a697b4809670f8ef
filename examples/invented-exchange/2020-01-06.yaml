# yaml-language-server: $schema=../../schemas/rulebook.schema.json
# An invented exchange, to show that another calendar, cycle and ladder need no Python.
format: 1
title: Pearl options on the invented Harbour Exchange
as_of: 2020-01-06
cite: Invented Harbour Rules, Rule 1

exchange:
  name: Harbour Exchange
  time_zone: Asia/Dubai
  calendar: harbour

calendars:
  harbour:
    name: the Harbour
    weekend: [Friday, Saturday]
    every_year: [01-01, 04-28]

cycles:
  thirds:
    months: [April, August, December]

products:
  pearl-options:
    name: Pearl Options
    kind: options
    code: PRL
    contracts:
      cite: Invented Harbour Rules, Rule 2
      last_trading_day: last Tuesday of month, or later if closed
      settlement_day: 3 business days after last_trading_day
      cycles:
        thirds: {count: 2, period: 8 months}
    strikes:
      cite: Invented Harbour Rules, Rule 3
      base_value: close rounded down to interval
      initial: {interval: 0.25, each_side: 3}
      near: {interval: 0.25, each_side: 3, top_up_at: 2}

examples:
  - name: The last Tuesday of April 2020 is a holiday
    contracts: pearl-options
    expected:
      2020-04: {last_trading_day: 2020-04-29, settlement_day: 2020-05-04}
  - name: Two contracts trade
    contracts: pearl-options
    expected: [2020-04, 2020-08]
  - name: The ladder stands on the strike below the close
    ladder: pearl-options
    input: {close: 10.24}
    expected: 9.25 to 10.75 by 0.25
  - name: A rise of one interval adds one strike
    strikes: pearl-options
    input: {contract: 2020-04, listed: 9.25 to 10.75 by 0.25, close: 10.25}
    expected: 11
