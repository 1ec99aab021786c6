title: Four markets by month after May 2008
needs: The paper prints nothing for this sample.
start: 2008-05-30
calendar: month ends
currency: local
roles:
  Ger: Datastream Germany index
  Jap: Datastream Japan index
  UK: Datastream UK index
  US: Datastream US index
packaged:
  end: 2018-12-31
  series:
    Ger: {levels: dow, label: Dow Jones}
    Jap: {levels: crude_oil, label: crude oil}
    UK: {levels: nasdaq, label: NASDAQ Composite}
    US: {levels: sp500_recent, label: S&P 500}
public:
  end: 2023-10-31
  series:
    Ger: {levels: dax, label: DAX}
    Jap: {levels: nikkei, label: Nikkei 225}
    UK: {levels: ftse, label: FTSE 100}
    US: {levels: dow, label: Dow Jones}
