/** A card for each example. One element, out of sight, draws their pictures in turn. */
import "tclscope/element";
import { byId, create } from "../dom.js";
import { type Example, exampleNamed, examples } from "../examples.js";
import { libraries } from "../libraries.js";

export function setUpGallery(): void {
  const pictures = new Map<string, HTMLImageElement>();
  const card = ({ name, title, detail }: Example) => {
    const picture = create("img", { alt: "" });
    pictures.set(name, picture);
    const link = create(
      "a",
      { href: `./#example=${name}` },
      create("div", { className: "picture" }, picture),
      create("strong", {}, title),
      create("small", {}, detail),
    );
    return create("li", {}, link);
  };
  for (const group of new Set(examples.map((example) => example.group))) {
    const cards = examples.filter((example) => example.group === group).map(card);
    byId("gallery").append(create("h2", {}, group), create("ul", { className: "cards" }, ...cards));
  }

  let drawing = draw(pictures);
  new MutationObserver(() => {
    drawing = drawing.then(() => draw(pictures));
  }).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}

async function draw(pictures: Map<string, HTMLImageElement>): Promise<void> {
  const scope = create("tcl-scope", {
    className: "easel",
    panes: "frames namespaces",
    inert: true,
    libraries,
  });
  scope.setAttribute("hints", "off");
  document.body.append(scope);
  try {
    await document.fonts.ready;
    for (const [name, picture] of pictures) {
      scope.setState(exampleNamed(name));
      await scope.settled;
      picture.src = `data:image/svg+xml,${encodeURIComponent(scope.exportSvg())}`;
    }
  } catch {
    // The cards work without their pictures, and the playground says what is wrong with the engine.
  } finally {
    scope.remove();
  }
}
