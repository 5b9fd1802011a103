import type { RequestListener } from "node:http";
import type { Gateway } from "trellis-gateway";
import { sendDownload } from "./downloads/sendDownload.ts";
import { gradebookDownload } from "./gradebook/gradebookDownload.ts";
import { imageDownload } from "./images/imageDownload.ts";
import type { Platform } from "./Platform.ts";

/** The paths that `apiListener` answers. All others are the page's. */
export const API_PATH = /^\/(graphql|health|metrics|rest|images|gradebooks)(?:[/?]|$)/;

const DOWNLOADS = [imageDownload, gradebookDownload];

/** The gateway's routes, and the platform's files. */
export function apiListener(
  gateway: Gateway<Platform>,
  onError: (error: unknown) => void,
): RequestListener {
  return (request, response) => {
    const [path] = request.url!.split("?");
    for (const download of DOWNLOADS) {
      const id = download.path.exec(path!)?.[1];
      if (id === undefined) continue;
      return void sendDownload(gateway, download, id, request, response).catch((error: unknown) => {
        onError(error);
        response.writeHead(500).end();
      });
    }
    gateway.listener(request, response);
  };
}
