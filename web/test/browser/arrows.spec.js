import { readdirSync, readFileSync } from "node:fs";
import { auditArrows, expect, test } from "../support/scope.js";

const tangle = [
  "array set table {key 1}; set total 0",
  "namespace eval a::b { variable deep 2; upvar #0 total sum }",
  "namespace upvar a::b deep shallow",
  "upvar 0 total same",
  "proc a::b::inner {} {",
  "  variable deep; global total",
  "  upvar 1 mine theirs; upvar #0 table(key) cell",
  "  incr theirs",
  "}",
  "proc outer {} { set mine 1; a::b::inner }",
  "outer",
];

async function expectEveryArrow(scope) {
  const links = [
    [
      [2, "deep"],
      ["::a::b", "deep"],
    ],
    [
      [2, "total"],
      ["::", "total"],
    ],
    [
      [2, "theirs"],
      [1, "mine"],
    ],
    [
      [2, "cell"],
      ["::", "table(key)"],
    ],
    [
      ["::a::b", "sum"],
      ["::", "total"],
    ],
    [
      ["::", "shallow"],
      ["::a::b", "deep"],
    ],
    [
      ["::", "same"],
      ["::", "total"],
    ],
  ];
  for (const [from, to] of links) await scope.expectArrow(scope.row(...from), scope.row(...to));
  await expect(scope.element.locator(".arrow")).toHaveCount(links.length);
  expect(await scope.textUnderArrows()).toEqual([]);
}

test.beforeEach(async ({ scope }) => {
  await scope.write(...tangle);
  await scope.caretTo(8);
});

test("arrows join their rows and keep off text at every width", async ({ scope, page }) => {
  for (const width of [1440, 960, 800, 600, 390]) {
    await page.setViewportSize({ width, height: 900 });
    await expectEveryArrow(scope);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("arrows stay attached while the picture scrolls", async ({ scope, page }) => {
  await page.setViewportSize({ width: 1440, height: 480 });
  const picture = page.getByRole("group", { name: "Picture" });
  for (const top of [0, 60]) {
    expect(
      await picture.evaluate((view, to) => {
        view.scrollTop = to;
        return view.scrollTop;
      }, top),
    ).toBe(top);
    await expectEveryArrow(scope);
  }
});

test("each arrow has a text equivalent", async ({ scope }) => {
  await expect(scope.row(2, "theirs")).toContainText("link to mine in #1");
  await expect(scope.row(2, "cell")).toContainText("link to ::table(key)");
  await expect(scope.element.locator(".picture").getByText("link to")).toHaveCount(7);
});

test("pointing at a variable, or focusing it, lights all its aliases", async ({ scope }) => {
  const lit = scope.element.locator("[data-lit] .name");
  await scope.row("::a::b", "sum").hover();
  expect((await lit.allTextContents()).sort()).toEqual(["same", "sum", "total", "total"]);
  await scope.editor.hover();
  await expect(lit).toHaveCount(0);
  await scope.row(1, "mine").getByRole("button").focus();
  await expect(lit).toHaveText(["mine", "theirs"]);
});

test("a link to a deleted target looks broken", async ({ scope }) => {
  await scope.enter("unset ::table");
  await expect(scope.row(2, "cell")).toContainText("target deleted");
  await expect(scope.element.locator(".arrow.broken")).toHaveCount(1);
  expect(await scope.textUnderArrows()).toEqual([]);
});

test("at every step of every example, each link has its arrow", async ({ scope }) => {
  test.slow();
  const folder = new URL("../../../www/examples/", import.meta.url);
  let arrows = 0;
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".tcl"))) {
    const code = readFileSync(new URL(name, folder), "utf8");
    const found = await scope.element.evaluate(auditArrows, code);
    expect(found.faults, name).toEqual([]);
    arrows += found.arrows;
  }
  expect(arrows).toBeGreaterThan(100);
});
