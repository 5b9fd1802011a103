import { Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";
import { errorMessage } from "../../api/errors.ts";
import { KindIcon } from "../../content/KindIcon.tsx";
import { KINDS } from "../../content/kinds.ts";
import { useAssignableContentQuery, useAssignableCoursesQuery } from "../../generated/hooks.ts";
import { type Choice, SearchSelect } from "./SearchSelect.tsx";

const MOST_OPTIONS = 50;

export function ContentPicker(choice: Choice): ReactNode {
  const [search, setSearch] = useState("");
  const [{ data, error }] = useAssignableContentQuery({
    variables: { search, first: MOST_OPTIONS },
  });
  const items = data?.myContents;
  return (
    <SearchSelect
      {...choice}
      label="Content"
      error={error ? errorMessage(error) : choice.error}
      onSearch={setSearch}
      found={
        items && {
          ...items,
          options: items.nodes.map((item) => ({ value: item.contentId, label: item.name })),
        }
      }
      renderOption={({ value, label }) => {
        const { type } = items!.nodes.find(({ contentId }) => contentId === value)!;
        return (
          <Group gap="xs" wrap="nowrap" w="100%">
            <KindIcon type={type} size={24} />
            {label}
            <Text span size="xs" ml="auto" flex="none" visibleFrom="xs">
              {KINDS[type].label}
            </Text>
          </Group>
        );
      }}
    />
  );
}

export function CoursePicker(choice: Choice): ReactNode {
  const { userId } = useSignedInViewer();
  const [search, setSearch] = useState("");
  const [{ data, error }] = useAssignableCoursesQuery({
    variables: { userId, search, first: MOST_OPTIONS },
  });
  const courses = data?.courses;
  return (
    <SearchSelect
      {...choice}
      label="Course"
      error={error && errorMessage(error)}
      onSearch={setSearch}
      found={
        courses && {
          ...courses,
          options: courses.nodes.map((course) => ({ value: course.courseId, label: course.name })),
        }
      }
    />
  );
}
