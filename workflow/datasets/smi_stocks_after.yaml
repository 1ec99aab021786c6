title: An index and three other series after September 1999
needs: The paper prints nothing for this sample.
start: 1999-09-24
calendar: trading days of SMI
currency: local
roles:
  SMI: Swiss Market Index
  Credit Suisse: Credit Suisse Group
  Nestle: Nestlé
  Swisscom: Swisscom
packaged:
  end: 2012-12-31
  series:
    SMI: {levels: sp500, label: S&P 500}
    Credit Suisse: {levels: nasdaq, label: NASDAQ Composite}
    Nestle: {levels: dow, label: Dow Jones}
    Swisscom: {levels: msci_switzerland, label: MSCI Switzerland}
public:
  end: 2015-12-30
  note: The pinned file of the index ends in 2015.
  series:
    SMI: {levels: smi, label: SMI}
    Credit Suisse: {levels: credit_suisse, label: Credit Suisse}
    Nestle: {levels: nestle, label: Nestle}
    Swisscom: {levels: swisscom, label: Swisscom}
