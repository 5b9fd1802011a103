export function isMultipart({ method, headers }: Request): boolean {
  return method === "POST" && /^multipart\/form-data\b/i.test(headers.get("content-type") ?? "");
}
