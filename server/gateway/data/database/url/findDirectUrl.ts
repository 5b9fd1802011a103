import { envVariable } from "../../../model/config/loadEnvFile.ts";
import { findDatasourceUrl } from "../../../model/datamodel/findDatasourceUrl.ts";
import type { SchemaFile } from "../../../model/datamodel/readSchemaFiles.ts";

/** The schema's `directUrl`, provided that the URL being served is the `url` beside it. */
export function findDirectUrl(files: readonly SchemaFile[], served: string): string | undefined {
  const written = files.map(({ path, text, original = text }) => ({ path, text: original }));
  const read = (key: "url" | "directUrl"): string | undefined => {
    const { variable, text } = findDatasourceUrl(written, key);
    return (variable ? envVariable(process.env, variable) : text)?.trim() || undefined;
  };
  return read("url") === served.trim() ? read("directUrl") : undefined;
}
