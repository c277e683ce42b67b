// Draws charts with uPlot. Charts of one group share their cursor and zoom.

/**
 * @typedef {object} ChartSeries
 * @property {string} label
 * @property {"LINE" | "GUIDE" | "BAND" | "POINTS"} style
 * @property {number} colour
 * @property {(number | null)[]} values
 *
 * @typedef {object} ChartSpec
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {string} group
 * @property {number[]} x
 * @property {ChartSeries[]} series
 */

// Okabe and Ito's colours, which stay apart under every common colour blindness.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [[], [10, 4], [2, 3]];
const HEIGHT = 250;

/** @param {string} name */
function themeColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

/**
 * @param {uPlot} _plot
 * @param {number | null} value
 */
function showValue(_plot, value) {
  return value === null ? "–" : String(Number(value.toPrecision(6)));
}

/**
 * @param {ChartSeries} series
 * @returns {uPlot.Series}
 */
function seriesOptions({ label, style, colour }) {
  const stroke = COLOURS[colour % COLOURS.length];
  const dash = DASHES[Math.floor(colour / COLOURS.length) % DASHES.length];
  const usual = { label, stroke, dash, width: 1.5, value: showValue, points: { show: false } };
  switch (style) {
    case "GUIDE":
      return { ...usual, stroke: () => themeColour("--ink"), dash: [4, 4], width: 1 };
    case "BAND":
      return { ...usual, stroke: `${stroke}55`, fill: `${stroke}22`, dash: [], width: 1, auto: false };
    case "POINTS":
      return { ...usual, spanGaps: true, points: { show: true, size: 7, fill: stroke } };
    default:
      return usual;
  }
}

/**
 * A band is drawn as two series, one each side of zero.
 * @param {ChartSpec} spec
 * @returns {ChartSeries[]}
 */
function drawnSeries(spec) {
  return spec.series.flatMap((series) =>
    series.style === "BAND"
      ? [
          { ...series, label: `+${series.label}` },
          { ...series, label: `−${series.label}`, values: series.values.map((value) => value && -value) },
        ]
      : [series],
  );
}

/**
 * @param {ChartSpec} spec
 * @returns {uPlot.AlignedData}
 */
function chartData(spec) {
  return [spec.x, ...drawnSeries(spec).map((series) => series.values)];
}

/**
 * Room for the whole error and for the band's usual width, but not for its wide start.
 * @param {ChartSeries} band
 * @returns {uPlot.Scale}
 */
function scaleAround(band) {
  const widths = band.values.filter((value) => value !== null).sort((a, b) => a - b);
  const usual = widths[Math.floor(0.9 * widths.length)] ?? 1;
  return {
    range: (_plot, low, high) => {
      const reach = 1.1 * Math.max(-low, high, usual);
      return [-reach, reach];
    },
  };
}

/**
 * A chart of small currents, in mA or µA. Any other stays as it is.
 * @template {ChartSpec} Spec
 * @param {Spec} spec
 * @returns {Spec}
 */
// oxlint-disable-next-line no-unused-vars -- the page scripts that follow this one call it
function inReadableUnit(spec) {
  if (spec.yLabel !== "Current / A") {
    return spec;
  }
  const sizes = spec.series.flatMap((series) => series.values.map((value) => Math.abs(value ?? 0)));
  const most = sizes.reduce((one, other) => Math.max(one, other), 0);
  if (most === 0 || most >= 0.1) {
    return spec;
  }
  const [unit, scale] = most >= 1e-3 ? ["mA", 1e3] : ["µA", 1e6];
  const series = spec.series.map((one) => ({
    ...one,
    values: one.values.map((value) => (value === null ? null : scale * value)),
  }));
  return { ...spec, yLabel: `Current / ${unit}`, series };
}

/**
 * @param {HTMLElement} holder
 * @param {ChartSpec} spec
 */
// oxlint-disable-next-line no-unused-vars -- the page scripts that follow this one call it
function drawChart(holder, spec) {
  const band = spec.series.find((series) => series.style === "BAND");
  const axis = {
    stroke: () => themeColour("--faint"),
    grid: { stroke: () => themeColour("--rule"), width: 1 },
    ticks: { show: false },
    font: "13px system-ui, sans-serif",
    labelFont: "13px system-ui, sans-serif",
    /** @type {uPlot.Axis.Values} */
    values: (plot, splits) => splits.map((split) => showValue(plot, split)),
  };
  const plot = new uPlot(
    {
      width: holder.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false }, y: band ? scaleAround(band) : {} },
      cursor: { sync: { key: spec.group } },
      axes: [
        { ...axis, label: spec.xLabel, size: 30, labelSize: 20 },
        { ...axis, label: spec.yLabel, size: 62, labelSize: 20 },
      ],
      series: [{ label: spec.xLabel, value: showValue }, ...drawnSeries(spec).map(seriesOptions)],
    },
    chartData(spec),
    holder,
  );
  new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(holder);
  return plot;
}
