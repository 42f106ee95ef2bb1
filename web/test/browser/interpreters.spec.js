import { accessibilityViolations, auditArrows, expect, test } from "../support/scope.js";

const PLUGIN = [
  "set total 0",
  "proc add {n} {",
  "  upvar #0 total sum",
  "  incr sum $n",
  "}",
  "interp create -safe plugin",
  "plugin alias report add",
  "proc run {} {",
  "  plugin eval {",
  "    set total 100",
  "    trace add variable total write list",
  "    proc work {} {",
  "      global total",
  "      incr total",
  "      report 5",
  "    }",
  "    work",
  "  }",
  "}",
  "run",
];

const boxOf = (scope, name) => scope.element.locator(`.interpreter[data-interpreter="${name}"]`);
const globalIn = (box, name) => box.locator(`[data-namespace="::"] .row[data-name="${name}"]`);

test("each interpreter gets a box once there is a child, and says whether it runs or waits", async ({
  scope,
  page,
}) => {
  const [main, child] = [boxOf(scope, ""), boxOf(scope, "plugin")];
  await scope.write(...PLUGIN);
  await scope.caretTo(1);
  await expect(scope.element.locator(".interpreter")).toHaveCount(0);

  await scope.caretTo(14);
  await expect(child.locator(".interpreter-head")).toHaveText(
    /Interpreter plugin\s+safe\s+running/,
  );
  await expect(main.locator(".interpreter-head")).toHaveText(/Main interpreter\s+waiting/);
  await expect(main.locator(".frame").last()).toHaveText(/run\s.*waiting/s);
  await expect(scope.element.locator(".frame.running")).toHaveText(/work/);
  await expect(globalIn(main, "total")).not.toHaveClass(/changed/);
  await expect(globalIn(child, "total").locator(".now")).toHaveText("101");
  await scope.expectArrow(child.locator(".frames .row"), globalIn(child, "total"));
  await expect(scope.explanation).toContainText("in the interpreter plugin");
  await expect(scope.firings.locator(".level")).toHaveText("#1 in plugin");
  expect(await scope.textUnderArrows()).toEqual([]);
  expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);

  await scope.caretTo(4);
  await expect(child.locator(".frame").last()).toHaveText(/work\s.*waiting/s);
  await scope.expectArrow(scope.row(2, "sum"), globalIn(main, "total"));
});

for (const width of [1280, 390]) {
  test(`the arrows of every interpreter meet their rows at ${width} px`, async ({
    scope,
    page,
  }) => {
    await page.setViewportSize({ width, height: 800 });
    const { arrows, faults } = await scope.element.evaluate(auditArrows, PLUGIN.join("\n"));
    expect(faults).toEqual([]);
    expect(arrows).toBeGreaterThan(6);
  });
}

test("the console, a history and an export follow a child", async ({ scope }) => {
  await scope.write(...PLUGIN);
  await scope.caretTo(14);
  await expect(scope.console.locator(".command .prompt")).toHaveText("in plugin #1 work %");
  await scope.enter("incr total 10");
  await expect(scope.console.locator(".entry")).toHaveText(/in plugin #1 work % incr total 10/);
  await expect(globalIn(boxOf(scope, "plugin"), "total").locator(".now")).toHaveText("111");

  await globalIn(boxOf(scope, "plugin"), "total").getByRole("button").click();
  await expect(scope.history.getByRole("heading")).toHaveText("History of ::total in plugin");
  await expect(scope.history.locator("li").first()).toContainText("created as 100");

  const svg = await scope.element.evaluate((element) => element.exportSvg());
  expect(svg).toMatch(/main interpreter.*plugin.*111/is);
});
