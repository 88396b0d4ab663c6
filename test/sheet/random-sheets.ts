/** Random models, and ways of writing them in cells. */
import fc from "fast-check";

const EMPTY = Symbol("empty");
const NAMES = ["Oak", "東京", "São Paulo", "Upper field", "x 1", "B", "Q3 2025", "=cost"];
const SIGNS = { "<=": ["<=", "≤", " =< "], ">=": [">=", "≥", "=>"], "=": ["=", "==", " = "] };

const number = fc.oneof(
  { arbitrary: fc.constant(0), weight: 2 },
  { arbitrary: fc.integer({ min: -3, max: 9 }), weight: 4 },
  { arbitrary: fc.integer({ min: -500_000, max: 500_000 }).map((cents) => cents / 100), weight: 3 },
);
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

function constraint(n, outcomes) {
  return fc.record({
    coefficients: list(number, n),
    relation: fc.constantFrom("<=", ">=", "="),
    limit: number,
    ranked: outcomes ? fc.constant(false) : fc.boolean(),
  });
}

const variable = fc
  .record({
    lower: fc.option(number, { freq: 4 }),
    room: fc.option(fc.integer({ min: 1, max: 50 }), { freq: 3 }),
    integer: fc.boolean(),
  })
  .map(({ lower, room, integer }) => ({
    lower,
    upper: room && Math.ceil(Math.abs(lower ?? 0)) + room,
    integer,
  }));

export const models = fc
  .record({
    n: fc.integer({ min: 1, max: 6 }),
    outcomes: fc.option(fc.integer({ min: 1, max: 6 }), { freq: 2 }),
  })
  .chain(({ n, outcomes }) =>
    fc.record({
      sense: fc.constantFrom("max", "min"),
      weights: list(number, outcomes ?? n).filter((weights) => weights.some(Boolean)),
      constraints: fc.array(constraint(n, outcomes), { minLength: 1, maxLength: 4 }),
      variables: fc.option(list(variable, n), { freq: 2, nil: undefined }),
      outcomes: outcomes
        ? list(fc.record({ coefficients: list(number, n), offset: number }), outcomes)
        : fc.constant(undefined),
    }),
  );

export const layouts = fc.record({
  form: fc.constantFrom("relations", "relations", "limit heading", "numbers only"),
  header: fc.constantFrom(null, "words", "years"),
  headings: fc.boolean(),
  labels: fc.boolean(),
  outcomeLabels: fc.constantFrom(null, "words", "dates", "years"),
  constants: fc.boolean(),
  title: fc.boolean(),
  section: fc.boolean(),
  gap: fc.boolean(),
  notes: fc.boolean(),
  margins: list(fc.nat(2), 4),
  weightsDown: fc.boolean(),
  weightsLabel: fc.boolean(),
  zerosEmpty: fc.boolean(),
  spelling: fc.constantFrom("number", "number", "padded", "percent", "comma", "grouped"),
  sign: fc.nat(2),
});

const SPELLINGS = {
  number: (value) => value,
  padded: (value) => `\u00a0${value} `,
  percent: (value) => `${Math.round(value * 100)}%`,
  comma: (value) => String(value).replace(".", ",").replace("-", "−"),
  grouped: (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2 }),
};

/** The part of a model that the layout's form can express, as the reader should give it back. */
export function expressible(model, { form, constants }) {
  const relation = model.sense === "max" ? "<=" : ">=";
  const plain = ({ coefficients, limit }) => ({
    coefficients,
    relation,
    limit: form === "numbers only" ? 1 : limit,
  });
  const constraints =
    form === "relations"
      ? model.constraints.map(({ ranked, ...row }) => (ranked ? { ...row, ranked } : row))
      : model.constraints.filter(({ coefficients }) => coefficients.some(Boolean)).map(plain);
  const variables = (form === "relations" ? model.variables : undefined)?.map(
    ({ lower, upper, integer }) => ({
      ...(lower !== 0 && { lower }),
      ...(upper !== null && { upper }),
      ...(integer && { integer }),
    }),
  );
  const outcomes = model.outcomes?.map(({ coefficients, offset }) =>
    constants && offset ? { coefficients, offset } : { coefficients },
  );
  const bounded = variables?.some((each) => Object.keys(each).length > 0);
  return { ...model, constraints, variables: bounded ? variables : undefined, outcomes };
}

