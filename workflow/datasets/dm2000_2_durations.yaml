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
  note: Daily volumes, another measure of trading activity. Use the levels.
  series:
    transactions: {levels: sp500_recent.Volume, label: S&P 500 volume}
    order flow: {levels: nasdaq.Volume, label: NASDAQ volume}
