/**
 * Takes one figure from each contestant in turn, round after round, and returns the medians by name.
 * Taking turns spreads a change in the machine's speed over all of them.
 *
 * @param {Record<string, () => number | Promise<number>>} contestants
 * @param {{ rounds: number, warmUps?: number }} counts The figures of warm-up rounds are dropped.
 * @returns {Promise<Record<string, number>>}
 */
export async function takeTurns(contestants, { rounds, warmUps = 0 }) {
  const entries = Object.entries(contestants).map(([name, measure]) => ({ name, measure, figures: [] }));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { measure, figures } = entries[(round + turn) % entries.length];
      figures.push(await measure());
    }
  }
  return Object.fromEntries(entries.map(({ name, figures }) => [name, median(figures.slice(warmUps))]));
}

export function median(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
