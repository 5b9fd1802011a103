import { Button, Card } from "@mantine/core";
import { IconChalkboard, IconFileText } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useParams, useSearchParams } from "react-router";
import { isUuid } from "trellis-gateway/wire";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";
import { useAssignmentDefaultsQuery } from "../../generated/hooks.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { Page } from "../../ui/Page.tsx";
import { Trail } from "../../ui/Trail.tsx";
import { NewCourse } from "../list/NewCourse.tsx";
import { AssignForm } from "./AssignForm.tsx";

/** One comes here from an item, which the path names, or from a course, which `?course=` names. */
export function AssignPage(): ReactNode {
  const { userId } = useSignedInViewer();
  const { contentId } = useParams();
  const courseId = useSearchParams()[0].get("course");
  const query = useAssignmentDefaultsQuery({
    variables: {
      userId,
      contentIds: isUuid(contentId) ? [contentId] : [],
      courseIds: isUuid(courseId) ? [courseId] : [],
    },
  });

  return (
    <Loaded query={query}>
      {({ named, all, namedCourse, latestCourse }) => {
        const [content] = named.nodes;
        const [from] = namedCourse.nodes;
        const course = from ?? latestCourse.nodes[0];
        if ((contentId && !content) || (courseId && !from)) return <NotFound />;

        const trail = [{ to: "/courses", label: "Courses" }];
        if (from) trail.push({ to: `/courses/${from.courseId}`, label: from.name });
        return (
          <Page
            title="New assignment"
            description="Students get a copy of the content as it is now. Later edits do not reach it."
            above={<Trail links={trail} />}
            width={680}
          >
            {!course ? (
              <Empty icon={IconChalkboard} title="You teach no course yet" action={<NewCourse />}>
                An assignment belongs to a course. Create one, and go on from here.
              </Empty>
            ) : all.totalCount === 0 ? (
              <Empty
                icon={IconFileText}
                title="You have nothing to assign yet"
                action={
                  <Button component={Link} to="/my">
                    Go to my content
                  </Button>
                }
              >
                Write a document with questions, or remix one from the library.
              </Empty>
            ) : (
              <Card>
                <AssignForm
                  key={contentId}
                  course={{ value: course.courseId, label: course.name }}
                  content={content ? { value: content.contentId, label: content.name } : null}
                />
              </Card>
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}
