import { expect } from "@playwright/test";

/** `within` is a page, a frame or one element. */
export const editorOf = (within) =>
  within.getByRole("region", { name: "Script" }).getByRole("textbox");

export const region = (within, name) => within.getByRole("region", { name, exact: true });

export const stateOf = (page) =>
  page.locator("tcl-scope").evaluate(async (scope) => {
    await scope.settled;
    return scope.getState();
  });

/** Replaces the script by typing, as one input. */
export async function typeScript(within, code) {
  // `fill` selects in the DOM alone, and the editor may put its own selection back before the text comes.
  await editorOf(within).press("ControlOrMeta+a");
  await editorOf(within).fill(code);
}

export async function enterCommand(within, command) {
  const input = within.getByRole("textbox", { name: "Tcl command" });
  await input.fill(command);
  await input.press("Enter");
  await expect(input).toHaveValue("");
}

export const ARROW = ".arrow";
