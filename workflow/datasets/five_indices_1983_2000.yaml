title: Five stock indices, each studied on its own
start: 1983-01-03
end: 2000-03-31
n_returns: 4499
calendar: weekdays
currency: local
roles:
  CAZSCOS: Cazenove small companies
  BARINGS: Barings index
  SP500: S&P 500
  NASDAQ: NASDAQ 100
  MSSING: MSCI Singapore
packaged:
  series:
    CAZSCOS: {levels: nyse, label: NYSE Composite, partial: true, note: From 1990.}
    BARINGS: {levels: crsp.crsp, label: CRSP index, partial: true, note: From 1989 to 1998.}
    SP500: {levels: sp500, label: S&P 500, basis: same-data}
    NASDAQ: {levels: dow, label: Dow Jones}
    MSSING: {levels: msci_switzerland, label: MSCI Switzerland, partial: true, note: From 1995.}
public:
  series:
    CAZSCOS:
      levels: french_size["Lo 20"]
      label: French size 1
    BARINGS: {levels: kuala_lumpur, label: KLCI}
    SP500: {levels: sp500, label: S&P 500, basis: same-data}
    NASDAQ: {levels: nasdaq_100, label: NASDAQ 100, partial: true, note: From October 1985.}
    MSSING: {levels: straits_times, label: Straits Times, partial: true, note: From 1988.}
