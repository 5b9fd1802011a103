import { Button, Grid } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import type { CourseHeaderFragment } from "../../generated/hooks.ts";
import { LinkTabs } from "../../ui/LinkTabs.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { Page } from "../../ui/Page.tsx";
import { Trail } from "../../ui/Trail.tsx";
import { Gradebook } from "../gradebook/Gradebook.tsx";
import { AssignmentList } from "./AssignmentList.tsx";
import { CourseMenu } from "./CourseMenu.tsx";
import { describeCourse } from "./describeCourse.ts";
import { Invitation } from "./Invitation.tsx";
import { Roster } from "./Roster.tsx";

export function TaughtCourse({ course }: { course: CourseHeaderFragment }): ReactNode {
  const { courseId, name } = course;
  const { tab } = useParams();
  const path = `/courses/${courseId}`;

  if (tab && tab !== "students" && tab !== "gradebook") return <NotFound />;
  return (
    <Page
      title={name}
      description={describeCourse(course)}
      above={<Trail links={[{ to: "/courses", label: "Courses" }]} />}
      actions={
        <>
          <Button
            component={Link}
            to={`/courses/assign?course=${courseId}`}
            leftSection={<IconPlus size={18} />}
          >
            New assignment
          </Button>
          <CourseMenu course={course} />
        </>
      }
    >
      <LinkTabs
        label="Course"
        tabs={[
          { to: path, label: "Assignments" },
          { to: `${path}/students`, label: "Students" },
          { to: `${path}/gradebook`, label: "Gradebook" },
        ]}
      >
        {tab === "gradebook" ? (
          <Gradebook courseId={courseId} />
        ) : (
          <Grid gap="lg">
            <Grid.Col span={{ base: 12, md: 8 }}>
              {tab ? <Roster courseId={courseId} /> : <AssignmentList course={course} />}
            </Grid.Col>
            <Grid.Col span={{ base: 12, md: 4 }}>
              <Invitation course={course} />
            </Grid.Col>
          </Grid>
        )}
      </LinkTabs>
    </Page>
  );
}
