// What `web/measure` prints. No time is asserted, but the answers must agree.

import type { Browser } from "@playwright/test";
import { type Outcome, openEngine, runNatively } from "./support/engines";
import { expect, test } from "./support/shell";

const VISITS = 5;
const RUNS = 3;

/** Throughput is in bytes a second, and latency in milliseconds. */
const LINES = {
  "From localhost": { downloadThroughput: -1, latency: 0 },
  "10 Mbit/s, 50 ms": { downloadThroughput: 10e6 / 8, latency: 50 },
};

/** Each binds `A` in a timed statement, and then prints all or a telling part of it. */
const TASKS = {
  "Katsura, 10 variables, modulo 1073741827": basis("GF(1073741827)[x1..x10]", "katsura"),
  "Cyclic 8 modulo 1073741827": basis("GF(1073741827)[x1..x8]", "cyclic"),
  "Katsura, 9 variables, over ℚ": basis("QQ[x1..x9]", "katsura"),
  "Cyclic 7 over ℚ": basis("QQ[x1..x7]", "cyclic"),
  "Katsura, 7 variables, lex over ℚ": basis("QQ[x1..x7] lex", "katsura"),
  "Katsura, 8 variables, solved": "ring QQ[x1..x8]; time A = solve katsura(); print A",
  "Factors of f(f + 1), f = (1 + x + y + z + t)¹⁰ + 1":
    "ring QQ[x, y, z, t]; f = (1 + x + y + z + t)^10 + 1; time A = factor f*(f + 1); print A",
};

function basis(ring: string, family: string): string {
  return `ring ${ring}; time A = gb ${family}(); print [lm(g) for g in A], A[len(A)]`;
}

/** The seconds from asking for the page, with nothing cached, to the first example's result. */
async function firstVisit(browser: Browser, address: string, line: { latency: number }) {
  const page = await browser.newPage();
  const tools = await page.context().newCDPSession(page);
  const unlimited = { offline: false, uploadThroughput: -1, downloadThroughput: -1 };
  await tools.send("Network.enable");
  await tools.send("Network.emulateNetworkConditions", { ...unlimited, ...line });
  await page.goto(address, { waitUntil: "domcontentloaded" });
  await page.getByRole("button", { name: "Try it" }).dispatchEvent("click");
  const milliseconds = await page.waitForFunction(
    () => document.querySelector(".entry[data-state=done]") && performance.now(),
  );
  const seconds = Number(await milliseconds.jsonValue()) / 1000;
  await page.close();
  return seconds;
}

test("first answer", async ({ browser, address }) => {
  const rows = [`| First answer | Median of ${VISITS} |`, "|---|--:|"];
  for (const [name, line] of Object.entries(LINES)) {
    const times = [];
    for (let visit = 0; visit < VISITS; visit++) {
      times.push(await firstVisit(browser, address, line));
    }
    const median = times.sort((a, b) => a - b)[Math.floor(VISITS / 2)];
    rows.push(`| ${name} | ${median?.toFixed(2)} s |`);
  }
  console.log(`\nChromium ${browser.version()}\n\n${rows.join("\n")}`);
});

function split({ lines, error }: Outcome) {
  expect(error).toBeUndefined();
  const [time, ...answer] = lines;
  expect(time?.type).toBe("time");
  return { seconds: Number(time?.value), answer };
}

test("speed", async ({ shell }) => {
  const run = await openEngine(shell);
  const rows = ["| Task | Native | Page, first | Page, best | Ratio |", "|---|--:|--:|--:|--:|"];
  const ratios = [];
  for (const [name, script] of Object.entries(TASKS)) {
    await shell.reload();
    const inPage = [];
    const natively = [];
    for (let count = 0; count < RUNS; count++) {
      const own = split(await run(script));
      const other = split(await runNatively(script));
      expect(own.answer, name).toEqual(other.answer);
      inPage.push(own.seconds);
      natively.push(other.seconds);
    }
    const times = [Math.min(...natively), inPage[0], Math.min(...inPage)];
    const ratio = Math.min(...inPage) / Math.min(...natively);
    const cells = times.map((seconds) => `${seconds?.toFixed(2)} s`);
    rows.push(`| ${name} | ${cells.join(" | ")} | ${ratio.toFixed(1)} |`);
    ratios.push(ratio);
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(`\n${rows.join("\n")}\n| Geometric mean | | | | ${mean.toFixed(1)} |`);
});
