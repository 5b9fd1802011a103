import { Button, Card, FileButton, Group, Text, Textarea, Toolbar, Tooltip } from "@mantine/core";
import { IconPhotoPlus } from "@tabler/icons-react";
import { type ReactNode, type SyntheticEvent, useRef } from "react";
import type { Uuid } from "trellis-gateway/wire";
import classes from "./Editor.module.css";
import { FORMATS, type Markup } from "./formats.ts";
import { insertMarkup } from "./insertMarkup.ts";
import { IMAGE_TYPES, useImageUpload } from "./useImageUpload.ts";

interface Props {
  contentId: Uuid;
  isPlain: boolean;
  value: string;
  onChange: (value: string) => void;
}

/** The document's Markdown. An image can be chosen, pasted or dropped. */
export function SourceField({ contentId, isPlain, value, onChange }: Props): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const forgetFile = useRef<() => void>(null);
  const insert = (markup: Markup): void =>
    void (field.current && insertMarkup(field.current, markup));
  const { upload, isUploading } = useImageUpload(contentId, insert);

  function takeImage(event: SyntheticEvent, files: FileList): void {
    if (!files[0]) return;
    event.preventDefault();
    upload(files[0]);
  }

  return (
    <Card padding={0} className={classes.sourceCard}>
      <Group
        justify="space-between"
        gap={0}
        p={6}
        style={{ borderBottom: "1px solid var(--line)" }}
      >
        {isPlain ? (
          <Text size="sm" c="dimmed" px="xs">
            Markdown, with $maths$
          </Text>
        ) : (
          <Toolbar
            aria-label="Formatting"
            withBorder={false}
            bg="none"
            p={0}
            style={{ "--toolbar-gap": "2px", "--toolbar-toggle-size": "2rem" }}
          >
            {FORMATS.map(({ label, icon: Icon, ...markup }) => (
              <Tooltip key={label} label={label} openDelay={300}>
                <Toolbar.Toggle bd={0} bdrs="sm" aria-label={label} onClick={() => insert(markup)}>
                  <Icon size={18} />
                </Toolbar.Toggle>
              </Tooltip>
            ))}
          </Toolbar>
        )}
        <FileButton
          accept={IMAGE_TYPES}
          resetRef={forgetFile}
          onChange={(file) => {
            if (file) upload(file);
            forgetFile.current?.();
          }}
        >
          {(props) => (
            <Button
              {...props}
              variant="subtle"
              color="gray"
              size="xs"
              fz="sm"
              fw={500}
              loading={isUploading}
              leftSection={<IconPhotoPlus size={18} />}
            >
              Add image
            </Button>
          )}
        </FileButton>
      </Group>
      <Textarea
        ref={field}
        aria-label="Text"
        placeholder="Explain something. Put maths between dollar signs, as in $a^2 + b^2 = c^2$."
        autosize
        minRows={12}
        spellCheck={!isPlain}
        classNames={{ input: classes.source }}
        styles={{
          input: { fontFamily: isPlain ? "var(--mantine-font-family-monospace)" : undefined },
        }}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        // Text copied from a word processor comes with a picture of itself.
        onPaste={(event) =>
          event.clipboardData.getData("text/plain") || takeImage(event, event.clipboardData.files)
        }
        onDrop={(event) => takeImage(event, event.dataTransfer.files)}
      />
    </Card>
  );
}
