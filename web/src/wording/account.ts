// How one name was resolved: the rule, the places tried, each link, and what was there.
import type { Access, Facts, Found, LinkFacts } from "../generated/data.js";
import { endOf, hasEffect, untold } from "./effects.js";
import { mention } from "./frame-mentions.js";
import { interpreterTeller, lookedUpAbroad } from "./interpreters.js";
import { frame, onLine, place, placeName, spelled, value } from "./names.js";
import { formerly, namesakes } from "./namesakes.js";
import { ruleOf, searchOf, unqualified } from "./rules.js";
import { type Account, code, listOf, type Sentence, say } from "./sentence.js";

const MOST_ACCOUNTS = 4;

/** Reading a variable that is just where it seems to be is told only if nothing else happened. */
export function accountsOf(facts: Facts): Account[] {
  // The declaration behind a link is told as part of that link.
  const linked = new Set(facts.accesses.map((access) => access.linked?.to.id));
  const accesses = untold(facts).filter(
    (access) => access.purpose !== "declare" || !linked.has(endOf(access)?.place.id),
  );
  const ranked = accesses.toSorted((a, b) => interest(b) - interest(a));
  const notable = ranked.filter((access) => interest(access) > 0);
  const isFirstOfName = (access: Access, position: number, all: Access[]) =>
    all.findIndex((other) => other.name === access.name && other.frame.id === access.frame.id) ===
    position;
  const plain = ranked.filter(({ frame }) => frame.id === ranked[0]?.frame.id);
  if (notable.length === 0 && plain.length > 1) return [plainReads(plain, facts)];
  return (notable.length ? notable : ranked)
    .filter(isFirstOfName)
    .slice(0, MOST_ACCOUNTS)
    .map((access) => ({
      name: spelled(access),
      reasons: [
        ...lookedUpAbroad(access, facts),
        ...reasons(access, facts).map(interpreterTeller(access.frame.interpreter)),
      ],
    }));
}

/** Several names that one rule led straight to. */
function plainReads(accesses: Access[], facts: Facts): Account {
  const told = accesses.slice(0, MOST_ACCOUNTS);
  const names = [...new Set(told.map(({ name }) => name))];
  const reads = told.flatMap((access) =>
    access.read ? [say`${value(access.read)} from ${code(spelled(access))}`] : [],
  );
  if (accesses.length > told.length) reads.push(say`more`);
  const rules = told.slice(0, 1).map((access) => unqualified(names, access, facts));
  return { name: names.join(", "), reasons: [...rules, say`There it reads ${listOf(reads)}.`] };
}

function interest(access: Access): number {
  if (access.failure && access.purpose !== "check") return 3;
  if (hasEffect(access)) return 2;
  const isPlain = access.read && access.links.length === 0 && access.missed.length === 0;
  return isPlain && (access.rule === "local" || access.rule === "namespace") ? 0 : 1;
}

function reasons(access: Access, facts: Facts): Sentence[] {
  const { linked } = access;
  if (!linked) return lookup(access, facts);
  const was = access.found?.kind === "link" ? "now points at" : "stands for";
  const alias =
    linked.from.namespace === undefined
      ? say`${code(access.name)} in ${frame(access.frame)}`
      : place(linked.from);
  const made = say`${alias} ${was} ${place(linked.to)}: reading, writing or unsetting it acts on that.`;
  return linked.origin ? [...lookup(linked.origin, facts, linked), made] : [made];
}

/** With `making`, the lookup is of the target of that link. */
function lookup(access: Access, facts: Facts, making?: LinkFacts): Sentence[] {
  return [
    ...ruleOf(access, facts, making),
    ...searchOf(access, facts),
    ...access.links.flatMap((link, position) => followed(link, position === 0)),
    ...outcome(access),
    ...formerly(access),
    ...namesakes(access, facts),
  ];
}

function followed(link: LinkFacts, isFirst: boolean): Sentence[] {
  const { origin } = link;
  const target = origin?.links.length
    ? say`${code(spelled(origin))} in ${mention(origin.frame)}`
    : place(link.to);
  const subject = isFirst ? "There it is" : "That has since become";
  const sentences = [
    say`${subject} a link, made by ${maker(link)}${onLine(link.line)}, to ${target}.`,
    ...earlierLinks(origin),
  ];
  if (link.broken) {
    const what =
      link.to.index !== undefined
        ? "array has been unset"
        : link.to.namespace
          ? "namespace has been deleted"
          : "frame has ended";
    sentences.push(say`Its ${what} since, so the link is broken.`);
  }
  return sentences;
}

