title: Three markets in local currency, to show what the currency adds to their dependence
needs: The paper prints nothing for this sample.
start: 1987-07-02
end: 2002-12-17
calendar: weekdays
currency: local
roles:
  SET: SET index (Thailand)
  KLCI: Kuala Lumpur Composite
  JCI: Jakarta Composite
packaged:
  start: 1999-01-04
  end: 2012-12-31
  series:
    SET: {levels: sp500, label: S&P 500}
    KLCI: {levels: msci_switzerland, label: MSCI Switzerland}
    JCI: {levels: metals.gold, label: gold}
public:
  series:
    SET: {levels: bangkok, label: SET}
    KLCI: {levels: kuala_lumpur, label: KLCI}
    JCI: {levels: jakarta, label: JCI}
