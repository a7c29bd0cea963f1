/** Numbers from 0 up to 1, the same for each seed (Park and Miller's generator). SEED in the environment picks others. */
export function seeded(seed: number): () => number {
  let state = Number(process.env.SEED ?? seed) * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
