title: Daily dollar rates of six currencies
start: 1999-12-31
end: 2002-12-13
n_returns: 770
calendar: weekdays
currency: units per dollar
roles:
  ARS: Argentine peso
  GBP: pound
  DEM: mark
  JPY: yen
  CLP: Chilean peso
  COP: Colombian peso
packaged:
  note: The ECB has none of the pesos; a pegged currency and two floating ones take their places.
  series:
    ARS: {levels: ecb.HKD / ecb.USD, label: HKD}
    GBP: {levels: ecb.GBP / ecb.USD, label: ECB pound, basis: stand-in}
    DEM: {levels: 1.95583 / ecb.USD, label: ECB mark, basis: stand-in}
    JPY: {levels: ecb.JPY / ecb.USD, label: ECB yen, basis: stand-in}
    CLP: {levels: ecb.ZAR / ecb.USD, label: ZAR}
    COP: {levels: ecb.KRW / ecb.USD, label: KRW}
public:
  series:
    ARS:
      levels: ars_per_usd
      basis: same-data
      note: Pegged until January 2002; four returns in five are zero.
    GBP: {levels: 1 / usd_per_gbp, basis: same-data}
    DEM: {levels: 1.95583 / usd_per_eur, basis: same-data}
    JPY: {levels: jpy_per_usd, basis: same-data}
    CLP: {levels: clp_per_usd, basis: same-data}
    COP: {levels: cop_per_usd, basis: same-data}
