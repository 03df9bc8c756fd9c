// Usage: node draw.mjs NODE-FOLDER PACKAGE FILE.dot ...
// Lays each file out with the Graphviz in that npm package, and writes FILE.dot.PACKAGE.svg.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [folder, name, ...files] = process.argv.slice(2);
const viz = createRequire(resolve(folder, "package.json"))(name);
let engine = await viz.instance();
console.log(`Graphviz ${viz.graphvizVersion}: ${files.length} files`);
for (const file of files) {
  try {
    const result = engine.render(readFileSync(file, "utf8"), { format: "svg" });
    const errors = result.errors.filter((error) => error.level !== "warning");
    if (result.status !== "success" || errors.length > 0) throw new Error(JSON.stringify(result.errors));
    writeFileSync(`${file}.${name}.svg`, result.output);
  } catch (error) {
    console.error(`${file}: ${error}`);
    process.exitCode = 1;
    engine = await viz.instance(); // a crash leaves the old one unusable
  }
}
