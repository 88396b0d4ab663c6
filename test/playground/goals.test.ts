import { playgrounds, shows } from "./driver.ts";

const open = playgrounds();

const SHEET = `\tBonds\tShares\tLand\tRelation\tLimit
Invested\t1\t1\t1\t<=\t100
Bad years\t\t\t\tworst 25% >=\t-2
Funds held\t1\t1\t1\tcount <=\t2
Smallest stake\t10\t10\t10\tleast if used\t

Year\tBonds\tShares\tLand\tProbability
Boom\t0.02\t0.25\t0.06\t0.3
Steady\t0.03\t0.08\t0.05\t0.5
Slump\t0.04\t-0.2\t-0.04\t0.2`;

test("the pane explains a goal, importances, a count and a conflict with a least amount", async () => {
  const { page, pane, status, table, button, paste, enter, select, holds } = await open();
  async function picture(name: string) {
    const folder = process.env.OWA_SCREENSHOTS;
    if (!folder) return;
    await page.setViewportSize({ width: 1500, height: 1750 });
    await page.waitForTimeout(1000);
    await page.screenshot({ path: `${folder}/${name}.png` });
  }
  await paste("A30", SHEET);
  await holds("A39:B39", [["Slump", "0.04"]]);
  await enter("A41", '=OWAMAX("mean",A30:F34,A36:E39,"ties=fair")');
  await select("A41");
  await shows(status, "Proven maximum 4.366");
  await shows(pane, "Goal mean Ties Broken worst first");
  await shows(table("Outcomes"), "1 Boom Importance 0.3 9.33");
  await shows(table("Constraints"), "Bad years worst 25% ≥ −2");
  await shows(table("Constraints"), "Funds held count ≤ 2 2 Binding");
  await shows(pane, "counts or least amounts has no shadow prices");

  await pane.getByRole("combobox", { name: "Vary the limit of" }).selectOption("Funds held");
  await button("Draw the curve").click();
  await pane.getByText("Numbers", { exact: true }).click();
  await shows(table("Trade-off"), "1 3.181818 2 4.365934 3");
  await picture("goal");

  await paste("A35", "Some land\t0\t0\t1\t>=\t5");
  await holds("A35", [["Some land"]]);
  await enter("D34", "120");
  await holds("D34", [["120"]]);
  await enter("A41", '=OWAMAX("mean",A30:F35,A36:E39)');
  await select("A41");
  await shows(status, "Infeasible");
  await shows(table("Conflict"), "Least amount of Land 0 or ≥ 120");
  await picture("least-amount-conflict");
});
