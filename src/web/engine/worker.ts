import { perform } from "./perform.ts";
import type { Job, Reply } from "./protocol.ts";

const reply = (message: Reply) => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  reply(await perform(data, (progress) => reply({ progress })));
});
