import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import * as z from "zod";
import { FORMULAS } from "../../src/sheet/table.ts";
import { ECOLOGY, SITES, useServer } from "./support.ts";

const server = useServer();
let document;
beforeAll(async () => {
  document = (await server.send("/v1/openapi.json")).body;
});

/** Checks a value against the published text of a schema. */
function conforms(name, value) {
  const schema = { $ref: `#/$defs/${name}`, $defs: document.components.schemas };
  const text = JSON.stringify(schema).replaceAll("#/components/schemas/", "#/$defs/");
  return z.fromJSONSchema(JSON.parse(text)).safeParse(value).success;
}

test("is valid OpenAPI 3.1", () => {
  // The validator is an ES module, which jest cannot load.
  const script = `
    import { json } from "node:stream/consumers";
    import { Validator } from "@seriousme/openapi-schema-validator";
    const validator = new Validator();
    const verdict = await validator.validate(await json(process.stdin));
    console.log(JSON.stringify({ ...verdict, version: validator.version }));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    input: JSON.stringify(document),
  });
  expect(JSON.parse(stdout.toString())).toEqual({ valid: true, version: "3.1" });
});

test("lists every formula", () => {
  const [{ schema }] = document.paths["/v1/formulas/{name}"].parameters;
  expect(schema.enum).toEqual(FORMULAS.map(({ name }) => name));
});

test("describes the examples and the replies to them", async () => {
  const requests = readdirSync("examples")
    .filter((name) => name.endsWith(".json"))
    .map((name) => ({ problem: JSON.parse(readFileSync(`examples/${name}`, "utf8")) }));
  expect(conforms("BatchRequest", { requests })).toBe(true);
  const { body } = await server.post("/v1/batch", { requests: [...requests, {}] });
  expect(body.results.map(({ status }) => status)).toEqual([
    ...requests.map(() => "optimal"),
    "error",
  ]);
  expect(conforms("BatchReply", body)).toBe(true);
  const { properties } = document.components.schemas.Result;
  expect(Object.keys(properties)).toEqual(expect.arrayContaining(Object.keys(body.results[0])));
});

test("describes goals, sparse rows and a conflict with a least amount", async () => {
  const request = { problem: { ...SITES, weights: "fair" }, options: { ties: "fair" } };
  expect(conforms("SolveRequest", request)).toBe(true);
  const constraints = [{ coefficients: [0, 1, 0, 0], relation: "=", limit: 2 }];
  const { body } = await server.post("/v1/solve", { problem: { ...SITES, constraints } });
  expect(body.conflict.bounds).toEqual([{ variable: 1, side: "leastIfUsed" }]);
  expect(conforms("Result", body)).toBe(true);
});

test("refuses what the service refuses", () => {
  const misspelt = { problem: { ...ECOLOGY, variables: [{ uper: 1 }] } };
  expect(conforms("SolveRequest", misspelt)).toBe(false);
  expect(conforms("BatchRequest", { requests: [misspelt] })).toBe(false);
  expect(conforms("SolveRequest", { problem: ECOLOGY, options: { gap: 1 } })).toBe(false);
});
