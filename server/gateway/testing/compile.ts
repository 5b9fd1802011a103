import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { generate } from "@graphql-codegen/cli";
import ts from "typescript";
import { createFolder } from "../cli/testing/createFolder.ts";
import { defineCodegen } from "../tools/codegen/index.ts";

export const ROOT = join(import.meta.dirname, "../../..");

/** A temporary project that has this repository's packages. */
export function createProject(files: Record<string, string>) {
  const folder = createFolder({ "package.json": '{ "type": "module" }', ...files });
  symlinkSync(join(ROOT, "node_modules"), folder.path("node_modules"));
  return folder;
}

export function generateHooks(root: string, { documents, output, ...rest }) {
  const config = defineCodegen({
    schema: join(root, "schema.graphql"),
    documents: join(root, documents),
    output: join(root, output),
    ...rest,
  });
  return generate({ ...config, cwd: root, silent: true });
}

/** Compiles some files of a project once, under this repository's options. */
export function compile(root: string, files: string[], overrides = {}) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const names = files.map((file) => join(root, file));
  const program = ts.createProgram(names, { ...options, ...overrides });
  const faults = names.flatMap((name) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => ({
        file: relative(root, name),
        line: file.getLineAndCharacterOfPosition(start).line,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }),
    );
  });
  return { program, faults };
}
