title: Three markets in yen after 2002
needs: The paper prints nothing for this sample.
calendar: weekdays
currency: yen
roles:
  SET: SET index (Thailand)
  KLCI: Kuala Lumpur Composite
  JCI: Jakarta Composite
packaged:
  start: 2002-12-17
  end: 2012-12-31
  series:
    SET: {levels: sp500 / ecb.USD * ecb.JPY, label: S&P 500}
    KLCI: {levels: msci_switzerland / ecb.CHF * ecb.JPY, label: MSCI Switzerland}
    JCI: {levels: metals.gold / ecb.USD * ecb.JPY, label: gold}
public:
  start: 2005-04-01
  end: 2023-12-29
  note: The ECB's rates for the three currencies start in April 2005.
  series:
    SET: {levels: bangkok / ecb.THB * ecb.JPY, label: SET}
    KLCI: {levels: kuala_lumpur / ecb.MYR * ecb.JPY, label: KLCI}
    JCI: {levels: jakarta / ecb.IDR * ecb.JPY, label: JCI}
