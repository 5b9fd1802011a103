import { Grid } from "@mantine/core";
import type { ReactNode } from "react";
import { Navigate, useParams } from "react-router";
import type { CourseHeaderFragment } from "../../generated/hooks.ts";
import { Page } from "../../ui/Page.tsx";
import { Trail } from "../../ui/Trail.tsx";
import { AssignmentList } from "./AssignmentList.tsx";
import { describeCourse } from "./describeCourse.ts";
import { GuestReminder } from "./GuestReminder.tsx";
import { Standing } from "./Standing.tsx";

export function TakenCourse({ course }: { course: CourseHeaderFragment }): ReactNode {
  const { tab } = useParams();

  // The tabs are the teacher's, who may have shared the link of one.
  if (tab) return <Navigate to={`/courses/${course.courseId}`} replace />;
  return (
    <Page
      title={course.name}
      description={describeCourse(course)}
      above={<Trail links={[{ to: "/courses", label: "Courses" }]} />}
    >
      <GuestReminder />
      <Grid gap="lg">
        <Grid.Col span={{ base: 12, md: 8 }}>
          <AssignmentList course={course} />
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 4 }}>
          <Standing course={course} />
        </Grid.Col>
      </Grid>
    </Page>
  );
}
