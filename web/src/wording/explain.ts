import type { ConsoleAction, Excerpt, Facts, Moment, Step } from "../generated/data.js";
import { accountsOf } from "./account.js";
import { aftermath, earlierWrites, effectsOf } from "./effects.js";
import { loading, ranFile, whereSourced } from "./files.js";
import { frameTeller } from "./frame-mentions.js";
import { departures, entry, returning, switches, whereItRan } from "./frames.js";
import { commandOutOfReach, interpreterTeller, whichInterpreter } from "./interpreters.js";
import { brief, command, frame, isCommand, value } from "./names.js";
import { remarks } from "./remarks.js";
import { code, type Explanation, listOf, type Sentence, say } from "./sentence.js";
import { commandTraces, firing, tracesLost, tracesMet } from "./traces.js";

/** Every sentence rests on a fact that the run reported. Nothing here resolves a name. */
export function explain({ step, facts, picture }: Moment): Explanation {
  if (!step) return { summary: [say`No command has finished yet.`], accounts: [] };
  const { before, after } = switches(facts);
  const summary = [
    before,
    earlierWrites(facts),
    commandTraces(facts),
    happening(step, facts),
    after,
    whereItRan(facts),
    whereSourced(facts),
    loading(facts),
    whichInterpreter(facts, picture),
  ].flat();
  const [tellInterpreters, tellFrames] = [
    interpreterTeller(facts.frame.interpreter),
    frameTeller(picture),
  ];
  const told = (sentence: Sentence) => tellFrames(tellInterpreters(sentence));
  return {
    summary: summary.map(told),
    accounts: accountsOf(facts).map(({ name, reasons }) => ({ name, reasons: reasons.map(told) })),
  };
}

function happening(step: Step, facts: Facts): Sentence[] {
  const subject = facts.action ? actionName(facts.action) : command(facts.command);
  const before = () => [...departures(facts), ...tracesMet(facts)];
  if (facts.entered) return [...before(), ...entry(subject, facts, facts.entered)];
  if (facts.firing) {
    return [...departures(facts), ...firing(subject, facts, facts.firing), ...tracesMet(facts)];
  }
  if (facts.action?.kind === "return" && step.code === "ok") return before();
  return [
    ...ending(subject, step, facts),
    ...tracesMet(facts),
    ...tracesLost(facts),
    ...aftermath(facts),
    ...remarks(step, facts),
    ...departures(facts),
  ];
}

function ending(subject: Sentence, step: Step, facts: Facts): Sentence[] {
  const effects = effectsOf(facts);
  const result = step.result ?? { text: "", cut: false };
  const first = effects ? [say`${subject} ${effects}.`] : [];
  const then = effects ? say`Then it` : subject;
  switch (step.code) {
    case "ok":
      return [success(subject, effects, result, facts)];
    case "error":
      return [...first, say`${then} failed: ${brief(result, 200)}.`, ...cause(facts)];
    case "return":
      return [...first, ...returning(then, facts)];
    case "break":
      return [...first, say`${then} asked to leave a loop.`];
    case "continue":
      return [...first, say`${then} asked for a loop's next turn.`];
    case "other":
      return [...first, say`${then} ended with a return code of its own.`];
  }
}

function success(
  subject: Sentence,
  effects: Sentence | undefined,
  result: Excerpt,
  facts: Facts,
): Sentence {
  if (facts.carriedOn) {
    const what = ["source", "open"].some((name) => isCommand(facts, name)) ? "file" : "command";
    return say`${subject} was skipped, as that ${what} is not here. It returned the empty string.`;
  }
  const isNews =
    result.text !== "" &&
    !facts.accesses.some(({ wrote, now }) => (now ?? wrote)?.text === result.text);
  const returned = isNews ? say` It returned ${value(result)}.` : "";
  if (facts.ranFile !== null) return say`${subject} ${ranFile(facts, facts.ranFile)}.${returned}`;
  if (effects && facts.hasFired)
    return say`${subject} is done, now that its traces have run. It ${effects}.${returned}`;
  if (effects) return say`${subject} ${effects}.${returned}`;
  if (result.text) return say`${subject} returned ${value(result)}.`;
  return isCommand(facts, "proc")
    ? say`${subject} defined a command, whose body runs only when it is called.`
    : say`${subject} finished.`;
}

/** Errors about scope that involve no lookup of a variable. */
function cause(facts: Facts): Sentence[] {
  const { fault, missingCommand, frame: here } = facts;
  if (missingCommand?.elsewhere.length) {
    const namesakes = listOf(missingCommand.elsewhere.map(code));
    return [
      say`The name was looked up from the namespace ${code(here.namespace)}, which does not lead to ${namesakes}.`,
    ];
  }
  if (missingCommand) return commandOutOfReach(missingCommand);
  if (fault === "noSuchLevel" && !facts.action) {
    return here.level === 0
      ? [say`This is level 0, so there is no caller to go up to.`]
      : [
          say`From ${frame(here)}, a level is a whole number from 0 to ${here.level}, or ${code("#0")} to ${code(`#${here.level}`)}.`,
        ];
  }
  if (fault === "elementAsLink") {
    return [
      say`The name that is linked or declared cannot have an index. Use the whole array, or give the element a plain name with ${code("upvar")}.`,
    ];
  }
  return [];
}

function actionName(action: ConsoleAction): Sentence {
  if (action.kind === "host") return [code(action.call.function)];
  return action.kind === "eval" ? say`The console line` : say`The console`;
}
