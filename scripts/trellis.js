import { runTypeScript } from "./setup/runTypeScript.js";
import { buildSqlite, installPackages } from "./setup/steps.js";

installPackages();
buildSqlite();
await runTypeScript("server/gateway/cli/main.ts");
