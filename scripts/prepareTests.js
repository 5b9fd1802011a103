import { buildPage, buildSqlite, generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
buildSqlite();
generatePrismaTypes();
// The linter and the compiler read these.
generatePrismaTypes({ schema: "bench/schema.prisma" });
buildPage();
