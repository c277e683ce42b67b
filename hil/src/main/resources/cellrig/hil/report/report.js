// Each figure of a report holds its chart as JSON.
for (const data of document.querySelectorAll("figure > script")) {
  const holder = document.createElement("div");
  data.after(holder);
  drawChart(holder, inReadableUnit(JSON.parse(data.textContent ?? "")));
}
