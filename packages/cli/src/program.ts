/** What `main.ts` loads from the bundle. */
export { runCli } from "./cli.ts";
export { processContext } from "./context.ts";
