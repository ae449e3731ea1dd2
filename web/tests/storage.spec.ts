// What earlier and later releases have stored, and a browser or a host that lets the page down.

import type { Page } from "@playwright/test";
import type { Work } from "../src/storage/format";
import { expect, test } from "./support/shell";
import { read } from "./support/sources";

/** The first page stored this, and made the link. Neither may be edited. */
const FORMAT_1: Work[] = JSON.parse(read("web/tests/format-1.json"));
const FIRST_LINK =
  "#name=Old+sheet&sheet=H4sIAAAAAAAAAyvKzEtXCAyMrojlSizOVijQUVDyLc0pySzIqVTILy1RUNGoUNBWMNSM" +
  "M1LRU9JRyM1PSc2xhYsBBRKLsottjbgACli87EgAAAA";

/** Puts work into the page's database. A file's text becomes the blob that it was. */
function store(page: Page, all: unknown[]): Promise<unknown> {
  return page.evaluate(async (json) => {
    const isFile = (key: string, value: unknown) => key === "contents" && typeof value === "string";
    const all = JSON.parse(json, (key, value) => (isFile(key, value) ? new Blob([value]) : value));
    const request = indexedDB.open("gbs");
    await new Promise((done) => request.addEventListener("success", done));
    const transaction = request.result.transaction(["summaries", "contents"], "readwrite");
    for (const { summary, contents } of all) {
      transaction.objectStore("summaries").put(summary, summary.id);
      transaction.objectStore("contents").put(contents, summary.id);
    }
    await new Promise((done) => transaction.addEventListener("complete", done));
  }, JSON.stringify(all));
}

test("work in the first format opens", async ({ shell, page }) => {
  await shell.open();
  await store(page, FORMAT_1);
  await shell.reload();
  await shell.button("Old session").click();
  await expect(page.getByRole("table")).toHaveCount(1);
  await expect(page.locator(".error")).toHaveCount(1);
  await expect(shell.prompt).toHaveValue("a draft");
  expect(await shell.valueOf("nf twice(y^2), G")).toBe("x");
  expect((await shell.download(shell.button("note.txt"))).text).toBe("x\n");
  await shell.button("Old sheet").click();
  await expect(page.locator(".score")).toHaveText("2 of 2 marks");
});

test("a link of the first release opens", async ({ shell, page }) => {
  await shell.open(FIRST_LINK);
  await expect(page).toHaveTitle("Old sheet · gbs");
  await expect(shell.questions).toContainText("Multiply");
});

test("work of a later release is refused, and left whole", async ({ shell, page }) => {
  await shell.open();
  const summary = { id: "later", kind: "session", title: "Later", updated: 1, revision: 1 };
  await store(page, [{ summary, contents: { format: 2 } }]);
  for (let visit = 0; visit < 2; visit++) {
    await shell.reload();
    await shell.button("Later").click();
    await expect(page.locator("#banner")).toContainText("a newer release");
    expect(await shell.valueOf("1 + 1")).toBe("2");
  }
});

test("names that cannot be restored are kept in a file", async ({ shell, page }) => {
  await shell.open();
  const [session] = FORMAT_1;
  const snapshot = { scripts: [["a = 1\nb = gone(2)\n"]], omitted: [], isStale: false };
  await store(page, [{ ...session, contents: { ...session?.contents, snapshot } }]);
  await shell.reload();
  await shell.button("Old session").click();
  await expect(shell.entries.last()).toContainText("not all names were restored");
  const file = page.getByRole("navigation").getByRole("button", { name: /^unrestored/ });
  expect((await shell.download(file)).text).toContain("b = gone(2)");
});

test("work is renamed and deleted", async ({ shell, page }) => {
  await shell.open();
  await shell.run("n = 1");
  await page.getByLabel("Name of this work").fill("Week 2");
  await page.keyboard.press("Enter");
  await shell.reload();
  page.on("dialog", (dialog) => dialog.accept());
  await shell.button("Delete Week 2").click();
  await expect(shell.entries).toHaveCount(0);
  await shell.reload();
  await expect(shell.button("Week 2")).toHaveCount(0);
});

test("a browser that stores nothing still computes, and says so", async ({ shell, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new Error("switched off");
    };
  });
  await shell.open();
  await expect(await shell.start("6*7")).toContainText("42");
  await expect(page.locator("#banner")).toContainText("not keeping your work");
});

test("files and long values are kept, even where blobs are refused", async ({ shell, page }) => {
  await shell.open();
  await shell.run('n = 10^60000 + 7; write("first.txt", 1)');
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.files?.[0].contents instanceof Blob) {
        throw new Error("no blobs");
      }
      return put.call(this, value, key);
    };
  });
  await shell.reload();
  await shell.run("m = n + 1");
  await shell.reload();
  expect(await shell.valueOf("m - 10^60000")).toBe("8");
  expect((await shell.download(shell.button("first.txt"))).text).toBe("1\n");
});

test("an engine that arrives cut short is fetched again", async ({ shell, page }) => {
  await page.route("**/engine-*", async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length / 2) });
  });
  await shell.open();
  await expect(page.locator("#banner")).toContainText("could not be loaded");
  await page.unrouteAll();
  expect(await shell.valueOf("6*7")).toBe("42");
});
