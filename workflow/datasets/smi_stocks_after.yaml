title: An index and six other series after September 1999
needs: The paper prints nothing for this sample.
start: 1999-09-24
calendar: trading days of SMI
currency: local
roles:
  SMI: Swiss Market Index
  Credit Suisse: Credit Suisse Group
  UBS: UBS
  Nestle: Nestlé
  Novartis: Novartis
  Sulzer: Sulzer
  Swisscom: Swisscom
packaged:
  end: 2012-12-31
  series:
    SMI: {levels: sp500, label: S&P 500}
    Credit Suisse: {levels: nasdaq, label: NASDAQ Composite}
    UBS: {levels: dow, label: Dow Jones}
    Nestle: {levels: msci_switzerland, label: MSCI Switzerland}
    Novartis: {levels: crude_oil, label: crude oil}
    Sulzer: {levels: metals.silver, label: silver}
    Swisscom: {levels: metals.gold, label: gold}
public:
  end: 2015-12-30
  note: The pinned file of the index ends in 2015.
  series:
    SMI: {levels: smi, label: SMI}
    Credit Suisse: {levels: credit_suisse, label: Credit Suisse}
    UBS: {levels: dax, label: DAX}
    Nestle: {levels: nestle, label: Nestle}
    Novartis: {levels: cac, label: CAC 40}
    Sulzer: {levels: ftse, label: FTSE 100}
    Swisscom: {levels: swisscom, label: Swisscom}
