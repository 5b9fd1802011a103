import { useParams } from "react-router";
import { parseUuid, type Uuid } from "trellis-gateway/wire";

/** A route's id. Null if it is not one, which a page shows as `NotFound`. */
export function useIdParam(name: string): Uuid | null {
  const text = useParams()[name] ?? "";
  try {
    return parseUuid(text);
  } catch {
    return null;
  }
}
