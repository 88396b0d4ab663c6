/** `OWA_SEEDS=1000 npm test -- engine` tries more models of each kind. */
export const SEEDS = Number(process.env.OWA_SEEDS ?? 60);
jest.setTimeout(SEEDS * 3000);

/** Runs the check on each seed's model, and says which model fails. */
export async function forSeeds(make: (seed: number) => unknown, check, times = 1) {
  for (let seed = 0; seed < times * SEEDS; seed++) {
    const model = make(seed);
    try {
      await check(model, seed);
    } catch (error) {
      throw new Error(`Seed ${seed}: ${JSON.stringify(model)}`, { cause: error });
    }
  }
}
