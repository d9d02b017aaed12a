// Real hosts load gql-aot by name, so the tests need a fresh dist/.
export default async function buildPackage() {
  await import("../../scripts/build.js");
}
