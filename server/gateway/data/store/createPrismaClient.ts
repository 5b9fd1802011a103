import { serializeParamGraph } from "@prisma/param-graph";
import { getPrismaClient, type GetPrismaClientConfig } from "@prisma/client/runtime/client";
import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type { Datamodel, Field } from "../../model/datamodel/Datamodel.ts";
import { trackFailures } from "../database/refusals/trackFailures.ts";

type Row = Record<string, unknown>;

/** The gateway sends only plain SQL, so no value of a query has to be lifted out of its plan. */
const NO_PARAMETERS = serializeParamGraph({
  strings: [],
  inputNodes: [],
  outputNodes: [],
  roots: {},
});

export interface PrismaTransaction {
  $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<Row[]>;
  $executeRawUnsafe(sql: string, ...values: unknown[]): Promise<number>;
  $queryRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<unknown>;
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

export interface PrismaClient {
  $transaction<T>(
    work: (transaction: PrismaTransaction) => Promise<T>,
    options: { maxWait: number; timeout: number; isolationLevel?: string | undefined },
  ): Promise<T>;
  $disconnect(): Promise<void>;
}

/**
 * Builds in memory what `prisma generate` would write, so that any schema can be served as it
 * stands and the client is never stale. This leans on the runtime's own entry point, which is why
 * package.json pins the Prisma packages to one version.
 */
export function createPrismaClient(
  datamodel: Datamodel,
  adapter: SqlDriverAdapterFactory,
): PrismaClient {
  const compiler = `@prisma/client/runtime/query_compiler_fast_bg.${datamodel.provider}`;
  const models = Array.from(datamodel.models.values(), (model) => [
    model.name,
    { dbName: model.table.name, fields: Array.from(model.fields.values()).flatMap(describeField) },
  ]);
  const config = {
    previewFeatures: [],
    clientVersion: "7",
    engineVersion: "",
    activeProvider: datamodel.provider,
    inlineSchema: datamodel.files.map(({ text }) => text).join("\n"),
    runtimeDataModel: { models: Object.fromEntries(models) as unknown, enums: {}, types: {} },
    parameterizationSchema: NO_PARAMETERS,
    compilerWasm: {
      importName: "./query_compiler_fast_bg.js",
      getRuntime: () => import(`${compiler}.mjs`),
      async getQueryCompilerWasmModule() {
        const { wasm } = (await import(`${compiler}.wasm-base64.mjs`)) as { wasm: string };
        return WebAssembly.compile(Buffer.from(wasm, "base64"));
      },
    },
  };
  const Client = getPrismaClient(config as GetPrismaClientConfig);
  return new Client({ adapter: trackFailures(adapter), errorFormat: "minimal" });
}

export function delegateName(model: { name: string }): string {
  return model.name.replace(/^./, (letter) => letter.toLowerCase());
}

function describeField(field: Field): object {
  // Prisma makes each relation a method of a query's promise. With this one, it would never settle.
  if (field.kind === "relation" && field.name === "then") return [];
  if (field.kind === "relation")
    return { name: field.name, kind: "object", type: field.target.name };
  return { name: field.name, kind: field.enum ? "enum" : "scalar", type: field.prismaType };
}
