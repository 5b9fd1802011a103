import { runTypeScript } from "./setup/runTypeScript.js";
import { buildPage, generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
generatePrismaTypes();
buildPage();
await runTypeScript("server/app/main.ts");
