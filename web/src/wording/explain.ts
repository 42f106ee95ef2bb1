import type { Moment } from "../generated/data.js";
import { brief } from "./names.js";
import { type Explanation, say } from "./sentence.js";

export function explain({ facts }: Moment): Explanation {
  const summary = facts.command ? say`${brief(facts.command)} ran.` : say`Nothing has run yet.`;
  return { summary: [summary], accounts: [] };
}
