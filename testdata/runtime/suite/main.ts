import process from "node:process";
import { runCases } from "./cases.ts";

const report = await runCases(process.argv.slice(2));
console.log(JSON.stringify(report));
// Otherwise the process must end by itself, and without an unhandled rejection.
if (report.failed.length > 0) process.exit();
