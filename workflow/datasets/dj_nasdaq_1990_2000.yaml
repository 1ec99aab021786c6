title: The Dow Jones and the NASDAQ
start: 1990-03-23
end: 2000-03-23
calendar: weekdays
currency: US dollars
roles:
  DJ: Dow Jones Industrial Average
  NQ: NASDAQ Composite
packaged:
  start: 1999-01-04
  end: 2009-01-02
  note: The same two indices over a later decade.
  series:
    DJ: {levels: dow, label: Dow Jones}
    NQ: {levels: nasdaq, label: NASDAQ Composite}
public:
  series:
    DJ: {levels: dow_nasdaq.DJIA, basis: same-data}
    NQ: {levels: dow_nasdaq.NASDAQ, basis: same-data}
