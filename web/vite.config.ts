import { defineConfig, type Plugin } from "vite";

/**
 * Nothing comes from elsewhere. The worker is made from a blob, so that it inherits this policy:
 * one from a file would have only what the host's headers give it.
 */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src blob:",
  "connect-src 'self' blob:",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The development server injects styles, so only the built page has the policy. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      "<!-- policy -->",
      `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    ),
};

/** Fonts come in several formats. Every browser that can run the engine reads WOFF2. */
const woff2Only: Plugin = {
  name: "woff2-only",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith(".css") ? code.replace(/, ?url\([^)]*\.(woff|ttf)\)[^,;}]*/g, "") : null,
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy, woff2Only],
  build: { assetsInlineLimit: 0 },
  server: { fs: { allow: [".."] } },
});
