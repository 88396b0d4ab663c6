import { useCallback, useMemo, type ReactNode } from "react";
import { namesAt } from "../../src/sheet/jobs/members.ts";
import { planOf } from "../../src/sheet/jobs/plan.ts";
import type { Job } from "../../src/sheet/jobs/types.ts";
import { Hint, Section } from "../ui/layout.tsx";
import { formatNumber } from "../ui/numbers.ts";
import { PagedTable, type Column } from "../ui/paged-table.tsx";
import { leaning } from "./notes.ts";
import { PlaceLink } from "./pointer.tsx";
import type { Solved } from "./solved.ts";

/** The characters for a row's items or towns. `show=report` lists them all. */
const ROOM = 200;

const MEANINGS: Record<Job["kind"], string> = {
  share: "Each outcome is start + gain × amount.",
  assign: "Each outcome is the start plus the entries of the items.",
  sites: "Each town goes to its best chosen site. Worst is the worst entry among a site's towns.",
};

/** Amounts by recipient, items by person, or towns by chosen site. */
export function JobPlan({ job, model, result }: Solved & { readonly job: Job }): ReactNode {
  const { problem } = model;
  const { allocation, outcomes } = result;
  const plan = useMemo(
    () => allocation && outcomes && planOf(job, problem, { allocation, outcomes }),
    [job, problem, allocation, outcomes],
  );
  const nameOf = useCallback((row: number) => plan?.rows[row].name ?? "", [plan]);
  if (!plan) return null;
  const { title, headings, held, rows } = plan;
  const columns: Column[] = [
    {
      title,
      kind: "name",
      cell: (row) => (
        <>
          <PlaceLink place={rows[row].place}>{rows[row].name}</PlaceLink>
          {held && <Hint>{namesAt(held, rows[row].holds ?? [], ROOM) || `No ${held.noun}s`}</Hint>}
        </>
      ),
    },
    ...headings.map((heading, k): Column => {
      const cell = (row: number) => {
        const figure = rows[row].figures[k];
        return figure === undefined ? "" : formatNumber(figure);
      };
      return { title: heading, kind: "number", width: "1%", cell };
    }),
  ];
  return (
    <Section title="Plan">
      <PagedTable label="Plan" columns={columns} rows={rows.length} nameOf={nameOf} />
      <Hint>
        {MEANINGS[job.kind]} {typeof problem.weights !== "string" && leaning(problem)}
      </Hint>
    </Section>
  );
}
