title: Daily dollar rates of the euro, the pound and the yen
start: 2004-12-31
end: 2008-12-31
calendar: weekdays
currency: dollars per unit
roles:
  EUR: euro
  GBP: pound
  JPY: yen
packaged:
  note: The paper names no vendor or time of day; these are the ECB's afternoon rates.
  series:
    EUR: {levels: ecb.USD, basis: same-data}
    GBP: {levels: ecb.USD / ecb.GBP, basis: same-data}
    JPY: {levels: ecb.USD / ecb.JPY, basis: same-data}
public:
  note: The paper names no vendor or time of day; these are noon rates in New York.
  series:
    EUR: {levels: usd_per_eur, basis: same-data}
    GBP: {levels: usd_per_gbp, basis: same-data}
    JPY: {levels: 1 / jpy_per_usd, basis: same-data}
