// Takes the place of src/base/worker-file.ts when a test imports the source: Node 20 cannot start a thread from TypeScript.
export const workerFile = (name) => new URL(`../../dist/chunks/${name}-worker.js`, import.meta.url);
