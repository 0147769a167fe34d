import { messageOf } from "../project.ts";
import type { Reply, Tasks } from "./model.ts";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  try {
    // With a static import, the first message would arrive while the WebAssembly loads, before any listener.
    const tasks: Tasks = await import("./build.ts");
    reply({ kind: "loaded" });
    reply({ kind: "done", result: await tasks[data.task](data.input) });
  } catch (error) {
    reply({ kind: "failed", message: messageOf(error) });
  }
});
