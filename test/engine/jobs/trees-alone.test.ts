/** Local search finds most small optima by itself, and would hide a bound that cuts too much. Here it is off. */
import { checkAgainstPlans } from "../support/job-checks.ts";
import { assignJob, sitesJob } from "../support/job-models.ts";
import { forSeeds } from "../support/seeds.ts";

jest.mock("../../../src/solve/methods/jobs/sites/swaps.ts", () => ({
  lowerTotal: () => [],
  lowerLoss: () => [],
}));
jest.mock("../../../src/solve/methods/jobs/sites/cover-search.ts", () => ({
  seekCover: () => () => undefined,
}));
jest.mock("../../../src/solve/methods/jobs/assign/rebalance.ts", () => ({
  Rebalancer: class {
    round = () => [];
  },
}));
jest.mock("../../../src/solve/methods/jobs/assign/dive.ts", () => ({
  Dive: class {
    run = () => "none";
  },
}));

test("the trees for sites find the optimum unaided", () =>
  forSeeds(
    (seed) => sitesJob(seed + 1e6),
    (job) => checkAgainstPlans(job),
    4,
  ));

test("the trees for assignments find the optimum unaided", () =>
  forSeeds(
    (seed) => assignJob(seed + 1e6),
    (job) => checkAgainstPlans(job),
    3,
  ));
