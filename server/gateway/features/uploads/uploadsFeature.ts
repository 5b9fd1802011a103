import type { Feature } from "../../pipeline/services/Feature.ts";
import { useUploads } from "./useUploads.ts";

/** Takes files in multipart requests. */
export const uploadsFeature: Feature = {
  plugins: (services) => ({ answer: useUploads(services) }),
};
