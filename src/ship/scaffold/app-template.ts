import type { Example } from "./template.js";

/** An application: a group whose commands share a context, output formats, logging and a question. */
export const appExample: Example = {
  help: "Keep a list of tasks",
  commands: ["task"],
  trial: "task add Read",

  files: {
    "src/commands.ts": `import { defineGlobalOptions, formatOptions, logOptions, promptOptions } from "jird";
import "./tasks.js";

// Every command takes --format, --json, --verbose, --quiet and --yes.
defineGlobalOptions([formatOptions(), logOptions(), promptOptions()]);
`,

    "src/tasks.ts": `import { argument, defineGroup, option } from "jird";
import { confirm, log } from "jird/ui";
import { openStore } from "./store.js";

const task = defineGroup("task", {
  help: "Work with the tasks",
  getopt: [option("file", { help: "where the tasks are kept", env: "TASK_FILE", default: "tasks.json" })],
  // Made once a run, and never for help or Tab.
  context: ({ file }) => openStore(file),
});

task.defineEntryPoint("list", { help: "List the tasks", getopt: [] }, () => task.context.get().tasks);

task.defineEntryPoint("add", { help: "Add a task", getopt: [argument("title")] }, (title) => {
  const { tasks, save } = task.context.get();

  save([...tasks, { number: tasks.length + 1, title }]);
  log.info(\`added \${title}\`);
});

task.defineEntryPoint("clear", { help: "Remove all the tasks", getopt: [] }, async () => {
  const { tasks, save } = task.context.get();
  if (!(await confirm(\`Remove \${tasks.length} tasks?\`))) return false;

  save([]);
});
`,

    "src/store.ts": `import { existsSync } from "node:fs";
import { readFileString, writeFileString } from "jird/std/ports";

export interface Task {
  number: number;
  title: string;
}

export function openStore(file: string) {
  const tasks: Task[] = existsSync(file) ? JSON.parse(readFileString(file)) : [];

  return { tasks, save: (changed: Task[]) => writeFileString(file, JSON.stringify(changed)) };
}
`,

    "test/tasks.test.ts": `import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { loadTool, runTool } from "jird/testing";

await loadTool(() => import("../src/main.js"));

test("a task that was added is listed", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "tasks-"));
  const env = { TASK_FILE: join(folder, "tasks.json") };
  context.after(() => rmSync(folder, { recursive: true }));

  await runTool(["task", "add", "Read"], { env });
  const { stdout } = await runTool(["task", "list", "--json"], { env });

  assert.deepEqual(JSON.parse(stdout), [{ number: 1, title: "Read" }]);
});
`,
  },
};
