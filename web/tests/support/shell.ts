// The page as a user has it. Every test also fails on an uncaught error, on a breach of the content
// security policy, and on a request that leaves the page's folder or finds nothing.

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { startHost } from "./host";

export { expect };

export class Shell {
  readonly prompt: Locator;
  readonly entries: Locator;
  readonly questions: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    this.prompt = page.locator(".prompt textarea");
    this.entries = page.locator(".entry");
    this.questions = page.locator(".question");
  }

  /** The same page in another tab or browser. */
  on(page: Page): Shell {
    return new Shell(page, this.address);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.address + fragment);
    await this.settle();
  }

  /** Waits until nothing is being computed or stored. */
  async settle(): Promise<void> {
    await this.page.locator("body:not([data-unsaved]) .view:not([data-busy])").waitFor();
  }

  async reload(): Promise<void> {
    await this.settle();
    await this.page.reload();
    await this.settle();
  }

  /** Enters a text, and gives the output of its entry without waiting for that. */
  async start(input: string): Promise<Locator> {
    const count = await this.entries.count();
    await this.prompt.fill(input);
    await this.prompt.press("Enter");
    await this.entries.nth(count).waitFor();
    return this.entries.nth(count).locator(".output");
  }

  async run(input: string): Promise<Locator> {
    const output = await this.start(input);
    await this.settle();
    return output;
  }

  /** The last formula that an entry shows, as it would be typed. */
  async valueOf(input: string): Promise<string> {
    const output = await this.run(input);
    const formulas = output.locator(".formula");
    expect(await formulas.count(), await output.innerText()).toBeGreaterThan(0);
    return (await formulas.last().getAttribute("data-plain")) ?? "";
  }

  async openFile(name: string, contents: string | Buffer): Promise<void> {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(contents) };
    await this.page.locator("input[type=file]").setInputFiles(file);
    await this.page.locator(".file", { hasText: name }).last().waitFor();
  }

  async download(button: Locator): Promise<{ name: string; text: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  /** The errors on the page, and the formulas that KaTeX refuses when all are set. */
  async faults(): Promise<string[]> {
    await this.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await expect(this.page.locator(".waiting")).toHaveCount(0);
    return this.page.locator(".error, .refused").allInnerTexts();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** A link's fragment, made as docs/web.md tells and not by the page. */
export function fragment(kind: "script" | "sheet", text: string, name = "Shared"): string {
  return `#name=${encodeURIComponent(name)}&${kind}=${gzipSync(text).toString("base64url")}`;
}

export const test = base.extend<{ shell: Shell }, { address: string }>({
  address: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures from this pattern.
    async ({}, use) => {
      const { server, address } = await startHost();
      await use(address);
      server.close();
    },
    { scope: "worker" },
  ],

  shell: async ({ page, context, address }, use) => {
    const faults: string[] = [];
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    context.on("weberror", (error) => faults.push(`uncaught: ${error.error()}`));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) {
        faults.push(message.text());
      }
    });
    context.on("request", (request) => {
      if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) {
        faults.push(`requested: ${request.url()}`);
      }
    });
    context.on("response", (response) => {
      if (response.status() === 404) {
        faults.push(`not found: ${response.url()}`);
      }
    });
    await use(new Shell(page, address));
    expect(faults).toEqual([]);
  },
});
