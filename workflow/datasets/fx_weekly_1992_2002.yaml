title: Weekly dollar rates of the yen, the pound and the mark
start: 1992-08-05
end: 2002-08-07
n_returns: 522
calendar: Wednesdays
currency: dollars per unit
roles:
  JPY: yen
  GBP: pound
  DEM: mark
packaged:
  start: 1999-01-06
  end: 2009-01-07
  note: As many weeks as the thesis has, from the start of the euro.
  series:
    JPY: {levels: ecb.USD / ecb.JPY, label: ECB yen}
    GBP: {levels: ecb.USD / ecb.GBP, label: ECB pound}
    DEM: {levels: ecb.USD, label: ECB euro}
public:
  note: From 1999 the mark is the euro at its fixed rate.
  series:
    JPY: {levels: 1 / jpy_per_usd, basis: same-data}
    GBP: {levels: usd_per_gbp, basis: same-data}
    DEM:
      levels: first_of(usd_per_eur / 1.95583, 1 / dem_per_usd)
      basis: same-data
