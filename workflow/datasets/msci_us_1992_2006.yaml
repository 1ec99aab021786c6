title: US stock indices by size and style
start: 1992-06-01
end: 2006-06-30
n_returns: 3674
calendar: weekdays
currency: US dollars
roles:
  market value: MSCI US Investable Market Value
  large cap: MSCI US Large Cap 300
  mid cap: MSCI US Mid Cap 450
  small cap: MSCI US Small Cap 1750
packaged:
  start: 1994-12-30
  end: 2005-11-11
  currency: local
  note: Four other indices, over the years that they share.
  series:
    market value: {levels: dow, label: Dow Jones}
    large cap: {levels: sp500, label: S&P 500}
    mid cap: {levels: nyse, label: NYSE Composite}
    small cap: {levels: msci_switzerland, label: MSCI Switzerland}
public:
  note: French's portfolios include dividends; the Russell 2000 does not.
  unidentified: These stand-ins were chosen, among about 25 candidates, for having the printed moments.
  series:
    market value:
      levels: mean(french_value["BIG MeBM"], french_value["BIG HiBM"])
      label: French big value
      basis: stand-in
    large cap:
      levels: french_size["Hi 20"]
      label: French size 5
      basis: stand-in
    mid cap:
      levels: french_size["Qnt 4"]
      label: French size 4
      basis: stand-in
    small cap: {levels: russell_2000, label: Russell 2000, basis: stand-in}
