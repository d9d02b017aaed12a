import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { RUNTIME_FILE } from "./own-files.js";

export interface ResolveOptions {
  alias?: object | false;
}

/** For webpack and Rspack. It comes last, so an alias of the app's own wins. */
export function aliasRuntime(resolve: ResolveOptions, file = RUNTIME_FILE): void {
  const alias = resolve.alias || {};
  const name = `${RUNTIME_MODULE}$`;
  if (Array.isArray(alias)) {
    resolve.alias = [...alias, { name: RUNTIME_MODULE, alias: file, onlyModule: true }];
  } else if (!(name in alias)) {
    resolve.alias = { ...alias, [name]: file };
  }
}
