const [WIDTH, HEIGHT] = [640, 380];
const MARGIN = { left: 60, right: 20, top: 20, bottom: 50 };
const COLORS = ['#0072b2', '#d55e00', '#009e73'];
const SHORTEST_SECONDS = 0.01;

/** A cactus plot in SVG: for each tool, how many files it decides within each time. `series` has the seconds of those files. */
export function cactusPlot(
  series: Readonly<Record<string, readonly number[]>>,
  files: number,
  limit: number,
): string {
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = (count: number): string => (MARGIN.left + ((right - MARGIN.left) * count) / files).toFixed(1);
  const y = (seconds: number): string => {
    const share = Math.log(Math.max(1, seconds / SHORTEST_SECONDS)) / Math.log(limit / SHORTEST_SECONDS);
    return (bottom - (bottom - MARGIN.top) * share).toFixed(1);
  };
  const text = (left: number | string, top: number | string, content: string | number, more = ''): string =>
    `<text x="${left}" y="${top}" ${more}>${content}</text>`;
  const times = [0.01, 0.1, 1, limit].map(
    (seconds) =>
      `<path d="M${MARGIN.left} ${y(seconds)}H${right}" stroke="#ddd"/>` +
      text(MARGIN.left - 8, y(seconds), `${seconds} s`, 'dy="4" text-anchor="end"'),
  );
  const counts = Array.from({ length: Math.floor(files / 25) + 1 }, (_, at) =>
    text(x(25 * at), bottom + 18, 25 * at, 'text-anchor="middle"'),
  );
  const curves = Object.entries(series).map(([tool, seconds], at) => {
    const points = seconds.toSorted((a, b) => a - b).map((each, count) => `${x(count + 1)},${y(each)}`);
    return (
      `<polyline points="${points.join(' ')}" fill="none" stroke="${COLORS[at]}" stroke-width="2"/>` +
      text(MARGIN.left + 12, MARGIN.top + 22 + 18 * at, `${tool}: ${seconds.length}`, `fill="${COLORS[at]}"`)
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...times,
    ...counts,
    text(x(files / 2), HEIGHT - 10, `Files decided, of ${files}`, 'text-anchor="middle"'),
    ...curves,
    '</svg>\n',
  ].join('\n');
}