/** The weights, constraints and outcomes of a problem, with `empty` for each empty cell. */
export function writeSheet(problem, layout, empty) {
  const { form, header, headings, labels, outcomeLabels, constants } = layout;
  const cell = (value) =>
    value === 0 && layout.zerosEmpty ? EMPTY : SPELLINGS[layout.spelling](value);
  // With no relation beside it, a limit of 0 is told from a missing one by being text.
  const limitCell = (value) => (value === 0 && form !== "relations" ? "0" : cell(value));
  const n = problem.constraints[0].coefficients.length;
  const names = Array.from({ length: n }, (_, j) => (header === "years" ? 2024 + j : NAMES[j]));

  const rows = problem.constraints.map(({ coefficients, relation, limit, ranked }) => [
    ...coefficients.map(cell),
    ...(form === "relations" ? [(ranked ? "Ranked " : "") + SIGNS[relation][layout.sign]] : []),
    ...(form === "numbers only" ? [] : [limitCell(limit)]),
  ]);
  if (problem.variables) {
    rows.push([
      ...problem.variables.map(({ lower = 0 }) => (lower === null ? "none" : cell(lower))),
      "lower",
      EMPTY,
    ]);
    rows.push([
      ...problem.variables.map(({ upper }) => (upper ? cell(upper) : "inf")),
      "Upper",
      EMPTY,
    ]);
    rows.push([...problem.variables.map(({ integer }) => integer ?? EMPTY), "integer", EMPTY]);
  }
  const ends = {
    relations: headings ? ["Relation", "Limit"] : [],
    "limit heading": ["RHS"],
    "numbers only": [],
  }[form];
  const top = header || form === "limit heading" ? [...names, ...ends] : undefined;
  const constraints = table(rows, top, labels && rows.map((_, i) => `Rule ${i + 1}`), layout);

  const outcomeRows = problem.outcomes?.map(({ coefficients, offset = 0 }) => [
    ...coefficients.map(cell),
    ...(constants ? ["+", cell(offset)] : []),
  ]);
  const label = {
    words: (i) => `Case ${i + 1}`,
    dates: (i) => 45_501 - 7 * i,
    years: (i) => 2011 + i,
  }[outcomeLabels];
  const outcomes =
    outcomeRows &&
    table(outcomeRows, header && names, label && outcomeRows.map((_, i) => label(i)), layout);

  const line = [...(layout.weightsLabel ? ["Weights"] : []), ...problem.weights.map(cell)];
  const weights = layout.weightsDown ? line.map((each) => [each]) : [line];
  return [weights, constraints, outcomes].map((range) =>
    range?.map((row) => row.map((each) => (each === EMPTY ? empty : each))),
  );
}

function table(
  rows,
  header,
  labels,
  { title, section, gap, notes, margins: [above, below, left, right] },
) {
  const body = rows.map((row, i) => [
    ...(labels ? [labels[i]] : []),
    ...row,
    ...(notes && i === 0 ? ["agreed in May"] : []),
  ]);
  body.splice(1, 0, ...(gap ? [[]] : []), ...(section ? [["Other limits"]] : []));
  const lines = [
    ...Array(above).fill([]),
    ...(title ? [["Plan 2027"], []] : []),
    ...(header ? [[...(labels ? [EMPTY] : []), ...header]] : []),
    ...body,
    ...Array(below).fill([]),
  ];
  const width = left + Math.max(...lines.map((line) => line.length)) + right;
  return lines.map((line) => Array.from({ length: width }, (_, k) => line[k - left] ?? EMPTY));
}
