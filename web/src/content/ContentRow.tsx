import type { ReactNode } from "react";
import { fullName } from "../account/fullName.ts";
import type { ContentItemFragment, ContentType } from "../generated/hooks.ts";

const KINDS: Record<ContentType, { label: string; icon: string }> = {
  folder: { label: "Folder", icon: "M3 6h6l2 3h10v10H3z" },
  sequence: { label: "Problem set", icon: "M4 7h1m4 0h11M4 12h1m4 0h11M4 17h1m4 0h11" },
  select: { label: "Question bank", icon: "M12 4l9 5-9 5-9-5zM3 15l9 5 9-5" },
  singleDoc: { label: "Document", icon: "M6 3h8l4 4v14H6zM9 12h6M9 16h6" },
};

const day = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

interface Props {
  item: ContentItemFragment;
  show: "owner" | "visibility";
}

export function ContentRow({ item, show }: Props): ReactNode {
  const { label, icon } = KINDS[item.type];
  return (
    <li>
      <svg className={`icon ${item.type}`} viewBox="0 0 24 24" aria-hidden>
        <path d={icon} />
      </svg>
      <div className="title">
        <h3>{item.name}</h3>
        <p>{item.parent ? `${label} in ${item.parent.name}` : label}</p>
      </div>
      <div className="facts">
        {show === "owner" ? (
          <span>{fullName(item.owner)}</span>
        ) : (
          <span className={`badge ${item.visibility}`}>{item.visibility}</span>
        )}
        <time dateTime={item.createdAt}>{day.format(Date.parse(item.createdAt))}</time>
      </div>
    </li>
  );
}
