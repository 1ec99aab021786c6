title: Two stock markets after October 2008
needs: The paper prints nothing for this sample.
start: 2008-10-17
calendar: weekdays
currency: local
roles:
  Fra: MSCI France
  Ger: MSCI Germany
packaged:
  end: 2012-12-31
  series:
    Fra: {levels: sp500, label: S&P 500}
    Ger: {levels: msci_switzerland, label: MSCI Switzerland}
public:
  end: 2023-12-29
  series:
    Fra: {levels: cac, label: CAC 40}
    Ger: {levels: dax, label: DAX}
