import type { OperationEntry } from "../description/description.ts";
import { counted } from "./terminal.ts";

/** A node of the path tree, as `show --json` prints it. */
export interface PathNode {
  /** Empty for the root, and for the end of a path that closes with a slash. */
  readonly segment: string;
  readonly path: string;
  readonly methods: string[];
  readonly children: PathNode[];
  /** How many operations further down were left out. */
  hidden?: number;
}

/** Keeps the description's order. */
export function pathTree(operations: readonly OperationEntry[], maxDepth: number): PathNode {
  const root: PathNode = { segment: "", path: "/", methods: [], children: [] };
  const nodes = new Map<string, PathNode>();
  for (const { path, method } of operations) {
    const segments = path === "/" ? [] : path.replace(/^\//, "").split("/");
    let node = root;
    for (const segment of segments.slice(0, maxDepth)) {
      const childPath = `${node === root ? "" : node.path}/${segment}`;
      const child = nodes.get(childPath) ?? { segment, path: childPath, methods: [], children: [] };
      if (!nodes.has(childPath)) node.children.push(child);
      nodes.set(childPath, child);
      node = child;
    }
    if (segments.length > maxDepth) node.hidden = (node.hidden ?? 0) + 1;
    else node.methods.push(method);
  }
  return root;
}

export function drawTree(root: PathNode): string {
  const lines: string[] = [];
  function draw(node: PathNode, branch: string, indent: string): void {
    const hidden = node.hidden === undefined ? "" : `… ${counted(node.hidden, "operation")} deeper`;
    lines.push(
      [branch + (node.segment || "/"), node.methods.join(" "), hidden].filter((part) => part !== "").join("  "),
    );
    for (const [index, child] of node.children.entries()) {
      const isLast = index === node.children.length - 1;
      draw(child, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
    }
  }
  draw(root, "", "");
  return lines.join("\n");
}
