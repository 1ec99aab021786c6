title: Two stock markets after January 2002
needs: The paper prints nothing for this sample.
start: 2002-01-01
calendar: weekdays
currency: local
roles:
  UK: MSCI UK
  France: MSCI France
packaged:
  end: 2012-12-31
  series:
    UK: {levels: sp500, label: S&P 500}
    France: {levels: msci_switzerland, label: MSCI Switzerland}
public:
  end: 2023-12-29
  series:
    UK: {levels: ftse, label: FTSE 100}
    France: {levels: cac, label: CAC 40}
