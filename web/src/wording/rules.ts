// Which rule decided where a name was looked for, and where that found nothing.
import type { Access, Facts, LinkFacts } from "../generated/data.js";
import { mention } from "./frame-mentions.js";
import { frame, qualified, splitName } from "./names.js";
import { code, listOf, type Sentence, say } from "./sentence.js";

const GLOBAL = say`the global namespace ${code("::")}`;

/** With `making`, the lookup is of the target of that link. */
export function ruleOf(access: Access, facts: Facts, making?: LinkFacts): Sentence[] {
  if (!making || !/^(upvar|Tcl_UpVar)/.test(making.madeBy)) return [rule(access, facts, making)];
  const hasLevel = making.madeBy !== "upvar";
  const meaning = hasLevel
    ? say`${code(making.madeBy)} means`
    : say`With no level given, ${code("upvar")} goes up one, to`;
  const isMistaken = !hasLevel && /^#?\d+$/.test(access.name);
  const pairs = isMistaken
    ? say` Its words make whole pairs, so ${code(access.name)} is taken as a variable's name.`
    : "";
  return [say`${meaning} ${frame(access.frame)}.${pairs}`, rule(access, facts)];
}

/** The namespaces that lacked the name, and what the dialect does next. */
export function searchOf(access: Access, { dialect }: Facts): Sentence[] {
  const { missed, found } = access;
  const [first, second] = missed;
  if (first === undefined) return [];
  const lacks = lacking(
    access,
    first,
    access.rule === "relative" || access.rule === "namespaceOnly" ? access.frame.namespace : "::",
  );
  if (second !== undefined) {
    return [
      say`${lacks}, so Tcl ${dialect} tries ${GLOBAL} too.`,
      say`${lacking(access, second, "::")} either.`,
    ];
  }
  if (!found || (found.absent && found.place.namespace === first)) return [say`${lacks}.`];
  return [say`${lacks}, so Tcl ${dialect} tries ${GLOBAL} too, which Tcl 9.0 would not.`];
}

/** The rule for names that `access` stands for, none of which has a qualifier. */
export function unqualified(names: string[], access: Access, facts: Facts): Sentence {
  const { id, kind, namespace } = access.frame;
  const here = mention(access.frame);
  const subject = say`${listOf(names.map(code))} ${names.length > 1 ? "have" : "has"} no qualifier`;
  if (kind === "global")
    return say`${subject} and frame #0 is the top level, so Tcl looks in ${GLOBAL}.`;
  if (kind === "namespace")
    return say`${subject} and ${here} has no locals, so Tcl looks in its namespace, ${code(namespace)}.`;
  return id === facts.frame.id && !facts.moved
    ? say`${subject} and a ${kind} is running, so Tcl looks in ${here}.`
    : say`${subject} and ${here} belongs to a ${kind}, so Tcl looks in that frame.`;
}

function rule(access: Access, facts: Facts, making?: LinkFacts): Sentence {
  const name = code(access.name);
  const { namespace } = access.frame;
  switch (access.rule) {
    case "local":
    case "namespace":
      return unqualified([access.name], access, facts);
    case "relative":
      return say`${name} has a qualifier but no leading ${code("::")}, so Tcl starts from the current namespace, ${code(namespace)}.`;
    case "absolute":
      return say`${name} starts with ${code("::")}, so Tcl starts from the global namespace, whichever frame is running.`;
    case "globalOnly":
      return say`${restriction(facts, making, "TCL_GLOBAL_ONLY")} Tcl looks for ${name} only ${access.name.includes("::") ? "from" : "in"} ${GLOBAL}.`;
    case "namespaceOnly": {
      if (access.name.startsWith("::")) return rule({ ...access, rule: "absolute" }, facts);
      const start = splitName(access.name).qualifier
        ? undefined
        : (access.found?.place.namespace ?? access.missed[0]);
      const where = start ? say`in the namespace ${code(start)}` : say`from one namespace`;
      return say`${restriction(facts, making, "TCL_NAMESPACE_ONLY")} Tcl looks for ${name} only ${where}.`;
    }
  }
}

function restriction(
  { action, command }: Facts,
  making: LinkFacts | undefined,
  flag: string,
): Sentence {
  if (action?.kind === "host") return say`With ${code(flag)},`;
  return say`For ${code(making?.madeBy ?? command?.text.split(/\s/, 1)[0] ?? "")},`;
}

/** `namespace` is null where the name's qualifiers led nowhere from `start`. */
function lacking({ name, early }: Access, namespace: string | null, start: string): Sentence {
  const { qualifier, tail } = splitName(name);
  if (namespace !== null)
    return say`${code(namespace)} ${early ? "had" : "has"} no variable ${code(tail)}`;
  return say`There is no namespace ${code(qualifier.startsWith("::") ? qualifier : qualified(start, qualifier))}`;
}
