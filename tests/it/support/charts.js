// Questions about the values that a chart has written.

{
  const labels = () => [...document.querySelectorAll('.sw-stage :is(.chart-value, .chart-name)')];

  /** Whether a line passes through the middle half of a label's height, where its digits are. */
  const strikes = (line, label) => {
    const { x, y, width, height } = label.getBBox();
    const columns = Array.from({ length: Math.floor(width) }, (_, step) => x + step);
    const rows = [0.25, 0.375, 0.5, 0.625, 0.75].map((share) => y + height * share);
    return columns.some((column) =>
      rows.some((row) => line.isPointInStroke(new DOMPoint(column, row))),
    );
  };

  Object.assign(globalThis.probe, {
    chartValues: () =>
      labels()
        .map((label) => label.textContent)
        .filter((text) => /^\d/.test(text))
        .sort(),
    /** The drawing, less what says which of its parts are shown. */
    chartGeometry: () =>
      document
        .querySelector('.sw-stage .block-chart-plot > svg')
        .outerHTML.replaceAll(/ data-sw-pending=""| pending/g, ''),
    /** For each bar, whether it has the text's colour, and whether a rule changes its ink on it. */
    barsUnderRule() {
      const all = (name) => [...document.querySelectorAll(`.sw-stage .chart-${name}`)];
      const [rule, ...covered] = all('rule');
      return all('bar').map((bar) => {
        const { x, width } = bar.getBBox();
        const over = covered.find((it) => Math.abs(it.getBBox().x - x) <= 2);
        const isInked =
          over?.getBBox().width >= width - 4 &&
          getComputedStyle(over).stroke === 'oklch(0 0 0)' &&
          getComputedStyle(rule).stroke !== 'oklch(0 0 0)';
        return [getComputedStyle(bar).fill === getComputedStyle(bar).color, isInked];
      });
    },
    struckLabels() {
      const lines = [...document.querySelectorAll('.sw-stage :is(.chart-line, .chart-trend)')];
      for (const line of lines) line.style.strokeDasharray = 'none';
      return [...labels(), ...document.querySelectorAll('.sw-stage .chart-category')]
        .filter((label) => lines.some((line) => strikes(line, label)))
        .map((label) => label.textContent);
    },
  });
}
