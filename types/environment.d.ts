// What the build puts in `import.meta`, for `prism check`. A project's own declarations come first.

interface ImportMetaEnv {
  BASE_URL: string;
  MODE: string;
  DEV: boolean;
  PROD: boolean;
  SSR: boolean;
  [name: `PUBLIC_${string}`]: string;
  [name: `VITE_${string}`]: string;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- What cannot be known must not be reported.
  glob: <Module = any>(pattern: string | string[], options?: object) => Record<string, Module>;
}
