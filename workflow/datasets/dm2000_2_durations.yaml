title: Times between dollar-mark trades and between orders
needs: Needs the tick records of the Reuters dealing system for the dollar-mark rate.
calendar: undated
currency: none
roles:
  transactions: durations between transactions
  order flow: durations between order entries
packaged:
  start: 1999-01-04
  end: 2006-12-29
  calendar: common trading days
  note: The 23,400 seconds of a trading day over its volume. These are levels, not prices.
  series:
    transactions: {levels: 23400 / sp500_recent.Volume, label: time per S&P 500 share traded}
    order flow: {levels: 23400 / nasdaq.Volume, label: time per NASDAQ share traded}
