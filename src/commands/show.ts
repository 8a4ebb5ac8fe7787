import type { Command } from "commander";
import { formatStored } from "../output/stored_json.ts";
import { defineCommand } from "./command.ts";
import { indexOptions, type InspectFlags, loadFromFlags } from "./inspect.ts";
import { toggle, wholeNumber } from "./options.ts";
import { drawTree, pathTree } from "./path_tree.ts";
import { sourceOptions } from "./source_flags.ts";
import { counted } from "./terminal.ts";

const DEFAULT_DEPTH = 5;
/** Drawing and `JSON.stringify` recurse once for each segment. */
const DEEPEST = 500;

export function showCommand(): Command {
  return defineCommand<InspectFlags & { maxDepth?: number; json?: boolean }>({
    name: "show",
    summary: "Show the tree of paths and methods that the patterns keep",
    options: [
      wholeNumber(
        "--m-d, --max-depth <depth>",
        `How many segments to show (default: ${DEFAULT_DEPTH}; all with --json)`,
      ),
      toggle("--json", "Print the tree as JSON"),
      ...sourceOptions(),
      ...indexOptions(),
    ],
    examples: [`apigen show -d openapi.yaml -i "/pets/**"`, "apigen show -k github.com --max-depth 2"],
    async run(flags, terminal): Promise<void> {
      const compilation = await loadFromFlags(flags, terminal);
      const operations = compilation.select();
      compilation.settle();
      const tree = pathTree(operations, Math.min(flags.maxDepth ?? (flags.json ? DEEPEST : DEFAULT_DEPTH), DEEPEST));
      if (flags.json) return terminal.data(formatStored(tree));
      terminal.print(drawTree(tree));
      const all = compilation.description.operations.length;
      terminal.aside(`${operations.length === all ? "" : `${operations.length} of `}${counted(all, "operation")}`);
    },
  });
}
