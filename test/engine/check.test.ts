import { seeded } from "../../bench/random.ts";
import { checkComonotone } from "../../src/index.ts";
import { risingOrder } from "../../src/numeric/sort.ts";
import { boundsOf } from "./support/brute-force.ts";
import { smallModel } from "./support/models.ts";
import { row } from "./support/paper.ts";

const check = (constraints, variables?) =>
  checkComonotone({
    sense: "max",
    weights: constraints[0].coefficients.map(() => 1),
    constraints,
    variables,
  });

test("ties in the first row are broken by the later ones", () => {
  expect(check([row([1, 1, 2], "<=", 1), row([5, 3, 9], "<=", 1)]).permutation).toEqual([1, 0, 2]);
});

test("a row of tiny numbers counts beside one of huge numbers", () => {
  expect(check([row([1e12, 1e12], "<=", 1), row([2e-12, 1e-12], "<=", 1)]).permutation).toEqual([
    1, 0,
  ]);
  expect(check([row([1e12, 2e12], "<=", 1), row([2e-12, 1e-12], "<=", 1)]).comonotone).toBe(false);
});

test("the rounding of spreadsheet arithmetic is a tie", () => {
  expect(check([row([0.1 + 0.2, 0.3], "<=", 1), row([1, 2], "<=", 1)]).permutation).toEqual([0, 1]);
  expect(check([row([0.1 + 0.2, 0.3], "=", 1)]).comonotone).toBe(true);
  expect(check([row([0.3 + 1e-12, 0.3], "<=", 1), row([1, 2], "<=", 1)]).comonotone).toBe(false);
});

test("ranked rows take no part", () => {
  expect(check([row([2, 1], "<=", 1), row([1, 2], "<=", 1, true)]).permutation).toEqual([1, 0]);
});

test.each([
  ["an upper bound", [{ upper: 1 }, {}], "upper"],
  ["a lower bound", [{}, { lower: 1 }], "lower"],
  ["a whole-number variable", [{ integer: true }, {}], "integer"],
])("%s can cross a row", (_, variables, kind) => {
  expect(check([row([1, 2], "<=", 9)], variables).crossing).toEqual({
    variables: [0, 1],
    preferences: [{ kind: "constraint", index: 0 }, { kind }],
  });
});

test("every answer is borne out by the model", () => {
  const seen = new Set();
  for (let seed = 0; seed < 1500; seed++) {
    const problem = smallModel(seed, seed % 2 ? "any" : "comonotone", { whole: "never", most: 6 });
    const bounds = boundsOf(problem);
    const prefers = ({ kind, index }, i, j) => {
      if (kind !== "constraint") return bounds[i][kind] > bounds[j][kind];
      const { coefficients: a, relation, ranked } = problem.constraints[index];
      return (
        !ranked &&
        (relation === "=" ? a[i] !== a[j] : relation === "<=" ? a[i] < a[j] : a[i] > a[j])
      );
    };
    const { comonotone, permutation, crossing } = checkComonotone(problem);
    seen.add(comonotone);
    if (comonotone) {
      const all = [
        { kind: "lower" },
        { kind: "upper" },
        ...problem.constraints.map((_, index) => ({ kind: "constraint", index })),
      ];
      expect(permutation.toSorted()).toEqual([...bounds.keys()]);
      expect(
        permutation.slice(1).some((j, k) => all.some((one) => prefers(one, j, permutation[k]))),
      ).toBe(false);
    } else {
      const [i, j] = crossing.variables;
      expect([
        seed % 2,
        prefers(crossing.preferences[0], i, j),
        prefers(crossing.preferences[1], j, i),
      ]).toEqual([1, true, true]);
    }
  }
  expect(seen.size).toBe(2);
});

test.each([
  ["even", ({ uniform }) => uniform(-1, 1)],
  ["tied", ({ integer }) => integer(0, 3)],
  ["skewed", ({ uniform }) => 10 ** uniform(-200, 200)],
  ["infinite", ({ pick }) => pick([-Infinity, -1e308, 0, 1e308, Infinity])],
])("the bucket sort matches a stable sort on %s keys", (_, draw) => {
  const random = seeded(1);
  const keys = Float64Array.from({ length: 3000 }, () => draw(random));
  expect([...risingOrder(keys)]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b] || 0));
});
