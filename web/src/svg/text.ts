import { create, plainColor, withText } from "./markup.js";

/** `textLength` holds each run of text to its measured width, whatever font the viewer has. */
export function copyText(node: Text, style: CSSStyleDeclaration, isStruck: boolean): Element[] {
  return runsOf(node).map(({ text, left, right, middle }) => {
    const run = create("text", {
      x: left,
      y: middle + Number.parseFloat(style.fontSize) * 0.35,
      textLength: right - left,
      lengthAdjust: "spacingAndGlyphs",
      fill: plainColor(style.color),
      "font-family": style.fontFamily,
      "font-size": style.fontSize,
      "font-style": style.fontStyle,
      "font-weight": style.fontWeight,
      "letter-spacing": style.letterSpacing,
      "text-decoration": isStruck ? "line-through" : "none",
    });
    run.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    return withText(run, style.textTransform === "uppercase" ? text.toUpperCase() : text);
  });
}

/** Characters that lie side by side on one line. */
interface Run {
  text: string;
  left: number;
  right: number;
  middle: number;
}

/** A run ends where the text wraps, and at a tab, which SVG would draw as narrow as a space. */
function runsOf(node: Text): Run[] {
  const runs: Run[] = [];
  const range = document.createRange();
  let run: Run | undefined;
  let offset = 0;
  for (const character of node.data) {
    range.setStart(node, offset);
    offset += character.length;
    range.setEnd(node, offset);
    const box = [...range.getClientRects()].findLast(({ width }) => width > 0);
    if (!box) {
      // Collapsed space has no width. Nor has an accent or a joiner, which belongs to its letter.
      if (run && /\S/.test(character)) run.text += character;
      continue;
    }
    const { left, right, top, height } = box;
    const middle = top + height / 2;
    if (/[^\S \n]/.test(character)) {
      run = undefined;
    } else if (run && Math.abs(run.middle - middle) < height / 2) {
      run.text += character;
      run.left = Math.min(run.left, left);
      run.right = Math.max(run.right, right);
    } else {
      run = { text: character, left, right, middle };
      runs.push(run);
    }
  }
  return runs.filter(({ text }) => text.trim() !== "");
}
