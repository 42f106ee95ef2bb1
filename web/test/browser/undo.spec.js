// What the editor's undo can reach after the page around it has changed the script.
import { expect, test } from "../support/scope.js";

const OTHER = { code: "set other 2", dialect: "8.6", step: null, branch: [] };
const setState = (scope, state) =>
  scope.element.evaluate((element, to) => element.setState(to), state);

async function undo(scope) {
  await scope.editor.press("ControlOrMeta+z");
  return (await scope.state()).code;
}

test("setting code, or part of the state, is an edit that can be undone", async ({ scope }) => {
  await scope.write("set typed 1");
  await scope.element.evaluate((element) => Object.assign(element, { code: "set code 2" }) && 0);
  await setState(scope, { code: "set part 3", step: null });
  expect(await undo(scope)).toBe("set code 2");
  expect(await undo(scope)).toBe("set typed 1");
});

test("the element's own state keeps the history, echoed at once or restored later", async ({
  scope,
}) => {
  await scope.element.evaluate((element) => {
    window.first = element.getState();
    element.addEventListener("tcl-change", ({ detail }) =>
      element.setState(structuredClone(detail.state)),
    );
  });
  await scope.write("set typed 1");
  await scope.element.evaluate((element) => element.setState(window.first));
  expect(await undo(scope)).toBe("set typed 1");
  expect(await undo(scope)).toBe("");
});

test("another whole state is another script, and each keeps its own history", async ({ scope }) => {
  await scope.write("set typed 1");
  const typed = await scope.state();
  await setState(scope, OTHER);
  expect(await undo(scope)).toBe(OTHER.code);
  await setState(scope, typed);
  expect(await undo(scope)).toBe("");
  expect(await undo(scope)).toBe("");
});

test("a read-only editor stays so for another script", async ({ scope }) => {
  await scope.element.evaluate((element) => element.toggleAttribute("readonly"));
  await setState(scope, OTHER);
  await scope.editor.press("x");
  expect((await scope.state()).code).toBe(OTHER.code);
});

test("Undo the fix takes back the fix, whatever was typed and deleted since", async ({ scope }) => {
  const code = "set rate 2\nproc tax {} {\n    expr {20 * $rate}\n}\ntax";
  await scope.write(code);
  await scope.click("Add global rate");
  // Moving the caret ends one edit and begins the next, as a pause does.
  await scope.press("x", "ArrowLeft", "Delete");
  await scope.click("Undo the fix");
  expect((await scope.state()).code).toBe(code);
});
