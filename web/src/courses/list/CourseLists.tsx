import { SimpleGrid, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { IconChalkboard, IconSchool } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { type CourseHeaderFragment, useCourseListsQuery } from "../../generated/hooks.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { type Paging, usePaging } from "../../ui/usePaging.ts";
import { describeCourse } from "../course/describeCourse.ts";
import { LinkCard } from "../LinkCard.tsx";

const PAGE_SIZE = 12;

export function CourseLists({ userId }: { userId: Uuid }): ReactNode {
  const teaching = usePaging(PAGE_SIZE, "teaching");
  const taking = usePaging(PAGE_SIZE, "taking");
  const query = useCourseListsQuery({
    variables: {
      userId,
      first: PAGE_SIZE,
      skipTaught: teaching.variables.skip,
      skipTaken: taking.variables.skip,
    },
  });
  return (
    <Loaded query={query}>
      {({ taught, taken }) =>
        taught.totalCount + taken.totalCount === 0 ? (
          <Empty icon={IconChalkboard} title="No courses yet">
            Create a course to teach, or join one with the code that your teacher gave you.
          </Empty>
        ) : (
          <Stack gap="xl">
            <Section title="Teaching" paging={teaching} {...taught} />
            <Section title="Taking" paging={taking} {...taken} />
          </Stack>
        )
      }
    </Loaded>
  );
}

interface SectionProps {
  title: string;
  paging: Paging;
  totalCount: number;
  nodes: CourseHeaderFragment[];
}

function Section({ title, paging, totalCount, nodes }: SectionProps): ReactNode {
  if (totalCount === 0) return null;
  return (
    <Stack component="section" aria-label={title} gap="sm">
      <Title order={2}>{title}</Title>
      <SimpleGrid component="ul" cols={{ base: 1, sm: 2 }} m={0} p={0}>
        {nodes.map((course) => (
          <LinkCard
            key={course.courseId}
            to={`/courses/${course.courseId}`}
            title={course.name}
            aside={
              <ThemeIcon
                variant="light"
                color={course.isTeacher ? "green" : "blue"}
                size={48}
                aria-hidden
              >
                {course.isTeacher ? <IconChalkboard /> : <IconSchool />}
              </ThemeIcon>
            }
          >
            <Text size="sm" c="dimmed">
              {describeCourse(course)}
            </Text>
          </LinkCard>
        ))}
      </SimpleGrid>
      <Pager paging={paging} totalCount={totalCount} label={`Pages of ${title}`} />
    </Stack>
  );
}
