import { seeded } from "../../bench/random.ts";
import { MarkedSums } from "../../src/numeric/marked-sums.ts";
import { prefixSums } from "../../src/numeric/numbers.ts";

test.each([1, 31, 32, 33, 200])("marked sums of %i values are the prefix sums to the bit", (n) => {
  const { list, normal } = seeded(n);
  const values = Float64Array.from(list(n, () => 10 ** (3 * normal()) * normal()));
  const marked = new MarkedSums(values);
  expect(list(n + 1, (k) => marked.at(k))).toEqual([...prefixSums(values)]);
});
