import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE_ROOT = join(dirname(fileURLToPath(import.meta.url)), "../..");

/** An empty folder that is removed when the test `t` ends. */
export function temporaryFolder(t, prefix = "prism-") {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), prefix)));
  t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Reads and writes below a folder, by relative paths. */
export function projectAt(root) {
  const path = (...parts) => join(root, ...parts);
  const write = (changes) => {
    for (const [file, content] of Object.entries(changes)) save(withFolder(path(file)), content, `${root}.saving`);
  };
  return { root, path, write, read: (file) => fs.readFileSync(path(file), "utf8") };
}

/** In one step, or a watcher in another process could read the file while it is empty. */
function save(file, content, draft) {
  fs.writeFileSync(draft, content);
  fs.renameSync(draft, fs.existsSync(file) ? fs.realpathSync(file) : file);
}

function withFolder(file) {
  fs.mkdirSync(dirname(file), { recursive: true });
  return file;
}

/** A user's project: `files` (path to content) in a temporary folder, with prism-sfc and `packages` linked in. */
export function createProject(t, files, { packages = [], prefix } = {}) {
  const project = projectAt(temporaryFolder(t, prefix));
  const link = (target, name) => fs.symlinkSync(target, withFolder(project.path("node_modules", name)), "junction");
  link(PACKAGE_ROOT, "prism-sfc");
  for (const name of packages) link(join(PACKAGE_ROOT, "node_modules", name), name);
  project.write(files);
  return project;
}

/** Every file below a folder, as an object of relative path to text. */
export function readFolder(folder) {
  if (!fs.existsSync(folder)) return {};
  const files = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  const name = (path) => relative(folder, path).replaceAll(sep, "/");
  return Object.fromEntries(paths.map((path) => [name(path), fs.readFileSync(path, "utf8")]));
}
