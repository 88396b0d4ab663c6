import { readFileSync } from "node:fs";
import { request } from "node:http";
import { startServer } from "../../cli/serve.ts";
import { readConfig } from "../../functions/http/config.ts";

export { quickProblem, slowProblem } from "../../bench/load/models.ts";

export const ECOLOGY = JSON.parse(readFileSync("examples/land-use.json", "utf8"));
export const ECOLOGY_OPTIMUM = 0.4916667;
/** Its fairest optimum is 4, 13, 13 and 0: the last outcome is left out, and one site stays shut. */
export const SITES = {
  sense: "max",
  weights: "worst",
  variables: [
    { name: "Ayr", upper: 4 },
    { name: "Ely", leastIfUsed: 5 },
    { name: "Rye" },
    { name: "Looe" },
  ],
  outcomes: [2, 1, 3, 0].map((importance, j) => ({
    coefficients: { indices: [j], values: [1] },
    importance,
  })),
  constraints: [
    { name: "Budget", coefficients: [1, 1, 1, 1], relation: "<=", limit: 30 },
    { name: "Open", count: true, coefficients: [1, 1, 1, 1], relation: "<=", limit: 3 },
    { name: "Even", weights: "spread", relation: "<=", limit: 20 },
  ],
};
export const JSON_TYPE = { "content-type": "application/json" };

/** One request, with the path and headers exactly as given, which fetch does not allow. */
export function send(
  url,
  path,
  { method = "GET", headers = {}, body = undefined, signal = undefined } = {},
) {
  return new Promise((resolve, reject) => {
    const outgoing = request(
      url,
      { path, method, headers, signal, agent: false },
      async (reply) => {
        const text = Buffer.concat(await reply.toArray()).toString();
        const isJson = /json/.test(reply.headers["content-type"] ?? "") && text !== "";
        resolve({
          status: reply.statusCode,
          headers: reply.headers,
          text,
          body: isJson && JSON.parse(text),
        });
      },
    );
    outgoing.on("error", reject).end(body);
  });
}

export function post(url, path, body, { headers = {}, signal = undefined } = {}) {
  const raw = typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  return send(url, path, {
    method: "POST",
    headers: { ...JSON_TYPE, ...headers },
    body: raw,
    signal,
  });
}

/** A server on a free loopback port for the tests of one `describe`, with what it has logged. */
export function useServer(environment = {}) {
  const logs = [];
  let server;
  beforeAll(async () => {
    const config = readConfig({ OWA_WORKERS: "2", ...environment });
    server = await startServer({ port: 0, config, log: (entry) => logs.push(entry) });
  });
  afterAll(() => server.close());
  return {
    logs,
    url: () => server.url,
    send: (path, options?) => send(server.url, path, options),
    post: (path, body, options?) => post(server.url, path, body, options),
  };
}

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 20));
}
