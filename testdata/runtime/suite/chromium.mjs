/** Runs the bundled cases in a page of the server's first origin, and prints their report. */
import { readFileSync } from "node:fs";
import process from "node:process";

const [playwright, executablePath, bundle, ...origins] = process.argv.slice(2);
const { chromium } = await import(playwright);
const browser = await chromium.launch({ executablePath, args: ["--js-flags=--expose-gc"] });
try {
  const page = await browser.newPage();
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(`Uncaught: ${error.stack}`));
  await page.goto(origins[0]);
  const report = await page.evaluate(async ([source, origins]) => {
    const { runCases } = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    return await runCases(origins);
  }, [readFileSync(bundle, "utf8"), origins]);
  console.log(JSON.stringify({ ...report, failed: [...report.failed, ...uncaught] }));
} finally {
  await browser.close();
}
