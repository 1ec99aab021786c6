title: Three markets after 2000
needs: The paper prints nothing for this sample.
start: 2001-01-01
calendar: weekdays
currency: US dollars
roles:
  MSGE: MSCI Germany
  MSUS: MSCI US
  MSJP: MSCI Japan
packaged:
  end: 2012-12-31
  series:
    MSGE: {levels: msci_switzerland / ecb.CHF * ecb.USD, label: MSCI Switzerland}
    MSUS: {levels: sp500, label: S&P 500}
    MSJP: {levels: metals.gold, label: gold}
public:
  end: 2023-10-31
  series:
    MSGE: {levels: dax * ecb.USD, label: DAX}
    MSUS: {levels: dow, label: Dow Jones}
    MSJP: {levels: nikkei / ecb.JPY * ecb.USD, label: Nikkei 225}
