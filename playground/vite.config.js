import prism from "prism-sfc/rollup";

export default {
  // Relative addresses let the built folder sit at any path of any static host.
  base: "./",
  plugins: [prism({ context: "client" })],
  // The compiler starts with a top-level await, which only a module may have.
  worker: { format: "es" },
  build: { target: "es2023", cssTarget: "chrome123", chunkSizeWarningLimit: 3000, reportCompressedSize: false },
  preview: { host: "127.0.0.1" },
};
