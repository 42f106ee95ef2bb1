import { expect, Scope, test } from "../support/scope.js";

for (const [name, wrong, right, complaint] of [
  ["dialect", "8.5", "9.0", 'The dialect must be 8.6 or 9.0, not "8.5".'],
  ["panes", "namespaces frame", "namespaces frames", 'There is no pane "frame".'],
  ["step", "last", "1", 'The step must be a number, not "last".'],
  ["theme", "black", "dark", 'The theme must be light or dark, not "black".'],
  ["hints", "false", "off", 'The hints must be on or off, not "false".'],
]) {
  test(`${name}="${wrong}" gets a complaint until it is mended, and the script runs`, async ({
    page,
    open,
  }) => {
    await open(`<script>addEventListener("tcl-error", (event) => { window.told = event.detail.message })</script>
      <tcl-scope ${name}="${wrong}" code="set x 1"></tcl-scope>`);
    const scope = new Scope(page);
    await expect(scope.value("::", "x")).toHaveText("1");
    await expect(page.getByRole("alert")).toContainText(complaint);
    expect(await page.evaluate(() => window.told)).toContain(complaint);
    await scope.element.evaluate((element, pair) => element.setAttribute(...pair), [name, right]);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}
