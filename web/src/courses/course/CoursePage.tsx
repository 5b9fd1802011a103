import type { ReactNode } from "react";
import { useCourseQuery } from "../../generated/hooks.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { useIdParam } from "../../ui/useIdParam.ts";
import { TakenCourse } from "./TakenCourse.tsx";
import { TaughtCourse } from "./TaughtCourse.tsx";

/** Teacher and students share one link, and each sees their own side of the course. */
export function CoursePage(): ReactNode {
  const courseId = useIdParam("courseId");
  const query = useCourseQuery({ variables: { courseId: courseId! }, pause: !courseId });
  if (!courseId) return <NotFound />;
  return (
    <Loaded key={courseId} query={query}>
      {({ course }) => {
        if (!course) return <NotFound />;
        return course.isTeacher ? (
          <TaughtCourse course={course} />
        ) : (
          <TakenCourse course={course} />
        );
      }}
    </Loaded>
  );
}
