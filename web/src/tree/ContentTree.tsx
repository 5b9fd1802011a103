import { Card, Tree, type TreeNodeData, useTree } from "@mantine/core";
import { type KeyboardEvent, type ReactNode, useMemo, useRef } from "react";
import { useNavigate } from "react-router";
import type { Uuid } from "trellis-gateway/wire";
import classes from "./ContentTree.module.css";
import { type Outline, parentIdOf } from "./Outline.ts";
import { TreeRow } from "./TreeRow.tsx";
import { useMoves } from "./useMoves.ts";
import { useOpenBranches } from "./useOpenBranches.ts";

export function ContentTree({ outline }: { outline: Outline }): ReactNode {
  const [choices, setOpen] = useOpenBranches();
  const { canDrop, drop } = useMoves(outline);
  const navigate = useNavigate();
  const root = useRef<HTMLUListElement>(null);

  // The tree sets state whenever this changes, so a new one at each render would never end.
  const nodes = useMemo(() => nodesOf(outline, null), [outline]);
  const tree = useTree({
    // The top level starts out open.
    expandedState: Object.fromEntries(
      outline.items.map((item) => [item.contentId, choices[item.contentId] ?? !parentIdOf(item)]),
    ),
    onNodeExpand: (contentId) => setOpen(contentId, true),
    onNodeCollapse: (contentId) => setOpen(contentId, false),
  });

  function openOnEnter({ key, target }: KeyboardEvent): void {
    const { role, dataset } = target as HTMLElement;
    if (key === "Enter" && role === "treeitem") void navigate(`/content/${dataset.value}`);
  }

  return (
    <Card padding="xs">
      <Tree
        ref={root}
        aria-label="My content"
        className={classes.tree}
        tree={tree}
        data={nodes}
        allowRangeSelection={false}
        expandOnSpace={false}
        allowDrop={canDrop}
        onDragDrop={drop}
        onKeyDown={openOnEnter}
        renderNode={(node) => (
          <TreeRow
            {...node}
            item={outline.find(node.node.value)!}
            outline={outline}
            onMove={drop}
            onTrashed={() => root.current?.closest("main")?.focus({ preventScroll: true })}
          />
        )}
      />
    </Card>
  );
}

function nodesOf(outline: Outline, parentId: Uuid | null): TreeNodeData[] {
  return outline.childrenOf(parentId).map(({ contentId, name, type }) => ({
    value: contentId,
    label: name,
    // An empty folder must take a drop too.
    hasChildren: type !== "singleDoc",
    children: nodesOf(outline, contentId),
  }));
}
