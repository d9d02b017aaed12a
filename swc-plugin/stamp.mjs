// Prints a hash of all that the Wasm file is built from, and one of the file itself.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const sha256 = (data) => createHash("sha256").update(data).digest("hex");

const rust = readdirSync(new URL("src", import.meta.url), { recursive: true })
  .map((path) => `src/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".rs") && !path.startsWith("src/tests/"));
// Git may check text out with either kind of line break.
const sources = ["Cargo.lock", "Cargo.toml", "build.sh", ...rust.sort()].map((path) => [
  path,
  read(path).toString().replaceAll("\r\n", "\n"),
]);

console.log(`sources ${sha256(JSON.stringify(sources))}\nwasm ${sha256(read("gql_aot.wasm"))}`);
