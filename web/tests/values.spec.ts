// The engine in the browser gives what the native program gives.

import { type Outcome, openEngine, type Run, runNatively } from "./support/engines";
import { expect, test } from "./support/shell";
import { examples, paths, read } from "./support/sources";

/** An outcome without its readings of the clock. */
function timeless({ lines, error }: Outcome): unknown {
  const untimed = lines.filter(({ type }) => type !== "time");
  const text = JSON.stringify(untimed, (key, value) => (key === "seconds" ? 0 : value));
  return { lines: JSON.parse(text), error };
}

async function compare(run: Run, script: string, seed?: string): Promise<Outcome> {
  const [own, expected] = await Promise.all([run(script, seed), runNatively(script, seed)]);
  // The browser's stack may run out before the language's limit is reached.
  if (expected.error?.includes("nested") && own.error?.includes("call stack")) {
    own.error = expected.error;
  }
  expect.soft(timeless(own), script.slice(0, 300)).toEqual(timeless(expected));
  return expected;
}

for (const folder of ["scripts", "tests/acceptance"]) {
  test(`the scripts in ${folder}`, async ({ shell }) => {
    const run = await openEngine(shell);
    for (const path of paths(folder, ".gbs")) {
      await test.step(path, async () => {
        expect((await compare(run, read(path))).error).toBeUndefined();
      });
    }
  });
}

test("the tables of errors and messages", async ({ shell }) => {
  const run = await openEngine(shell);
  const tables = paths("tests/acceptance", ".tsv").map(read);
  const rows = tables.flatMap((table) => table.trimEnd().split("\n").slice(1));
  // The page's files have no folders, so none can be missing.
  for (const row of rows.filter((row) => !row.includes("no/such/folder"))) {
    await compare(run, row.split("\t").slice(2).join("\t"));
  }
});

test("the examples of the manual", async ({ shell }) => {
  const run = await openEngine(shell);
  for (const script of paths("docs", ".md").flatMap(examples)) {
    await compare(run, script);
  }
});

test("seeded choices", async ({ shell }) => {
  const run = await openEngine(shell);
  const script = `
    ring QQ[x, y, z] deglex
    f = random_polynomial(degree=4, terms=6); g = random_polynomial(degree=3, terms=5)
    f; factor f*g; gcd(f*g, f*(g + 1))
    random_polynomial(degree=1000000, terms=3)
    ring GF(2)[x, y]
    I = random_ideal(generators=2, degree=3, additions=2)
    I; primary_decomposition I`;
  const drawn = new Set<string>();
  for (const seed of ["ann", "Zoë", "7", "4294967303"]) {
    const { lines, error } = await compare(run, script, seed);
    expect(error).toBeUndefined();
    drawn.add(JSON.stringify(lines));
    await compare(run, read("scripts/lecture/exercise-sheet.gbs"), seed);
  }
  expect(drawn.size).toBe(4);
});

test("the routes for large input", async ({ shell }) => {
  const run = await openEngine(shell);
  for (const script of [
    "ring GF(2147483647)[x1..x7]; gb katsura()",
    "ring GF(32003)[x1..x6]; G = gb cyclic(); G; stats G",
    "ring QQ[x1..x6]; G = gb katsura(); G; stats G",
    "ring QQ[x1..x5] lex; gb katsura()",
    "ring QQ[x1..x5]; solve(katsura(), digits=40)",
    "ring GF(2^61 - 1)[x1..x4]; gb katsura()",
    "ring GF(32003)[x1..x5]; resolution <x1*x2 - x3^2, x2*x4 - x5^2, x1^3 + x4^3, x3*x4*x5>",
    "ring QQ[x]; factor x^105 - 1; factor product([x^3 - i for i in 1..12])",
  ]) {
    expect((await compare(run, script)).error, script).toBeUndefined();
  }
});

/** Each has a count, a degree or an index at or past 2^32, which a 32-bit size would wrap. */
const PAST_32_BITS = [
  "[10, 20][2^32 + 1]",
  "len(1..2^32 + 2)",
  "1^(2^32); (-1)^(2^32 + 1); 2^(2^32 + 1)",
  "x^(2^32 + 2)",
  "f = (xyz)^(2^31 - 1); deg f; lt(f + x^5)",
  "e = 2^31 - 1; degree <x^e, y^e, z^e>",
  "e = 2^16; dim <x^e, y^e, z>; degree <x^e, y^e, z>; hilbert <x^e, y^e>",
  "e = 2^16; standard_monomials <x^e, y^e, z>",
  "e = 2^31 - 1; gb <x^e*y^e - z, z^2>",
  "e = 2^31 - 1; gcd((xyz)^e, x^e*y^3); factor (xyz)^e",
  "e = 2^30; gcd(x^e*y^e*z^e + x, x^e*y^e*z^e + y)",
  "random_polynomial(degree=3, terms=2^32 + 2)",
  "decimal(1/3, digits=2^32 + 5)",
  "identity(2^32 + 2)",
  "ring QQ[x1..x4294967298]",
  "ring GF(4294967311)[x]; (x + 2^32)^3; factor x^2 - 4",
  "ring GF(7)[x]; 3^(2^32 + 1)*x",
  "n = 2^(5*10^6) + 1; f = (n*x + y/n + 1)*(x - 1); len f; lc(nf(x^2, <x - n>)) == n^2",
  "n = 2^(10^7); len([n*x + 1, n*y]); n mod 1000003",
];

test("sizes past 32 bits", async ({ shell }) => {
  const run = await openEngine(shell);
  for (const script of PAST_32_BITS) {
    await compare(run, `ring QQ[x, y, z]\n${script}`);
  }
});
