// Makes the built package see Windows: its paths, URLs and file system. Other modules are not affected.
// The drives C: and D: and the share \\host\share are folders below PRISM_DRIVES, and \prism-sfc on C: is the package.
import fs from "node:fs";
import { createRequire, register } from "node:module";
import { posix, win32 } from "node:path";
import url from "node:url";

const PACKAGE = url.fileURLToPath(new URL("../..", import.meta.url));
const ROOTS = [
  ["C:\\prism-sfc\\", PACKAGE],
  ["C:\\", `${process.env.PRISM_DRIVES}/c/`],
  ["D:\\", `${process.env.PRISM_DRIVES}/d/`],
  ["\\\\host\\share\\", `${process.env.PRISM_DRIVES}/share/`],
];

export const WORKING_FOLDER = "C:\\app";

const resolve = (...parts) => win32.resolve(WORKING_FOLDER, ...parts);

/** The real file for a path, whatever the case of its names. */
export function toReal(path) {
  const full = `${resolve(path)}\\`;
  const [root, real] = ROOTS.find(([each]) => full.toLowerCase().startsWith(each.toLowerCase())) ?? ["", "/nowhere"];
  const inFolder = (folder, name) => {
    const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : [];
    return posix.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  };
  return full.slice(root.length).split("\\").filter(Boolean).reduce(inFolder, real);
}

function toWindows(path) {
  const [root, real] = ROOTS.find(([, each]) => `${path}/`.startsWith(each));
  return win32.resolve(root, path.slice(real.length));
}

/** For each file that another process has open, how many more times a rename over it fails. */
export const openFiles = new Map();

const withRealPath = (name) => [name, (path, ...rest) => fs[name](toReal(path), ...rest)];
const FUNCTIONS = "existsSync lstatSync mkdirSync readdirSync readFileSync rmdirSync rmSync statSync writeFileSync";

const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver");

const realRequest = (specifier) => (win32.isAbsolute(specifier) ? toReal(specifier) : specifier);
const withWindowsPath = (result) => ({ ...result, path: result.path && toWindows(result.path) });

export const modules = {
  "node:path": { ...win32, resolve, relative: (from, to) => win32.relative(resolve(from), resolve(to)) },
  "node:url": {
    fileURLToPath: (address) => toWindows(url.fileURLToPath(address)) + (`${address}`.endsWith("/") ? "\\" : ""),
    pathToFileURL: (path) => url.pathToFileURL(toReal(path)),
  },
  "node:fs": {
    ...Object.fromEntries(FUNCTIONS.split(" ").map(withRealPath)),
    // Only the native one corrects the case.
    realpathSync: Object.assign((path) => fs.realpathSync(toReal(path)) && resolve(path), {
      native: (path) => toWindows(fs.realpathSync(toReal(path))),
    }),
    renameSync(from, to) {
      const left = openFiles.get(resolve(to)) ?? 0;
      if (left === 0) return fs.renameSync(toReal(from), toReal(to));
      openFiles.set(resolve(to), left - 1);
      throw Object.assign(new Error("EPERM: operation not permitted"), { code: "EPERM" });
    },
  },
  "oxc-resolver": {
    ResolverFactory: class {
      constructor(options) {
        const real = new ResolverFactory(options);
        for (const method of ["sync", "resolveFileSync", "resolveDtsSync"])
          this[method] = (from, specifier) => withWindowsPath(real[method](toReal(from), realRequest(specifier)));
      }
      findTsconfigSync() {}
    },
  },
};

/** Runs some code with the process saying that it is on Windows. Packages choose their binaries by that, so not for long. */
export async function onWindows(work) {
  const { platform, cwd } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  process.cwd = () => WORKING_FOLDER;
  try {
    return await work();
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
    process.cwd = cwd;
  }
}

const sources = Object.entries(modules).map(([name, members]) => [
  name,
  `import { modules } from "${import.meta.url}";
   export * from "${import.meta.resolve(name)}";
   export const { ${Object.keys(members)} } = modules["${name}"];`,
]);

register("./hooks.js", import.meta.url, { data: Object.fromEntries(sources) });
