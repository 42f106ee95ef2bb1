import { expect, onTestFinished, test } from "vitest";
import { scratchTree } from "../../web/test/support/tree.js";
import { packTcllib } from "../lib/tcllib.js";

test("a module is packed with its scripts and data, under a name that changes with them", () => {
  const tree = scratchTree({
    "a/pkgIndex.tcl": "# a",
    "a/a.tcl": "é",
    "a/msgs/de.msg": Buffer.from([0xe9]),
    ...Object.fromEntries(["a.man", "a.test", "a.c", "tests/b.tcl"].map((it) => [`a/${it}`, ""])),
    "b/pkgIndex.tcl": "# b",
    "devtools/no-index.tcl": "",
  });
  onTestFinished(tree.remove);
  const pack = () => {
    const { files, hashedIndex } = packTcllib(tree.path);
    return { files, hashedIndex, ...JSON.parse(files.get(hashedIndex)).modules };
  };
  const before = pack();
  expect([...before.files.keys()]).toEqual([before.a.url, before.b.url, before.hashedIndex]);
  expect(before.a.index).toBe("# a");
  expect(before.a.sizes).toEqual({ "a.tcl": 2, "msgs/de.msg": 1, "pkgIndex.tcl": 3 });
  const contents = JSON.parse(before.files.get(before.a.url));
  expect(contents).toEqual({ "a.tcl": "é", "msgs/de.msg": { base64: "6Q==" } });

  tree.write({ "a/a.tcl": "è" });
  const after = pack();
  expect(after.a.url).not.toBe(before.a.url);
  expect(after.hashedIndex).not.toBe(before.hashedIndex);
  expect(after.b).toEqual(before.b);
});
