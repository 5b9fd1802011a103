import { notifications } from "@mantine/notifications";
import type { Uuid } from "trellis-gateway/wire";
import { useUploadImageMutation } from "../generated/hooks.ts";
import { report } from "../ui/report.ts";
import type { Markup } from "./formats.ts";

export const IMAGE_TYPES = "image/png,image/jpeg,image/gif,image/webp,image/avif";

/** The server's limit. A browser may show its early refusal as a lost connection. */
const MAX_BYTES = 10_000_000;

/** Uploads an image, and inserts it with its file's name as a description to type over. */
export function useImageUpload(
  contentId: Uuid,
  insert: (markup: Markup) => void,
): { upload: (file: File) => void; isUploading: boolean } {
  const [{ fetching }, uploadImage] = useUploadImageMutation();

  async function upload(file: File): Promise<void> {
    if (file.size > MAX_BYTES) {
      notifications.show({ color: "red", message: `“${file.name}” is larger than 10 MB.` });
      return;
    }
    const result = await uploadImage({ contentId, file });
    if (!report(result) || !result.data) return;
    const sample = file.name.replace(/\.\w+$/, "").replace(/[[\]\\$_-]+/g, " ");
    const after = `](/images/${result.data.uploadImage.imageId})`;
    insert({ before: "![", sample, after, isBlock: true });
  }

  return { upload: (file) => void upload(file), isUploading: fetching };
}
