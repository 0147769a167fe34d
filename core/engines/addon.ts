// Runs a Node-API addon that was built for WASI. oxc's own loaders are in further packages, which are not published for
// every version, or need threads and so cross-origin isolation. This uses the library that lightningcss runs on.
import { Environment, napi } from "napi-wasm";

/** Of 64 kB each. oxc asks for at least 981, nearly all of it for its stack. */
const PAGES = { initial: 1024, maximum: 65536 };
const SUCCESS = 0;
const NOT_SUPPORTED = 58;

/** Gives one function of the addon. */
export async function loadAddon<Call extends (...values: never[]) => unknown>(url: URL, name: string): Promise<Call> {
  const response = await fetch(url);
  // A development server answers with its index page for a file that it lacks.
  if (!response.ok || response.headers.get("content-type")?.includes("html")) {
    throw new Error(`prism-sfc found no WebAssembly at ${url}. Set up the bundler as docs/browser.md describes.`);
  }
  const module = await WebAssembly.compile(await response.arrayBuffer());
  let environment: Environment | undefined;
  return ((...values) => {
    environment ??= instantiate(module);
    try {
      return environment.exports[name](...values);
    } catch (error) {
      // A trap or a stack overflow stops the addon half way, so its memory cannot be trusted again.
      environment.destroy();
      environment = undefined;
      throw error;
    }
  }) as Call;
}

function instantiate(module: WebAssembly.Module): Environment {
  const memory = new WebAssembly.Memory(PAGES);
  const { exports } = new WebAssembly.Instance(module, {
    env: { ...napi, memory },
    napi: { napi_add_env_cleanup_hook: () => SUCCESS },
    wasi_snapshot_preview1: systemCalls(memory),
  });
  const setUp = ["_initialize", ...Object.keys(exports).filter((name) => name.startsWith("__napi_register__"))];
  for (const name of setUp) (exports[name] as () => void)();
  return new Environment({ exports: { ...exports, memory, napi_wasm_malloc: exports.malloc } });
}

/** A system with no environment variables, files or clock. */
function systemCalls(memory: WebAssembly.Memory): WebAssembly.ModuleImports {
  return {
    clock_time_get: () => NOT_SUPPORTED,
    fd_write: () => NOT_SUPPORTED,
    environ_get: () => SUCCESS,
    environ_sizes_get(countAt: number, sizeAt: number) {
      for (const at of [countAt, sizeAt]) new DataView(memory.buffer).setUint32(at, 0);
      return SUCCESS;
    },
    random_get(start: number, length: number) {
      crypto.getRandomValues(new Uint8Array(memory.buffer, start, length));
      return SUCCESS;
    },
    proc_exit(code: number) {
      throw new Error(`oxc stopped with code ${code}.`);
    },
  };
}
