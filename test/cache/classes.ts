// The tests take a cache as something to call with `new`. These make one through the public functions.
import { verify } from "../../cache/diagnostics/index.js";
import { accelerate } from "../../cache/index.js";

const through =
  (install) =>
  (Base, options = {}) =>
    function (config?: any) {
      return install(new Base(config), { ...config, ...options });
    } as any;

export const accelerated = through(accelerate);
export const verifying = through(verify);