function maker({ madeBy }: LinkFacts): Sentence {
  return madeBy === "declared" ? say`the ${code("variable")} declaration` : [code(madeBy)];
}

/** A link skips any link that it was made through, so this is how things stood at that time. */
function earlierLinks(origin: Access | null): Sentence[] {
  const [link] = origin?.links ?? [];
  if (!origin || !link) return [];
  const further = link.origin?.links.length ? link.origin : null;
  const target = further
    ? say`${code(spelled(further))} in ${mention(further.frame)}`
    : place(link.to);
  const made = link.line === null ? say` by ${maker(link)}` : onLine(link.line);
  return [
    say`In ${mention(origin.frame)}, ${code(origin.name)} was itself a link to ${target}, made${made}.`,
    ...earlierLinks(further),
  ];
}

function outcome(access: Access): Sentence[] {
  const { found, target, element, index, failure } = access;
  const whole = target ?? found;
  if (access.links.some((link) => link.broken)) return [];
  if (!whole) return access.rule === "local" ? [say`That frame has no ${code(access.name)}.`] : [];
  if (access.purpose === "alias") {
    return failure && whole.kind !== "undefined" && whole.kind !== "link"
      ? [say`It already has a value there, and only a new name or a link can be made a link.`]
      : [];
  }
  if (whole.kind === "undefined") return withoutValue(access, whole);
  const name = place(whole.place);
  if (index !== null && whole.kind === "scalar")
    return [say`${name} is a scalar, so it has no elements.`];
  if (index !== null) return [ofElement(access, name, element)];
  if (whole.kind === "array") {
    return [
      access.fault === "isArray"
        ? say`${name} is an array, so it takes an index.`
        : target
          ? say`${name} is an array.`
          : say`There it finds the array ${code(placeName(whole.place))}.`,
    ];
  }
  const held = access.wrote || access.purpose === "unset" ? null : access.read;
  if (target) return held ? [say`Tcl reads ${value(held)} from ${name}.`] : [];
  const what = whole.argument
    ? say`the argument ${code(whole.place.name)}`
    : code(placeName(whole.place));
  return [
    held ? say`There it finds ${what}, and reads ${value(held)}.` : say`There it finds ${what}.`,
  ];
}

function withoutValue(access: Access, whole: Found): Sentence[] {
  const name = place(whole.place);
  const isCreated = access.wrote || access.madeArray;
  const becomes = access.madeArray ? "an array" : "a variable";
  if (!whole.absent || access.target) {
    const why = whole.declared ? say`is declared, but has no value` : say`has no value`;
    const supplied = access.read ?? (access.wrote ? null : access.now);
    if (supplied && access.purpose !== "trace")
      return [say`${name} had no value until a read trace gave it ${value(supplied)}.`];
    if (access.madeArray) return [say`${name} had no value, and becomes an array.`];
    return [isCreated ? say`${name} had no value until now.` : say`${name} ${why}.`];
  }
  if (access.rule !== "local") {
    if (access.declared && !isCreated)
      return [say`So ${code(placeName(whole.place))} is declared.`];
    if (isCreated)
      return [
        say`So ${code(placeName(whole.place))} is created${access.madeArray ? " as an array" : ""}.`,
      ];
    return access.purpose === "target"
      ? [say`A link may point at a variable that does not exist yet.`]
      : [];
  }
  const lacks = say`That frame has no ${code(access.name)}`;
  if (isCreated)
    return [
      say`That frame had no ${code(access.name)}, so it becomes ${becomes} there, which lasts until the call returns.`,
    ];
  return [
    access.purpose === "target"
      ? say`${lacks} yet. Setting the link will create it there.`
      : say`${lacks}.`,
  ];
}

function ofElement(access: Access, array: Sentence, element: Found | null): Sentence {
  const index = code(access.index ?? "");
  if (element && element.kind !== "undefined") {
    const held = access.read && !access.wrote ? say`, which gave ${value(access.read)}` : "";
    return say`The array ${array} has the element ${index}${held}.`;
  }
  if (access.wrote) return say`The array ${array} had no element ${index}, so it is added.`;
  const supplied = access.read ?? access.now;
  if (supplied)
    return say`The array ${array} had no element ${index}, but a trace or its default gave ${value(supplied)}.`;
  return say`The array ${array} has no element ${index}.`;
}
