import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { environment, jird, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";

/** Bundles a project's main.ts, and gives the path of the result. */
export function bundleIn(folder, ...options) {
  expect(jird(["bundle", "main.ts", "-o", "out/tool", ...options], { cwd: folder })).toEqual(printed(""));

  return join(folder, "out/tool");
}

export function bundled(files, ...options) {
  return bundleIn(project(files), ...options);
}

/** Compiles an addon that exports `add(a, b)`, and gives its bytes. `farewell` is printed as Node cleans up. */
export function buildAddon(farewell = "") {
  const folder = project({
    "add.c": `
      #include <stddef.h>
      #include <stdint.h>
      #include <stdio.h>

      // Node-API's binary interface is stable, and not every Node comes with its headers.
      typedef void *napi_env, *napi_value, *napi_callback_info;
      typedef napi_value napi_callback(napi_env, napi_callback_info);

      int napi_get_cb_info(napi_env, napi_callback_info, size_t *, napi_value *, napi_value *, void **);
      int napi_get_value_int32(napi_env, napi_value, int32_t *);
      int napi_create_int32(napi_env, int32_t, napi_value *);
      int napi_create_function(napi_env, const char *, size_t, napi_callback *, void *, napi_value *);
      int napi_set_named_property(napi_env, napi_value, const char *, napi_value);
      int napi_add_env_cleanup_hook(napi_env, void (*)(void *), void *);

      static void clean_up(void *text) {
        fputs(text, stdout);
      }

      static napi_value add(napi_env env, napi_callback_info info) {
        size_t count = 2;
        napi_value args[2], sum;
        int32_t left, right;

        napi_get_cb_info(env, info, &count, args, NULL, NULL);
        napi_get_value_int32(env, args[0], &left);
        napi_get_value_int32(env, args[1], &right);
        napi_create_int32(env, left + right, &sum);
        return sum;
      }

      napi_value napi_register_module_v1(napi_env env, napi_value exports) {
        napi_value function;

        napi_create_function(env, "add", SIZE_MAX, add, NULL, &function);
        napi_set_named_property(env, exports, "add", function);
        if (*"${farewell}") napi_add_env_cleanup_hook(env, clean_up, "${farewell}");
        return exports;
      }`,
  });

  expect(run("gcc", ["-shared", "-fPIC", "add.c", "-o", "add.node"], { cwd: folder })).toEqual(printed(""));

  return readFileSync(join(folder, "add.node"));
}

/** Has a tool report on standard error whether V8 took its code cache, after running `prelude`. */
export function watchingCodeCache(prelude = "") {
  const folder = scratch({
    "watch.cjs": `${prelude}
      const vm = require("node:vm");
      vm.Script = class extends vm.Script {
        constructor(...args) {
          super(...args);
          console.error({ false: "cache taken", true: "cache refused", undefined: "no cache" }[this.cachedDataRejected]);
        }
      };`,
  });

  return { NODE_OPTIONS: `--require ${join(folder, "watch.cjs")}` };
}

/** npm needs the user's settings and cache. jird's own cache, and the PATH with the built jird, stay those of the test. */
export function npmEnvironment() {
  return { ...process.env, PATH: environment.PATH, XDG_CACHE_HOME: scratch(), npm_config_prefer_offline: "true" };
}
