title: British and French stocks
start: 1987-01-01
end: 2002-01-01
calendar: weekdays
currency: local
roles:
  UK: MSCI UK
  France: MSCI France
packaged:
  calendar: undated
  note: The leading indices of both markets, from 1991 to 1998.
  series:
    UK: {levels: europe.FTSE, label: FTSE 100}
    France: {levels: europe.CAC, label: CAC 40}
public:
  series:
    UK: {levels: ftse, label: FTSE 100, basis: stand-in}
    France: {levels: cac, label: CAC 40, basis: stand-in}
