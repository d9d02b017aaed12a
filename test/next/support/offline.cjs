// Preloaded into Next, which otherwise asks the npm registry for its latest version and for advisories.
const { fetch } = globalThis;
globalThis.fetch = (input, init) => {
  const { protocol, hostname } = new URL(input.url ?? input);
  const isLocal = !protocol.startsWith("http") || ["127.0.0.1", "localhost", "[::1]"].includes(hostname);
  return isLocal ? fetch(input, init) : Promise.reject(new TypeError(`${hostname} is not on this machine`));
};
