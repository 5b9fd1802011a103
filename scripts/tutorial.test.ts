import { execSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { createFolder } from "../server/gateway/cli/testing/createFolder.ts";
import { configSchema } from "../server/gateway/startup/parseConfig.ts";
import { describeWith } from "../testing/services.ts";
import { ROOT } from "./setup/run.js";

/** Without what `npm test` set, which would point npm back at this project. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Packs a copy, since packing rebuilds dist/. Returns the paths in the tarball. */
function pack(destination: string) {
  const { root, path } = createFolder();
  for (const name of ["package.json", "tsconfig.json", "tsconfig.build.json", "scripts", "server"])
    cpSync(join(ROOT, name), path(name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const command = `npm pack --json --ignore-scripts=false --pack-destination "${destination}"`;
  const [{ files }] = JSON.parse(execSync(command, { cwd: root, env, stdio: "pipe" }).toString());
  return files.map((file) => file.path);
}

/** Each code block, with the file that the text before it names last. */
function stepsOf(markdown: string) {
  return Array.from(markdown.matchAll(/([^]*?)```(\w+)\n([^]*?)```/g), ([, text, kind, code]) => ({
    file: Array.from(text.matchAll(/`([\w/.]+\.\w+)`/g)).at(-1)?.[1],
    kind,
    code,
    lines: code.trimEnd().split("\n"),
  }));
}

describeWith("a minute or more", "the tutorial", () =>
  test("works as written, on the packed tarball", { timeout: 600_000 }, followTutorial),
);

function followTutorial() {
  const { root, path, write } = createFolder();
  const shell = (command: string) => {
    const { status, stdout, stderr } = spawnSync(command, {
      cwd: root,
      env: { ...env, npm_config_ignore_scripts: "true" },
      shell: true,
      encoding: "utf8",
    });
    return { status, output: stdout + stderr };
  };

  const packed = pack(root);
  expect(packed).toEqual(expect.arrayContaining(["dist/index.d.ts", "dist/cli/main.js"]));
  expect(packed.filter((name) => !name.startsWith("dist/"))).toEqual(["package.json"]);
  expect(packed.filter((name) => /\.test\.|\/testing\//.test(name))).toEqual([]);

  expect(shell("npm init --yes").status).toBe(0);
  const steps = stepsOf(readFileSync(join(ROOT, "docs/tutorial.md"), "utf8"));
  expect(steps.filter(({ kind }) => kind === "console")).toHaveLength(2);
  for (const { file, kind, code, lines } of steps) {
    if (kind === "sh") {
      for (const command of lines) {
        const { status, output } = shell(command);
        expect(status, `${command}\n${output}`).toBe(0);
      }
    } else if (kind === "console") {
      const [prompt, ...expected] = lines;
      const { status, output } = shell(prompt.replace("$ ", ""));
      expect(status, prompt).toBeGreaterThan(0);
      const said = output.trimEnd().replace(/(?<=does not exist on type ).*/, "…");
      expect(said.split("\n")).toEqual(expected);
    } else if (kind === "diff") {
      const [before, after] = lines.map((line) => line.slice(1));
      const text = readFileSync(path(file), "utf8");
      expect(text).toContain(before);
      write(file, text.replace(before, after));
    } else {
      write(file, code);
    }
  }

  // A feature declares its keys in its own folder, and they must reach the package's types.
  const keysOf = ({ properties }) => JSON.stringify(Object.keys(properties));
  const keys = z.toJSONSchema(configSchema, { io: "input", unrepresentable: "any" });
  write(
    "keys.ts",
    `import type { GatewayConfig, ModelConfig } from "trellis-gateway";
    type Types = { client: object };
    ${keysOf(keys)} satisfies (keyof GatewayConfig<Types>)[];
    ${keysOf(keys.properties.models.additionalProperties)} satisfies (keyof ModelConfig<Types, never>)[];
    declare const t: PothosSchemaTypes.SubscriptionFieldBuilder<PothosSchemaTypes.ExtendDefaultTypes<object>, object>;
    t.int({ subscribe: t.liveQuery, resolve: () => 1, scopes: [] });`,
  );
  expect(shell("npx tsc").output).toBe("");

  // The config's types are real, and not an `any` that lets everything through.
  const config = readFileSync(path("trellis.config.ts"), "utf8");
  write("trellis.config.ts", config.replace("published: true", 'published: "yes"'));
  expect(shell("npx tsc").output).toMatch(/^trellis\.config\.ts\(\d+,\d+\): error TS2322/);

  const copies = shell("npm ls graphql --all --parseable").output.trim().split("\n");
  expect(copies).toEqual([path("node_modules/graphql")]);
  expect(readdirSync(path("node_modules"))).not.toContain("prisma");
}
