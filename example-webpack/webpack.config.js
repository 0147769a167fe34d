import { fileURLToPath } from "node:url";
import { SizeReportPlugin } from "prism-sfc/size-report";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// One rule for both sides: the loader follows webpack's `target`.
const shared = {
  mode: "production",
  context: here("."),
  module: {
    rules: [
      { test: /\.prism$/, loader: "prism-sfc/loader", options: { pages: "src/pages", lazyPages: true, sealed: true } },
    ],
  },
};

const client = {
  ...shared,
  entry: "./src/client.js",
  // Components are small: by default webpack would copy those that pages share into each page.
  optimization: { splitChunks: { minSize: 1000 } },
  output: { path: here("dist/client"), publicPath: "/assets/", filename: "[name].[contenthash:8].js", clean: true },
  plugins: [
    new SizeReportPlugin({
      terminal: "files",
      html: "dist/size-report.html",
      budgets: [
        { files: "main.*.js", gzip: "4.55 kB" },
        { files: "*.js", gzip: "20.5 kB" },
        { files: "*.css", gzip: "2.9 kB" },
      ],
    }),
  ],
};

const server = {
  ...shared,
  target: "node20",
  entry: "./server/app.js",
  experiments: { outputModule: true },
  optimization: { minimize: false },
  output: { path: here("dist/server"), filename: "app.js", library: { type: "module" }, clean: true },
};

export default [client, server];
