import { Button, Stack } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconEye, IconHistory } from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import { Link } from "react-router";
import { ContentTrail } from "../content/ContentTrail.tsx";
import type { EditedDocumentFragment } from "../generated/hooks.ts";
import { Page } from "../ui/Page.tsx";
import { ConflictNotice } from "./ConflictNotice.tsx";
import classes from "./Editor.module.css";
import { followCaret } from "./followCaret.ts";
import { Preview } from "./Preview.tsx";
import { QuestionList } from "./QuestionList.tsx";
import { SaveBar } from "./SaveBar.tsx";
import { SourceField } from "./SourceField.tsx";
import { useDraft } from "./useDraft.ts";
import { useSave } from "./useSave.ts";

interface Props {
  document: EditedDocumentFragment;
  /** Whether the author wants the source alone, with no aids. */
  isPlain: boolean;
  /** Asks for the document again. */
  onStale: () => void;
}

export function Editor({ document, isPlain, onStale }: Props): ReactNode {
  const { contentId, name, revision } = document;
  const state = useDraft(document);
  const saving = useSave(contentId, state, onStale);
  const [pane, setPane] = useState("write");
  const preview = useRef<HTMLElement>(null);
  const { draft, edit } = state;
  useHotkeys([["mod+S", () => saving.save()]], []);

  const actions = (
    <>
      <Button
        component={Link}
        to={`/content/${contentId}/history`}
        variant="default"
        leftSection={<IconHistory size={18} />}
      >
        History
      </Button>
      <Button
        component={Link}
        to={`/content/${contentId}`}
        variant="default"
        leftSection={<IconEye size={18} />}
      >
        View
      </Button>
    </>
  );
  return (
    <Page title={name} above={<ContentTrail item={document} />} actions={actions}>
      <SaveBar {...{ document, state, saving, pane }} onPaneChange={setPane}>
        {draft.baseRevision !== revision && !saving.isSaving && (
          <ConflictNotice
            document={document}
            draft={draft}
            onKeepMine={() => saving.save(revision)}
            onDiscard={state.discard}
          />
        )}
      </SaveBar>
      <div className={classes.panes} data-pane={pane}>
        <Stack
          component="section"
          aria-label="Write"
          onSelect={({ currentTarget }) => followCaret(currentTarget, preview.current!)}
        >
          <SourceField
            {...{ contentId, isPlain }}
            value={draft.body}
            onChange={(body) => edit({ body })}
          />
          <QuestionList
            questions={draft.questions}
            faults={saving.faults}
            onChange={(questions, isRearranged) => {
              edit({ questions });
              // Faults are known by their question's place.
              if (isRearranged) saving.reset();
            }}
          />
        </Stack>
        <section ref={preview} aria-label="Preview" tabIndex={0} className={classes.preview}>
          <Preview draft={draft} />
        </section>
      </div>
    </Page>
  );
}
