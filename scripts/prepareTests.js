import { buildPage, buildSqlite, generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
buildSqlite();
generatePrismaTypes();
buildPage();
