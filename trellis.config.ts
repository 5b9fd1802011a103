import { defineGateway } from "trellis-gateway";
import { accountFields } from "./server/app/accounts/accountFields.ts";
import { findViewer } from "./server/app/accounts/findViewer.ts";
import { userModel } from "./server/app/accounts/userModel.ts";
import { contentFields } from "./server/app/content/contentFields.ts";
import { contentModel } from "./server/app/content/contentModel.ts";
import { dataPath } from "./server/app/dataPath.ts";
import type { Platform } from "./server/app/Platform.ts";

export default defineGateway<Platform>({
  models: { User: userModel, Content: contentModel },
  viewer: findViewer,
  extend: [accountFields, contentFields],
  database: { migrations: "prisma/migrations", embeddedDir: dataPath("pglite") },
});
