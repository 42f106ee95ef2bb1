// A lookup found no value, yet a variable of that name has one somewhere else.
import type { Access, Facts, Place } from "../generated/data.js";
import { notShared } from "./interpreters.js";
import { onLine, place, placeName, qualified, splitName } from "./names.js";
import { code, listOf, type Sentence, say } from "./sentence.js";

export function namesakes(access: Access, facts: Facts): Sentence[] {
  const isCreated = Boolean(access.wrote || access.madeArray || access.declared);
  // Procs reuse the names of each other's locals all the time, and mean nothing by it.
  const isDirect = access.purpose !== "target" && access.links.length === 0;
  const isNear = ({ namespace }: Place) =>
    namespace === "::" || namespace === access.frame.namespace;
  const others = isCreated && isDirect ? access.elsewhere.filter(isNear) : access.elsewhere;
  const [first] = others;
  if (!first || access.read) return [];
  if (first.interpreter !== access.frame.interpreter) return [notShared(first, place(first))];
  const listed = listOf(others.map(place));
  if (access.links.some((link) => link.broken)) {
    return [
      say`${listed} has been made again, but that does not mend the link: make the link again too.`,
    ];
  }
  const sentence = isCreated
    ? say`It is not the same variable as ${listed}.`
    : say`${others.length > 1 ? "Variables of that name do" : "A variable of that name does"} exist: ${listed}.`;
  const way = isDirect ? wayTo(others.find(isNear) ?? first, access, facts) : undefined;
  return [way ? say`${sentence} ${way}` : sentence];
}

/** The variable, or a local of its name, did have a value earlier. */
export function formerly({ former, elsewhere }: Access): Sentence[] {
  if (!former) return [];
  const name = code(placeName(former.place));
  if (!former.frame)
    return [say`${name} was unset${onLine(former.line)}${former.line === null ? " earlier" : ""}.`];
  if (elsewhere.length > 0) return [];
  const call = former.line === null ? "an earlier call" : say`the call${onLine(former.line)}`;
  return [
    say`There was a local ${name} in ${code(former.frame.name)}, but it went when ${call} ended.`,
  ];
}

function wayTo(other: Place, access: Access, { dialect, method }: Facts): Sentence | undefined {
  const { namespace, name } = other;
  if (namespace === undefined) {
    return other.level !== undefined && other.level < access.frame.level && access.rule === "local"
      ? say`A caller's variables are out of reach without ${code("upvar")}.`
      : undefined;
  }
  const fullName = code(placeName(other));
  if (access.rule === "local" && method && namespace === access.frame.namespace) {
    const definer = method.class ? code(method.class) : "the object itself";
    return say`This method reaches that one after ${code(`my variable ${name}`)}, or if ${definer} declares it. What another class declares does not count, even a superclass.`;
  }
  if (access.rule === "local") {
    const command =
      namespace === "::" ? "global" : namespace === access.frame.namespace ? "variable" : undefined;
    const byCommand = command ? say`after ${code(`${command} ${name}`)}, or ` : "";
    return say`A ${access.frame.kind} reaches that one ${byCommand}by the name ${fullName}.`;
  }
  const { qualifier } = splitName(access.name);
  const wouldFallBack =
    (access.rule === "namespace" || access.rule === "relative") &&
    namespace === qualified("::", qualifier);
  return dialect === "9.0" && wouldFallBack
    ? say`Tcl 8.6 would have gone on to the global namespace and found it. In Tcl 9.0, write ${fullName}.`
    : undefined;
}
