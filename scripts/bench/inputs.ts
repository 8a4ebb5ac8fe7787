/** The descriptions that the benchmarks run on. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeYaml } from "../../src/description/text/write.ts";
import { directoryFile, exampleFile, gitHubFile } from "../real_descriptions.ts";
import { WORK } from "./measure.ts";

export const INPUTS: Readonly<Record<string, () => string | Promise<string>>> = {
  "petstore": () => exampleFile("3.0/json/petstore.json"),
  "stripe": () => directoryFile("stripe.com.json"),
  "github": gitHubFile,
  "graph": () => directoryFile("microsoft.com/graph.json"),
  "graph-yaml": async () => {
    const path = join(WORK, "graph.yaml");
    if (!existsSync(path)) writeFileSync(path, await writeYaml(JSON.parse(readFileSync(await INPUTS.graph(), "utf8"))));
    return path;
  },
  "graph-beta": () => directoryFile("microsoft.com/graph-beta.json"),
};

/** A description with `count` renamed copies of another's paths and components. Gives its path. */
export function multiplied(source: string, count: number): string {
  const text = JSON.stringify(JSON.parse(readFileSync(source, "utf8")));
  const whole = JSON.parse(text);
  whole.paths = {};
  const sections = Object.keys(whole.components).filter((section) => section !== "securitySchemes");
  for (const section of sections) whole.components[section] = {};
  for (let index = 0; index < count; index++) {
    const prefix = `copy${index}`;
    const copy = JSON.parse(text.replace(/"#\/components\/\w+\/|"operationId":"/g, `$&${prefix}-`));
    for (const [path, item] of Object.entries(copy.paths)) whole.paths[`/${prefix}${path}`] = item;
    for (const section of sections) {
      for (const [name, component] of Object.entries(copy.components[section])) {
        whole.components[section][`${prefix}-${name}`] = component;
      }
    }
  }
  const path = join(WORK, `times-${count}.json`);
  writeFileSync(path, JSON.stringify(whole));
  return path;
}
