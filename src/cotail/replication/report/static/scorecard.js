// Filters the scorecard's rows. The filters live in the address, so that a view can be linked to.
const FIRST_ROWS = 300; // laying out thousands of rows at each keystroke is slow

const form = document.querySelector("form.filters");
const more = document.querySelector("#more");
const rows = [...document.querySelectorAll("#scorecard tbody tr")];

function show(limit) {
  const chosen = [...new FormData(form)].filter(([, value]) => value);
  const matching = rows.filter((row) => chosen.every(([name, value]) => matches(row, name, value)));
  const shown = new Set(matching.slice(0, limit));
  for (const row of rows) row.hidden = !shown.has(row);
  more.hidden = shown.size === matching.length;
  more.textContent = `Show all ${matching.length} rows`;
  form.elements.count.value = `${matching.length} of ${rows.length} printed numbers`;
  history.replaceState(null, "", `?${new URLSearchParams(chosen)}`);
}

function matches(row, name, value) {
  if (name !== "text") return row.dataset[name] === value;
  const text = row.textContent.toLowerCase();
  return value.toLowerCase().split(",").every((part) => text.includes(part.trim()));
}

const asked = new URLSearchParams(location.search);
for (const field of form.querySelectorAll("[name]")) field.value = asked.get(field.name) ?? "";
form.addEventListener("input", () => show(FIRST_ROWS));
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", () => show(Infinity));
show(FIRST_ROWS);
