// A lesson whose parts have several files.
import { readCourse } from "../../../scripts/lib/course/read.js";
import { expect } from "../../../web/test/support/browser.js";
import { region, stateOf, typeScript } from "../../../web/test/support/locators.js";
import { test } from "../site.js";

const { parts } = readCourse().lessons.find(({ slug }) => slug === "source");

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("an edit of an example's other file is kept, set aside and brought back", async ({
  page,
  site,
}) => {
  const expectSettings = (text) =>
    expect.poll(async () => (await stateOf(page)).files).toEqual({ "settings.tcl": text });
  await page.goto(`${site.url}lesson-source.html`);
  await expect(region(page, "Frames")).toContainText(/colour\s*blue/);
  await page.getByRole("tab", { name: "settings.tcl" }).click();
  await typeScript(page, "set colour red");
  await page.reload();
  await expectSettings("set colour red");
  await button(page, "Start over").click();
  await expectSettings("set colour blue");
  await button(page, "Bring back my earlier version").click();
  await expectSettings("set colour red");
  await button(page, "Open in the playground").click();
  await expect(page).toHaveURL(/#share=2\./);
  await expectSettings("set colour red");
});

test("an exercise is checked among its files", async ({ page, site }) => {
  await page.goto(`${site.url}lesson-source.html#exercise`);
  await button(page, "Check my script").click();
  await expect(page.locator("#feedback")).toContainText(`can't read "theme"`);
  await page.getByRole("tab", { name: "main.tcl" }).click();
  await typeScript(page, parts.at(-1).answer);
  await button(page, "Check my script").click();
  await expect(page.locator("#feedback")).toContainText("Solved.");
});
