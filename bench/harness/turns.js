/**
 * Takes one figure from each contestant in turn, round after round, and returns the medians by name.
 * Taking turns spreads a change in the machine's speed over all of them.
 *
 * @param {Record<string, () => number | Promise<number>>} contestants
 * @param {{ rounds: number, warmUps?: number, paired?: boolean }} counts The figures of warm-up rounds are dropped.
 *   `paired` suits rounds that are short beside the machine's changes of speed.
 * @returns {Promise<Record<string, number>>}
 */
export async function takeTurns(contestants, { rounds, warmUps = 0, paired = false }) {
  const entries = Object.entries(contestants).map(([name, measure]) => ({ name, measure, figures: [] }));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { measure, figures } = entries[(round + turn) % entries.length];
      figures.push(await measure());
    }
  }
  const counted = entries.map(({ figures }) => figures.slice(warmUps));
  const compared = paired ? withoutDrift(counted) : counted;
  return Object.fromEntries(entries.map(({ name }, index) => [name, median(compared[index])]));
}

/** Scales each round to the pace of the median round, so that a figure is compared with those taken beside it. */
function withoutDrift(series) {
  const paces = series[0].map((_, round) =>
    series.reduce((pace, figures) => pace * figures[round] ** (1 / series.length), 1),
  );
  const usual = median(paces);
  return series.map((figures) => figures.map((figure, round) => (figure * usual) / paces[round]));
}

export function median(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
