title: Stock indices after March 2000
needs: The paper prints nothing for this sample.
start: 2000-03-31
calendar: weekdays
currency: local
roles:
  CAZSCOS: Cazenove small companies
  SP500: S&P 500
  NASDAQ: NASDAQ 100
  MSSING: MSCI Singapore
packaged:
  end: 2023-10-31
  note: Each series runs as far as its source does.
  series:
    CAZSCOS: {levels: dow, label: Dow Jones}
    SP500: {levels: sp500_recent, label: S&P 500, partial: true}
    NASDAQ: {levels: nasdaq, label: NASDAQ Composite, partial: true}
    MSSING: {levels: msci_switzerland, label: MSCI Switzerland, partial: true}
public:
  end: 2023-12-29
  note: Each series runs as far as its source does.
  series:
    CAZSCOS: {levels: russell_2000, label: Russell 2000}
    SP500: {levels: sp500_recent, label: S&P 500, partial: true}
    NASDAQ: {levels: nasdaq_100, label: NASDAQ 100, partial: true}
    MSSING: {levels: straits_times, label: Straits Times}
