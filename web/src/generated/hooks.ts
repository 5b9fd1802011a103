/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { IsoDateTime, Uuid } from 'trellis-gateway/wire';
import * as $wire from 'trellis-gateway/wire';
import { gql } from 'urql';
import * as Urql from 'urql';
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
/** Conditions on a list of related Answer rows. */
export type AnswerListRelationFilter = {
  /** None fails to match. */
  every?: AnswerWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: AnswerWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: AnswerWhere | null | undefined;
};

/** Conditions on a Answer. All must hold. */
export type AnswerWhere = {
  /** All of these. */
  AND?: Array<AnswerWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<AnswerWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<AnswerWhere> | null | undefined;
  answeredAt?: DateTimeFilter | null | undefined;
  attempt?: AttemptRelationFilter | null | undefined;
  attemptId?: UUIDFilter | null | undefined;
  choice?: IntFilter | null | undefined;
  number?: FloatFilter | null | undefined;
  question?: AssignmentQuestionRelationFilter | null | undefined;
  questionId?: UUIDFilter | null | undefined;
  score?: FloatFilter | null | undefined;
};

/** Amounts to add, atomically. They may be negative. */
export type AssignmentIncrementInput = {
  maxAttempts?: number | null | undefined;
};

/** Conditions on a list of related AssignmentItem rows. */
export type AssignmentItemListRelationFilter = {
  /** None fails to match. */
  every?: AssignmentItemWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: AssignmentItemWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: AssignmentItemWhere | null | undefined;
};

/** Conditions on one related AssignmentItem. */
export type AssignmentItemRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: AssignmentItemWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: AssignmentItemWhere | null | undefined;
};

/** Conditions on a AssignmentItem. All must hold. */
export type AssignmentItemWhere = {
  /** All of these. */
  AND?: Array<AssignmentItemWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<AssignmentItemWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<AssignmentItemWhere> | null | undefined;
  assignment?: AssignmentRelationFilter | null | undefined;
  assignmentId?: UUIDFilter | null | undefined;
  body?: StringFilter | null | undefined;
  depth?: IntFilter | null | undefined;
  itemId?: UUIDFilter | null | undefined;
  name?: StringFilter | null | undefined;
  numToSelect?: IntFilter | null | undefined;
  position?: IntFilter | null | undefined;
  questions?: AssignmentQuestionListRelationFilter | null | undefined;
  type?: ContentTypeEnumFilter | null | undefined;
};

/** Conditions on a list of related Assignment rows. */
export type AssignmentListRelationFilter = {
  /** None fails to match. */
  every?: AssignmentWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: AssignmentWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: AssignmentWhere | null | undefined;
};

/** Conditions on a list of related AssignmentQuestion rows. */
export type AssignmentQuestionListRelationFilter = {
  /** None fails to match. */
  every?: AssignmentQuestionWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: AssignmentQuestionWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: AssignmentQuestionWhere | null | undefined;
};

/** Conditions on one related AssignmentQuestion. */
export type AssignmentQuestionRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: AssignmentQuestionWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: AssignmentQuestionWhere | null | undefined;
};

/** Conditions on a AssignmentQuestion. All must hold. */
export type AssignmentQuestionWhere = {
  /** All of these. */
  AND?: Array<AssignmentQuestionWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<AssignmentQuestionWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<AssignmentQuestionWhere> | null | undefined;
  answers?: AnswerListRelationFilter | null | undefined;
  choices?: StringListFilter | null | undefined;
  correctChoice?: IntFilter | null | undefined;
  correctNumber?: FloatFilter | null | undefined;
  item?: AssignmentItemRelationFilter | null | undefined;
  itemId?: UUIDFilter | null | undefined;
  kind?: QuestionKindEnumFilter | null | undefined;
  position?: IntFilter | null | undefined;
  prompt?: StringFilter | null | undefined;
  questionId?: UUIDFilter | null | undefined;
  tolerance?: FloatFilter | null | undefined;
};

/** Conditions on one related Assignment. */
export type AssignmentRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: AssignmentWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: AssignmentWhere | null | undefined;
};

/** A field that is left out stays as it is, and `null` clears one. */
export type AssignmentUpdateInput = {
  _increment?: AssignmentIncrementInput | null | undefined;
  /** From this instant no attempt starts and no answer counts. Null leaves it open. */
  closesAt?: IsoDateTime | null | undefined;
  /** How many attempts a student has. 0 is no limit. */
  maxAttempts?: number | null | undefined;
  name?: string | null | undefined;
};

/** Conditions on a Assignment. All must hold. */
export type AssignmentWhere = {
  /** All of these. */
  AND?: Array<AssignmentWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<AssignmentWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<AssignmentWhere> | null | undefined;
  assignmentId?: UUIDFilter | null | undefined;
  closesAt?: DateTimeFilter | null | undefined;
  course?: CourseRelationFilter | null | undefined;
  courseId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  grades?: GradeListRelationFilter | null | undefined;
  items?: AssignmentItemListRelationFilter | null | undefined;
  maxAttempts?: IntFilter | null | undefined;
  mode?: ScoringModeEnumFilter | null | undefined;
  name?: StringFilter | null | undefined;
  source?: ContentRelationFilter | null | undefined;
};

/** Conditions on a list of related Attempt rows. */
export type AttemptListRelationFilter = {
  /** None fails to match. */
  every?: AttemptWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: AttemptWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: AttemptWhere | null | undefined;
};

/** Conditions on one related Attempt. */
export type AttemptRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: AttemptWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: AttemptWhere | null | undefined;
};

/** Conditions on a Attempt. All must hold. */
export type AttemptWhere = {
  /** All of these. */
  AND?: Array<AttemptWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<AttemptWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<AttemptWhere> | null | undefined;
  answers?: AnswerListRelationFilter | null | undefined;
  assignmentId?: UUIDFilter | null | undefined;
  attemptId?: UUIDFilter | null | undefined;
  documents?: AssignmentItemListRelationFilter | null | undefined;
  grade?: GradeRelationFilter | null | undefined;
  number?: IntFilter | null | undefined;
  score?: FloatFilter | null | undefined;
  startedAt?: DateTimeFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** Conditions on a value. All must hold. */
export type BooleanFilter = {
  /** `null` matches a null. */
  equals?: boolean | null | undefined;
  in?: Array<boolean> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: boolean | null | undefined;
  notIn?: Array<boolean> | null | undefined;
};

/** Conditions on a list of related Content rows. */
export type ContentListRelationFilter = {
  /** None fails to match. */
  every?: ContentWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: ContentWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: ContentWhere | null | undefined;
};

/** One field to sort by. The key breaks ties. */
export type ContentOrderBy = {
  body?: SortOrder | null | undefined;
  children?: RelationCountOrder | null | undefined;
  contentId?: SortOrder | null | undefined;
  createdAt?: SortOrder | null | undefined;
  libraryAuthor?: UserOrderBy | null | undefined;
  name?: SortOrder | null | undefined;
  numToSelect?: SortOrder | null | undefined;
  owner?: UserOrderBy | null | undefined;
  ownerId?: SortOrder | null | undefined;
  parent?: ContentOrderBy | null | undefined;
  position?: SortOrder | null | undefined;
  questions?: RelationCountOrder | null | undefined;
  remixRevision?: SortOrder | null | undefined;
  remixSource?: ContentOrderBy | null | undefined;
  remixedAt?: SortOrder | null | undefined;
  remixes?: RelationCountOrder | null | undefined;
  revision?: SortOrder | null | undefined;
  revisions?: RelationCountOrder | null | undefined;
  shares?: RelationCountOrder | null | undefined;
  suggestion?: LibrarySuggestionOrderBy | null | undefined;
  type?: SortOrder | null | undefined;
  updatedAt?: SortOrder | null | undefined;
  visibility?: SortOrder | null | undefined;
};

/** Conditions on one related Content. */
export type ContentRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: ContentWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: ContentWhere | null | undefined;
};

/** What an item is, which decides what it can hold. */
export type ContentType =
  /** Holds anything. */
  | 'folder'
  /** A bank from which an attempt draws. Holds documents. */
  | 'select'
  /** A problem set. Holds documents and selects. */
  | 'sequence'
  /** A document. Holds nothing. */
  | 'singleDoc';

/** Conditions on a value. All must hold. */
export type ContentTypeEnumFilter = {
  /** `null` matches a null. */
  equals?: ContentType | null | undefined;
  in?: Array<ContentType> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: ContentType | null | undefined;
  notIn?: Array<ContentType> | null | undefined;
};

/** Conditions on a Content. All must hold. */
export type ContentWhere = {
  /** All of these. */
  AND?: Array<ContentWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<ContentWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<ContentWhere> | null | undefined;
  body?: StringFilter | null | undefined;
  children?: ContentListRelationFilter | null | undefined;
  contentId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  libraryAuthor?: UserRelationFilter | null | undefined;
  name?: StringFilter | null | undefined;
  numToSelect?: IntFilter | null | undefined;
  owner?: UserRelationFilter | null | undefined;
  ownerId?: UUIDFilter | null | undefined;
  parent?: ContentRelationFilter | null | undefined;
  position?: StringFilter | null | undefined;
  questions?: QuestionListRelationFilter | null | undefined;
  remixRevision?: IntFilter | null | undefined;
  remixSource?: ContentRelationFilter | null | undefined;
  remixedAt?: DateTimeFilter | null | undefined;
  remixes?: ContentListRelationFilter | null | undefined;
  revision?: IntFilter | null | undefined;
  revisions?: RevisionListRelationFilter | null | undefined;
  shares?: ShareListRelationFilter | null | undefined;
  suggestion?: LibrarySuggestionRelationFilter | null | undefined;
  type?: ContentTypeEnumFilter | null | undefined;
  updatedAt?: DateTimeFilter | null | undefined;
  visibility?: VisibilityEnumFilter | null | undefined;
};

/** Conditions on a list of related Course rows. */
export type CourseListRelationFilter = {
  /** None fails to match. */
  every?: CourseWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: CourseWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: CourseWhere | null | undefined;
};

/** Conditions on one related Course. */
export type CourseRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: CourseWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: CourseWhere | null | undefined;
};

/** Conditions on a Course. All must hold. */
export type CourseWhere = {
  /** All of these. */
  AND?: Array<CourseWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<CourseWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<CourseWhere> | null | undefined;
  assignments?: AssignmentListRelationFilter | null | undefined;
  courseId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  enrollments?: EnrollmentListRelationFilter | null | undefined;
  joinCode?: StringFilter | null | undefined;
  name?: StringFilter | null | undefined;
  teacher?: UserRelationFilter | null | undefined;
  teacherId?: UUIDFilter | null | undefined;
};

/** Conditions on a value. All must hold. */
export type DateTimeFilter = {
  /** `null` matches a null. */
  equals?: IsoDateTime | null | undefined;
  gt?: IsoDateTime | null | undefined;
  gte?: IsoDateTime | null | undefined;
  in?: Array<IsoDateTime> | null | undefined;
  lt?: IsoDateTime | null | undefined;
  lte?: IsoDateTime | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: IsoDateTime | null | undefined;
  notIn?: Array<IsoDateTime> | null | undefined;
};

/** Conditions on a list of related Enrollment rows. */
export type EnrollmentListRelationFilter = {
  /** None fails to match. */
  every?: EnrollmentWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: EnrollmentWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: EnrollmentWhere | null | undefined;
};

/** Conditions on one related Enrollment. */
export type EnrollmentRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: EnrollmentWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: EnrollmentWhere | null | undefined;
};

/** Conditions on a Enrollment. All must hold. */
export type EnrollmentWhere = {
  /** All of these. */
  AND?: Array<EnrollmentWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<EnrollmentWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<EnrollmentWhere> | null | undefined;
  course?: CourseRelationFilter | null | undefined;
  courseId?: UUIDFilter | null | undefined;
  grades?: GradeListRelationFilter | null | undefined;
  joinedAt?: DateTimeFilter | null | undefined;
  user?: UserRelationFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** Conditions on a value. All must hold. */
export type FloatFilter = {
  /** `null` matches a null. */
  equals?: number | null | undefined;
  gt?: number | null | undefined;
  gte?: number | null | undefined;
  in?: Array<number> | null | undefined;
  lt?: number | null | undefined;
  lte?: number | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: number | null | undefined;
  notIn?: Array<number> | null | undefined;
};

/** Conditions on a list of related Grade rows. */
export type GradeListRelationFilter = {
  /** None fails to match. */
  every?: GradeWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: GradeWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: GradeWhere | null | undefined;
};

/** Conditions on one related Grade. */
export type GradeRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: GradeWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: GradeWhere | null | undefined;
};

/** Conditions on a Grade. All must hold. */
export type GradeWhere = {
  /** All of these. */
  AND?: Array<GradeWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<GradeWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<GradeWhere> | null | undefined;
  assignment?: AssignmentRelationFilter | null | undefined;
  assignmentId?: UUIDFilter | null | undefined;
  attempts?: AttemptListRelationFilter | null | undefined;
  courseId?: UUIDFilter | null | undefined;
  enrollment?: EnrollmentRelationFilter | null | undefined;
  numAttempts?: IntFilter | null | undefined;
  score?: FloatFilter | null | undefined;
  updatedAt?: DateTimeFilter | null | undefined;
  user?: UserRelationFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** Conditions on a value. All must hold. */
export type IntFilter = {
  /** `null` matches a null. */
  equals?: number | null | undefined;
  gt?: number | null | undefined;
  gte?: number | null | undefined;
  in?: Array<number> | null | undefined;
  lt?: number | null | undefined;
  lte?: number | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: number | null | undefined;
  notIn?: Array<number> | null | undefined;
};

/** One field to sort by. The key breaks ties. */
export type LibrarySuggestionOrderBy = {
  author?: UserOrderBy | null | undefined;
  authorId?: SortOrder | null | undefined;
  comment?: SortOrder | null | undefined;
  content?: ContentOrderBy | null | undefined;
  contentId?: SortOrder | null | undefined;
  createdAt?: SortOrder | null | undefined;
  reviewedAt?: SortOrder | null | undefined;
  status?: SortOrder | null | undefined;
};

/** Conditions on one related LibrarySuggestion. */
export type LibrarySuggestionRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: LibrarySuggestionWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: LibrarySuggestionWhere | null | undefined;
};

/** Conditions on a LibrarySuggestion. All must hold. */
export type LibrarySuggestionWhere = {
  /** All of these. */
  AND?: Array<LibrarySuggestionWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<LibrarySuggestionWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<LibrarySuggestionWhere> | null | undefined;
  author?: UserRelationFilter | null | undefined;
  authorId?: UUIDFilter | null | undefined;
  comment?: StringFilter | null | undefined;
  content?: ContentRelationFilter | null | undefined;
  contentId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  reviewedAt?: DateTimeFilter | null | undefined;
  status?: SuggestionStatusEnumFilter | null | undefined;
};

export type QueryMode =
  /** As the database compares text. */
  | 'default'
  /** Whatever the case. */
  | 'insensitive';

/** A question to save. The fields of the other kind are ignored. */
export type QuestionInput = {
  /** For a choice question: from 2 to 10, in Markdown. */
  choices?: Array<string> | null | undefined;
  /** For a choice question: the right one's index, from 0. */
  correctChoice?: number | null | undefined;
  /** For a number question. */
  correctNumber?: number | null | undefined;
  kind: QuestionKind;
  /** In Markdown. */
  prompt: string;
  /** For a number question. It is 0 if left out. */
  tolerance?: number | null | undefined;
};

/** How a question is answered. */
export type QuestionKind =
  /** With one of its choices. */
  | 'choice'
  /** With a number. */
  | 'number';

/** Conditions on a value. All must hold. */
export type QuestionKindEnumFilter = {
  /** `null` matches a null. */
  equals?: QuestionKind | null | undefined;
  in?: Array<QuestionKind> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: QuestionKind | null | undefined;
  notIn?: Array<QuestionKind> | null | undefined;
};

/** Conditions on a list of related Question rows. */
export type QuestionListRelationFilter = {
  /** None fails to match. */
  every?: QuestionWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: QuestionWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: QuestionWhere | null | undefined;
};

/** Conditions on a Question. All must hold. */
export type QuestionWhere = {
  /** All of these. */
  AND?: Array<QuestionWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<QuestionWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<QuestionWhere> | null | undefined;
  choices?: StringListFilter | null | undefined;
  content?: ContentRelationFilter | null | undefined;
  correctChoice?: IntFilter | null | undefined;
  correctNumber?: FloatFilter | null | undefined;
  kind?: QuestionKindEnumFilter | null | undefined;
  position?: IntFilter | null | undefined;
  prompt?: StringFilter | null | undefined;
  questionId?: UUIDFilter | null | undefined;
  tolerance?: FloatFilter | null | undefined;
};

/** Sorts by the number of related rows. */
export type RelationCountOrder = {
  _count: SortOrder;
};

/** Conditions on a list of related Revision rows. */
export type RevisionListRelationFilter = {
  /** None fails to match. */
  every?: RevisionWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: RevisionWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: RevisionWhere | null | undefined;
};

/** Conditions on a Revision. All must hold. */
export type RevisionWhere = {
  /** All of these. */
  AND?: Array<RevisionWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<RevisionWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<RevisionWhere> | null | undefined;
  body?: StringFilter | null | undefined;
  content?: ContentRelationFilter | null | undefined;
  contentId?: UUIDFilter | null | undefined;
  createdAt?: DateTimeFilter | null | undefined;
  isConflict?: BooleanFilter | null | undefined;
  number?: IntFilter | null | undefined;
};

/** How a student's attempts make one score. */
export type ScoringMode =
  /** The mean of each question's best. */
  | 'formative'
  /** The best attempt. */
  | 'summative';

/** Conditions on a value. All must hold. */
export type ScoringModeEnumFilter = {
  /** `null` matches a null. */
  equals?: ScoringMode | null | undefined;
  in?: Array<ScoringMode> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: ScoringMode | null | undefined;
  notIn?: Array<ScoringMode> | null | undefined;
};

/** Conditions on a list of related Share rows. */
export type ShareListRelationFilter = {
  /** None fails to match. */
  every?: ShareWhere | null | undefined;
  /** None matches. `{}` asks for an empty list. */
  none?: ShareWhere | null | undefined;
  /** At least one matches. `{}` asks for any at all. */
  some?: ShareWhere | null | undefined;
};

/** Conditions on a Share. All must hold. */
export type ShareWhere = {
  /** All of these. */
  AND?: Array<ShareWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<ShareWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<ShareWhere> | null | undefined;
  content?: ContentRelationFilter | null | undefined;
  contentId?: UUIDFilter | null | undefined;
  user?: UserRelationFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** With `asc` and `desc`, nulls fall where the database puts them. */
export type SortOrder =
  | 'asc'
  | 'ascNullsFirst'
  | 'ascNullsLast'
  | 'desc'
  | 'descNullsFirst'
  | 'descNullsLast';

/** Conditions on a value. All must hold. */
export type StringFilter = {
  contains?: string | null | undefined;
  endsWith?: string | null | undefined;
  /** `null` matches a null. */
  equals?: string | null | undefined;
  gt?: string | null | undefined;
  gte?: string | null | undefined;
  in?: Array<string> | null | undefined;
  lt?: string | null | undefined;
  lte?: string | null | undefined;
  mode?: QueryMode | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: string | null | undefined;
  notIn?: Array<string> | null | undefined;
  startsWith?: string | null | undefined;
};

/** Conditions on a list. All must hold. */
export type StringListFilter = {
  equals?: Array<string> | null | undefined;
  has?: string | null | undefined;
  hasEvery?: Array<string> | null | undefined;
  hasSome?: Array<string> | null | undefined;
  isEmpty?: boolean | null | undefined;
};

/** What has become of a suggestion. */
export type SuggestionStatus =
  /** The library has a copy. */
  | 'accepted'
  /** The author may suggest it again. */
  | 'declined'
  /** It waits for an editor. */
  | 'pending';

/** Conditions on a value. All must hold. */
export type SuggestionStatusEnumFilter = {
  /** `null` matches a null. */
  equals?: SuggestionStatus | null | undefined;
  in?: Array<SuggestionStatus> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: SuggestionStatus | null | undefined;
  notIn?: Array<SuggestionStatus> | null | undefined;
};

/** Conditions on a value. All must hold. */
export type UUIDFilter = {
  /** `null` matches a null. */
  equals?: Uuid | null | undefined;
  in?: Array<Uuid> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: Uuid | null | undefined;
  notIn?: Array<Uuid> | null | undefined;
};

/** One field to sort by. The key breaks ties. */
export type UserOrderBy = {
  contents?: RelationCountOrder | null | undefined;
  courses?: RelationCountOrder | null | undefined;
  email?: SortOrder | null | undefined;
  enrollments?: RelationCountOrder | null | undefined;
  firstNames?: SortOrder | null | undefined;
  isAdmin?: SortOrder | null | undefined;
  isAnonymous?: SortOrder | null | undefined;
  isAuthor?: SortOrder | null | undefined;
  isEditor?: SortOrder | null | undefined;
  lastNames?: SortOrder | null | undefined;
  libraryCopies?: RelationCountOrder | null | undefined;
  userId?: SortOrder | null | undefined;
};

/** Conditions on one related User. */
export type UserRelationFilter = {
  /** There is one, and it matches. `null` asks for there to be none. */
  is?: UserWhere | null | undefined;
  /** There is none that matches. `null` asks for there to be one. */
  isNot?: UserWhere | null | undefined;
};

/** Conditions on a User. All must hold. */
export type UserWhere = {
  /** All of these. */
  AND?: Array<UserWhere> | null | undefined;
  /** None of these. */
  NOT?: Array<UserWhere> | null | undefined;
  /** At least one of these. */
  OR?: Array<UserWhere> | null | undefined;
  contents?: ContentListRelationFilter | null | undefined;
  courses?: CourseListRelationFilter | null | undefined;
  email?: StringFilter | null | undefined;
  enrollments?: EnrollmentListRelationFilter | null | undefined;
  firstNames?: StringFilter | null | undefined;
  isAdmin?: BooleanFilter | null | undefined;
  isAnonymous?: BooleanFilter | null | undefined;
  isAuthor?: BooleanFilter | null | undefined;
  isEditor?: BooleanFilter | null | undefined;
  lastNames?: StringFilter | null | undefined;
  libraryCopies?: ContentListRelationFilter | null | undefined;
  userId?: UUIDFilter | null | undefined;
};

/** Who can read an item, beside its owner and those with whom it is shared. */
export type Visibility =
  /** No one. */
  | 'private'
  /** Everyone. */
  | 'public'
  /** Whoever has its id. It is in no list, search or count. */
  | 'unlisted';

/** Conditions on a value. All must hold. */
export type VisibilityEnumFilter = {
  /** `null` matches a null. */
  equals?: Visibility | null | undefined;
  in?: Array<Visibility> | null | undefined;
  /** A null matches no value here. `not: null` matches any value. */
  not?: Visibility | null | undefined;
  notIn?: Array<Visibility> | null | undefined;
};

export type PersonFragment = {
  userId: Uuid,
  firstNames: string | null,
  lastNames: string
};

export type ViewerFragment = {
  /** In lower case. Only the user can read it. */
  email: string | null,
  /** Whether this is a guest, who has not registered. */
  isAnonymous: boolean,
  /** Whether the user prefers the source editor. Only the user can read it. */
  isAuthor: boolean | null,
  /** Whether the user curates the library. Only the user can read it. */
  isEditor: boolean | null,
  /** Whether the user appoints editors. Only the user can read it. */
  isAdmin: boolean | null,
  userId: Uuid,
  firstNames: string | null,
  lastNames: string
};

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = {
  /** The viewer. With none, the error is `UNAUTHORIZED`. */
  me: {
    /** In lower case. Only the user can read it. */
    email: string | null,
    /** Whether this is a guest, who has not registered. */
    isAnonymous: boolean,
    /** Whether the user prefers the source editor. Only the user can read it. */
    isAuthor: boolean | null,
    /** Whether the user curates the library. Only the user can read it. */
    isEditor: boolean | null,
    /** Whether the user appoints editors. Only the user can read it. */
    isAdmin: boolean | null,
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type LoginMutationVariables = Exact<{
  email: string;
  password: string;
}>;


export type LoginMutation = {
  /** Signs in. The address's case and surrounding spaces do not matter. */
  login: {
    user: {
      userId: Uuid
    }
  }
};

export type RegisterMutationVariables = Exact<{
  email: string;
  password: string;
  lastNames: string;
  firstNames?: string | null | undefined;
}>;


export type RegisterMutation = {
  /** Creates an account and signs in to it. A guest who asks keeps their work. */
  register: {
    user: {
      userId: Uuid
    }
  }
};

export type LogoutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogoutMutation = {
  /** Revokes the token of this request. False if it had no valid one. */
  logout: boolean
};

export type ItemSettingsFragment = {
  ownerId: Uuid,
  /** How many of a select's documents an attempt draws. */
  numToSelect: number,
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
  parent: {
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime
  } | null,
  /** Who else may read this item. The owner sees all, and anyone else their own. */
  shares: {
    totalCount: number,
    nodes: Array<{
      user: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      }
    }>
  },
  /** This item's suggestion for the library. Only its owner and editors can read it. */
  suggestion: {
    status: SuggestionStatus,
    /** What the editor wrote to the author. */
    comment: string | null,
    createdAt: IsoDateTime,
    reviewedAt: IsoDateTime | null
  } | null
};

export type ItemSettingsQueryVariables = Exact<{
  contentId: Uuid;
}>;


export type ItemSettingsQuery = {
  /** A document, or something that holds documents. */
  content: {
    ownerId: Uuid,
    /** How many of a select's documents an attempt draws. */
    numToSelect: number,
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
    parent: {
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime
    } | null,
    /** Who else may read this item. The owner sees all, and anyone else their own. */
    shares: {
      totalCount: number,
      nodes: Array<{
        user: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        }
      }>
    },
    /** This item's suggestion for the library. Only its owner and editors can read it. */
    suggestion: {
      status: SuggestionStatus,
      /** What the editor wrote to the author. */
      comment: string | null,
      createdAt: IsoDateTime,
      reviewedAt: IsoDateTime | null
    } | null
  } | null
};

export type CreateContentMutationVariables = Exact<{
  type: ContentType;
  name: string;
  parentId?: Uuid | null | undefined;
}>;


export type CreateContentMutation = {
  /** Creates an item. It is as visible as its parent, and private without one. */
  createContent: {
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime
  }
};

export type RenameContentMutationVariables = Exact<{
  contentId: Uuid;
  name: string;
}>;


export type RenameContentMutation = {
  /** Changes a Content. */
  updateContent: {
    contentId: Uuid,
    name: string,
    updatedAt: IsoDateTime
  } | null
};

export type SetNumToSelectMutationVariables = Exact<{
  contentId: Uuid;
  numToSelect: number;
}>;


export type SetNumToSelectMutation = {
  /** Changes a Content. */
  updateContent: {
    contentId: Uuid,
    /** How many of a select's documents an attempt draws. */
    numToSelect: number,
    updatedAt: IsoDateTime
  } | null
};

export type MoveContentMutationVariables = Exact<{
  contentId: Uuid;
  parentId?: Uuid | null | undefined;
  beforeId?: Uuid | null | undefined;
}>;


export type MoveContentMutation = {
  /** Moves or reorders an item. It, and all that it holds, becomes at least as visible as its new parent. */
  moveContent: {
    contentId: Uuid
  }
};

export type ContentItemFragment = {
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime
};

export type CreditFragment = {
  owner: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** Whom an item of the library credits. Null outside the library. */
  libraryAuthor: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type ContentCardFragment = {
  /** The first 400 characters of `body`, for a list. */
  excerpt: string,
  /** When this item was copied from another. Null for an original. */
  remixedAt: IsoDateTime | null,
  updatedAt: IsoDateTime,
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** A document's questions. Order them by `position`. */
  questions: {
    totalCount: number
  },
  /** What this item holds. Order it by `position`. */
  children: {
    totalCount: number,
    nodes: Array<{
      contentId: Uuid,
      name: string
    }>
  },
  owner: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** Whom an item of the library credits. Null outside the library. */
  libraryAuthor: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type ContentCardsFragment = {
  totalCount: number,
  nodes: Array<{
    /** The first 400 characters of `body`, for a list. */
    excerpt: string,
    /** When this item was copied from another. Null for an original. */
    remixedAt: IsoDateTime | null,
    updatedAt: IsoDateTime,
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** A document's questions. Order them by `position`. */
    questions: {
      totalCount: number
    },
    /** What this item holds. Order it by `position`. */
    children: {
      totalCount: number,
      nodes: Array<{
        contentId: Uuid,
        name: string
      }>
    },
    owner: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** Whom an item of the library credits. Null outside the library. */
    libraryAuthor: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    } | null
  }>
};

export type DocumentTextFragment = {
  contentId: Uuid,
  /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
  body: string,
  /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
  revision: number,
  updatedAt: IsoDateTime,
  /** A document's questions. Order them by `position`. */
  questions: {
    nodes: Array<{
      kind: QuestionKind,
      /** In Markdown. */
      prompt: string,
      /** In Markdown. Empty for a number question. */
      choices: Array<string>,
      /** The index of the right choice, from 0. */
      correctChoice: number | null,
      correctNumber: number | null,
      /** How far a right answer may lie from `correctNumber`. */
      tolerance: number | null
    }>
  }
};

export type ContentPlaceFragment = {
  ownerId: Uuid,
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** What holds this item, from the top down, as far as the viewer may list it. */
  ancestors: Array<{
    contentId: Uuid,
    name: string
  }>
};

export type ContentDetailsFragment = {
  /** How many of a select's documents an attempt draws. */
  numToSelect: number,
  /** When this item was copied from another. Null for an original. */
  remixedAt: IsoDateTime | null,
  ownerId: Uuid,
  contentId: Uuid,
  /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
  body: string,
  /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
  revision: number,
  updatedAt: IsoDateTime,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** What this item was copied from. Null when the viewer may not list that. */
  remixSource: {
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    owner: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** Whom an item of the library credits. Null outside the library. */
    libraryAuthor: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    } | null
  } | null,
  /** The copies that were made of this item. */
  remixes: {
    totalCount: number
  },
  /** This item's suggestion for the library. Only its owner and editors can read it. */
  suggestion: {
    status: SuggestionStatus
  } | null,
  /** Who else may read this item. The owner sees all, and anyone else their own. */
  shares: {
    totalCount: number
  },
  /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
  parent: {
    contentId: Uuid,
    /** What this item holds. Order it by `position`. */
    children: {
      nodes: Array<{
        contentId: Uuid,
        name: string
      }>
    }
  } | null,
  /** What holds this item, from the top down, as far as the viewer may list it. */
  ancestors: Array<{
    contentId: Uuid,
    name: string
  }>,
  owner: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** Whom an item of the library credits. Null outside the library. */
  libraryAuthor: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null,
  /** A document's questions. Order them by `position`. */
  questions: {
    nodes: Array<{
      kind: QuestionKind,
      /** In Markdown. */
      prompt: string,
      /** In Markdown. Empty for a number question. */
      choices: Array<string>,
      /** The index of the right choice, from 0. */
      correctChoice: number | null,
      correctNumber: number | null,
      /** How far a right answer may lie from `correctNumber`. */
      tolerance: number | null
    }>
  }
};

export type ContentQueryVariables = Exact<{
  contentId: Uuid;
  first: number;
  skip: number;
}>;


export type ContentQuery = {
  /** A document, or something that holds documents. */
  content: {
    /** How many of a select's documents an attempt draws. */
    numToSelect: number,
    /** When this item was copied from another. Null for an original. */
    remixedAt: IsoDateTime | null,
    ownerId: Uuid,
    contentId: Uuid,
    /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
    body: string,
    /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
    revision: number,
    updatedAt: IsoDateTime,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** What this item holds. Order it by `position`. */
    children: {
      totalCount: number,
      nodes: Array<{
        /** The first 400 characters of `body`, for a list. */
        excerpt: string,
        /** When this item was copied from another. Null for an original. */
        remixedAt: IsoDateTime | null,
        updatedAt: IsoDateTime,
        contentId: Uuid,
        name: string,
        type: ContentType,
        /** Never less than the parent's. */
        visibility: Visibility,
        createdAt: IsoDateTime,
        /** A document's questions. Order them by `position`. */
        questions: {
          totalCount: number
        },
        /** What this item holds. Order it by `position`. */
        children: {
          totalCount: number,
          nodes: Array<{
            contentId: Uuid,
            name: string
          }>
        },
        owner: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        },
        /** Whom an item of the library credits. Null outside the library. */
        libraryAuthor: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        } | null
      }>
    },
    /** What this item was copied from. Null when the viewer may not list that. */
    remixSource: {
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    } | null,
    /** The copies that were made of this item. */
    remixes: {
      totalCount: number
    },
    /** This item's suggestion for the library. Only its owner and editors can read it. */
    suggestion: {
      status: SuggestionStatus
    } | null,
    /** Who else may read this item. The owner sees all, and anyone else their own. */
    shares: {
      totalCount: number
    },
    /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
    parent: {
      contentId: Uuid,
      /** What this item holds. Order it by `position`. */
      children: {
        nodes: Array<{
          contentId: Uuid,
          name: string
        }>
      }
    } | null,
    /** What holds this item, from the top down, as far as the viewer may list it. */
    ancestors: Array<{
      contentId: Uuid,
      name: string
    }>,
    owner: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** Whom an item of the library credits. Null outside the library. */
    libraryAuthor: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    } | null,
    /** A document's questions. Order them by `position`. */
    questions: {
      nodes: Array<{
        kind: QuestionKind,
        /** In Markdown. */
        prompt: string,
        /** In Markdown. Empty for a number question. */
        choices: Array<string>,
        /** The index of the right choice, from 0. */
        correctChoice: number | null,
        correctNumber: number | null,
        /** How far a right answer may lie from `correctNumber`. */
        tolerance: number | null
      }>
    }
  } | null
};

export type AssignableContentQueryVariables = Exact<{
  search: string;
  first: number;
}>;


export type AssignableContentQuery = {
  /** What the viewer owns, at any depth. `parent: { is: null }` gives the top level. */
  myContents: {
    totalCount: number,
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime
    }>
  }
};

export type AssignableCoursesQueryVariables = Exact<{
  userId: Uuid;
  search: string;
  first: number;
}>;


export type AssignableCoursesQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  courses: {
    totalCount: number,
    nodes: Array<{
      courseId: Uuid,
      name: string
    }>
  }
};

export type AssignmentDefaultsQueryVariables = Exact<{
  userId: Uuid;
  contentIds: Array<Uuid> | Uuid;
  courseIds: Array<Uuid> | Uuid;
}>;


export type AssignmentDefaultsQuery = {
  /** What the viewer owns, at any depth. `parent: { is: null }` gives the top level. */
  named: {
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime
    }>
  },
  /** What the viewer owns, at any depth. `parent: { is: null }` gives the top level. */
  all: {
    totalCount: number
  },
  /** A teacher, their students and their assignments. No one else can read it. */
  namedCourse: {
    nodes: Array<{
      courseId: Uuid,
      name: string
    }>
  },
  /** A teacher, their students and their assignments. No one else can read it. */
  latestCourse: {
    nodes: Array<{
      courseId: Uuid,
      name: string
    }>
  }
};

export type AssignmentExposureQueryVariables = Exact<{
  contentId: Uuid;
}>;


export type AssignmentExposureQuery = {
  /** A document, or something that holds documents. */
  content: {
    contentId: Uuid,
    /** Whether others can read a document with questions in this item, its source or a copy of it. A remix of any of those would show them the answers. */
    hasExposedAnswers: boolean
  } | null
};

export type CreateAssignmentMutationVariables = Exact<{
  courseId: Uuid;
  contentId: Uuid;
  name?: string | null | undefined;
  mode: ScoringMode;
  closesAt?: IsoDateTime | null | undefined;
  maxAttempts: number;
}>;


export type CreateAssignmentMutation = {
  /** Sets a frozen copy of an item of the teacher's own, with all that it holds. Remix another's first. */
  createAssignment: {
    assignmentId: Uuid
  }
};

export type AssignmentTermsFragment = {
  assignmentId: Uuid,
  courseId: Uuid,
  name: string,
  mode: ScoringMode,
  /** From this instant no attempt starts and no answer counts. Null leaves it open. */
  closesAt: IsoDateTime | null,
  /** Whether it takes answers, by the server's clock. */
  isOpen: boolean,
  /** How many attempts a student has. 0 is no limit. */
  maxAttempts: number
};

export type AssignmentHeaderFragment = {
  assignmentId: Uuid,
  courseId: Uuid,
  name: string,
  mode: ScoringMode,
  /** From this instant no attempt starts and no answer counts. Null leaves it open. */
  closesAt: IsoDateTime | null,
  /** Whether it takes answers, by the server's clock. */
  isOpen: boolean,
  /** How many attempts a student has. 0 is no limit. */
  maxAttempts: number,
  course: {
    courseId: Uuid,
    name: string,
    /** Whether the viewer teaches this course. */
    isTeacher: boolean
  } | null
};

export type AssignmentQueryVariables = Exact<{
  assignmentId: Uuid;
}>;


export type AssignmentQuery = {
  /** A frozen copy of some content, set for a course. */
  assignment: {
    assignmentId: Uuid,
    courseId: Uuid,
    name: string,
    mode: ScoringMode,
    /** From this instant no attempt starts and no answer counts. Null leaves it open. */
    closesAt: IsoDateTime | null,
    /** Whether it takes answers, by the server's clock. */
    isOpen: boolean,
    /** How many attempts a student has. 0 is no limit. */
    maxAttempts: number,
    course: {
      courseId: Uuid,
      name: string,
      /** Whether the viewer teaches this course. */
      isTeacher: boolean
    } | null
  } | null
};

export type AssignmentQuestionFragment = {
  questionId: Uuid,
  kind: QuestionKind,
  /** In Markdown. */
  prompt: string,
  /** In Markdown. Empty for a number question. */
  choices: Array<string>,
  /** The index of the right choice, from 0. */
  correctChoice: number | null,
  correctNumber: number | null,
  /** How far a right answer may lie from `correctNumber`. */
  tolerance: number | null
};

export type AssignmentQuestionsQueryVariables = Exact<{
  assignmentId: Uuid;
  first: number;
  skip: number;
}>;


export type AssignmentQuestionsQuery = {
  /** An item as it was when it was assigned. */
  assignmentItems: {
    totalCount: number,
    nodes: Array<{
      itemId: Uuid,
      type: ContentType,
      name: string,
      /** A document's Markdown. */
      body: string,
      /** How many of a select's documents an attempt draws. */
      numToSelect: number,
      /** Order them by `position`. */
      questions: {
        nodes: Array<{
          questionId: Uuid,
          kind: QuestionKind,
          /** In Markdown. */
          prompt: string,
          /** In Markdown. Empty for a number question. */
          choices: Array<string>,
          /** The index of the right choice, from 0. */
          correctChoice: number | null,
          correctNumber: number | null,
          /** How far a right answer may lie from `correctNumber`. */
          tolerance: number | null,
          /** The teacher sees all, and a student their own. */
          answers: {
            aggregate: {
              count: number,
              avg: {
                score: number | null
              }
            }
          }
        }>
      }
    }>
  }
};

export type UpdateAssignmentMutationVariables = Exact<{
  assignmentId: Uuid;
  data: AssignmentUpdateInput;
}>;


export type UpdateAssignmentMutation = {
  /** Changes a Assignment. */
  updateAssignment: {
    assignmentId: Uuid,
    courseId: Uuid,
    name: string,
    mode: ScoringMode,
    /** From this instant no attempt starts and no answer counts. Null leaves it open. */
    closesAt: IsoDateTime | null,
    /** Whether it takes answers, by the server's clock. */
    isOpen: boolean,
    /** How many attempts a student has. 0 is no limit. */
    maxAttempts: number
  } | null
};

export type DeleteAssignmentMutationVariables = Exact<{
  assignmentId: Uuid;
}>;


export type DeleteAssignmentMutation = {
  /** Deletes a Assignment, and returns it as it was. */
  deleteAssignment: {
    assignmentId: Uuid
  } | null
};

export type GradeScoreFragment = {
  assignmentId: Uuid,
  userId: Uuid,
  /** From 0 to 1, by the assignment's `mode`. */
  score: number,
  numAttempts: number
};

export type AttemptScoreFragment = {
  attemptId: Uuid,
  /** From 1. */
  number: number,
  /** From 0 to 1: the mean of its questions, of which an unanswered one counts 0. */
  score: number,
  answers: {
    totalCount: number
  }
};

export type AttemptAnswerFragment = {
  questionId: Uuid,
  /** The teacher sees all, and a student their own. */
  given: {
    nodes: Array<{
      attemptId: Uuid,
      questionId: Uuid,
      /** The index of the choice, from 0. */
      choice: number | null,
      number: number | null,
      /** 1 if it is right, and 0 if not. */
      score: number
    }>
  }
};

export type AttemptQuestionFragment = {
  questionId: Uuid,
  kind: QuestionKind,
  /** In Markdown. */
  prompt: string,
  /** In Markdown. Empty for a number question. */
  choices: Array<string>,
  /** The index of the right choice, from 0. */
  correctChoice: number | null,
  correctNumber: number | null,
  /** How far a right answer may lie from `correctNumber`. */
  tolerance: number | null,
  /** The teacher sees all, and a student their own. */
  given: {
    nodes: Array<{
      attemptId: Uuid,
      questionId: Uuid,
      /** The index of the choice, from 0. */
      choice: number | null,
      number: number | null,
      /** 1 if it is right, and 0 if not. */
      score: number
    }>
  }
};

export type AttemptGradeFragment = {
  assignmentId: Uuid,
  userId: Uuid,
  /** From 0 to 1, by the assignment's `mode`. */
  score: number,
  numAttempts: number,
  /** Order them by `number`. */
  shown: {
    nodes: Array<{
      attemptId: Uuid,
      /** From 1. */
      number: number,
      /** From 0 to 1: the mean of its questions, of which an unanswered one counts 0. */
      score: number,
      answers: {
        totalCount: number
      }
    }>
  }
};

export type AttemptGradeQueryVariables = Exact<{
  assignmentId: Uuid;
  userId: Uuid;
  attempt: AttemptWhere;
}>;


export type AttemptGradeQuery = {
  /** A frozen copy of some content, set for a course. */
  assignment: {
    assignmentId: Uuid,
    courseId: Uuid,
    name: string,
    mode: ScoringMode,
    /** From this instant no attempt starts and no answer counts. Null leaves it open. */
    closesAt: IsoDateTime | null,
    /** Whether it takes answers, by the server's clock. */
    isOpen: boolean,
    /** How many attempts a student has. 0 is no limit. */
    maxAttempts: number,
    course: {
      courseId: Uuid,
      name: string,
      /** Whether the viewer teaches this course. */
      isTeacher: boolean
    } | null
  } | null,
  /** A student's standing in an assignment that they have started. Only they and the teacher can read it. */
  grade: {
    assignmentId: Uuid,
    userId: Uuid,
    /** From 0 to 1, by the assignment's `mode`. */
    score: number,
    numAttempts: number,
    user: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** Order them by `number`. */
    shown: {
      nodes: Array<{
        attemptId: Uuid,
        /** From 1. */
        number: number,
        /** From 0 to 1: the mean of its questions, of which an unanswered one counts 0. */
        score: number,
        answers: {
          totalCount: number
        }
      }>
    }
  } | null
};

export type AttemptDocumentsQueryVariables = Exact<{
  attemptId: Uuid;
  first: number;
  skip: number;
}>;


export type AttemptDocumentsQuery = {
  /** One go at an assignment. It takes one answer to each question, until the next attempt starts. */
  attempt: {
    attemptId: Uuid,
    /** The documents that were drawn for it. Order them by `position`. */
    documents: {
      totalCount: number,
      nodes: Array<{
        itemId: Uuid,
        name: string,
        /** A document's Markdown. */
        body: string,
        /** Order them by `position`. */
        questions: {
          nodes: Array<{
            questionId: Uuid,
            kind: QuestionKind,
            /** In Markdown. */
            prompt: string,
            /** In Markdown. Empty for a number question. */
            choices: Array<string>,
            /** The index of the right choice, from 0. */
            correctChoice: number | null,
            correctNumber: number | null,
            /** How far a right answer may lie from `correctNumber`. */
            tolerance: number | null,
            /** The teacher sees all, and a student their own. */
            given: {
              nodes: Array<{
                attemptId: Uuid,
                questionId: Uuid,
                /** The index of the choice, from 0. */
                choice: number | null,
                number: number | null,
                /** 1 if it is right, and 0 if not. */
                score: number
              }>
            }
          }>
        }
      }>
    }
  } | null
};

export type StartAttemptMutationVariables = Exact<{
  assignmentId: Uuid;
}>;


export type StartAttemptMutation = {
  /** Starts a student's next attempt, which ends the last and draws from each select afresh. After the close, or past the maximum, it is `FORBIDDEN`. */
  startAttempt: {
    attemptId: Uuid
  }
};

export type SubmitAnswerMutationVariables = Exact<{
  attemptId: Uuid;
  questionId: Uuid;
  choice?: number | null | undefined;
  number?: number | null | undefined;
}>;


export type SubmitAnswerMutation = {
  /** Answers a question of the viewer's latest attempt, and scores it. A second answer is a `CONFLICT`, and one after the close is `FORBIDDEN`. */
  submitAnswer: {
    attemptId: Uuid,
    questionId: Uuid,
    question: {
      questionId: Uuid,
      /** The teacher sees all, and a student their own. */
      given: {
        nodes: Array<{
          attemptId: Uuid,
          questionId: Uuid,
          /** The index of the choice, from 0. */
          choice: number | null,
          number: number | null,
          /** 1 if it is right, and 0 if not. */
          score: number
        }>
      }
    } | null,
    attempt: {
      attemptId: Uuid,
      /** From 1. */
      number: number,
      /** From 0 to 1: the mean of its questions, of which an unanswered one counts 0. */
      score: number,
      grade: {
        assignmentId: Uuid,
        userId: Uuid,
        /** From 0 to 1, by the assignment's `mode`. */
        score: number,
        numAttempts: number
      } | null,
      answers: {
        totalCount: number
      }
    } | null
  }
};

export type CourseHeaderFragment = {
  courseId: Uuid,
  name: string,
  /** The six digits with which students join. Only the teacher can read it. */
  joinCode: string | null,
  /** Whether the viewer teaches this course. */
  isTeacher: boolean,
  teacher: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** The teacher sees all, and a student their own. */
  enrollments: {
    totalCount: number
  },
  assignments: {
    totalCount: number
  }
};

export type CourseQueryVariables = Exact<{
  courseId: Uuid;
}>;


export type CourseQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  course: {
    courseId: Uuid,
    name: string,
    /** The six digits with which students join. Only the teacher can read it. */
    joinCode: string | null,
    /** Whether the viewer teaches this course. */
    isTeacher: boolean,
    teacher: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** The teacher sees all, and a student their own. */
    enrollments: {
      totalCount: number
    },
    assignments: {
      totalCount: number
    }
  } | null
};

export type CourseAssignmentsQueryVariables = Exact<{
  courseId: Uuid;
  userId: Uuid;
  first: number;
  skip: number;
}>;


export type CourseAssignmentsQuery = {
  /** A frozen copy of some content, set for a course. */
  assignments: {
    totalCount: number,
    nodes: Array<{
      assignmentId: Uuid,
      courseId: Uuid,
      name: string,
      mode: ScoringMode,
      /** From this instant no attempt starts and no answer counts. Null leaves it open. */
      closesAt: IsoDateTime | null,
      /** Whether it takes answers, by the server's clock. */
      isOpen: boolean,
      /** How many attempts a student has. 0 is no limit. */
      maxAttempts: number,
      /** The teacher sees all, and a student their own. */
      own: {
        nodes: Array<{
          assignmentId: Uuid,
          userId: Uuid,
          /** From 0 to 1, by the assignment's `mode`. */
          score: number,
          numAttempts: number
        }>
      },
      /** The teacher sees all, and a student their own. */
      grades: {
        aggregate: {
          count: number,
          avg: {
            score: number | null
          }
        }
      }
    }>
  }
};

export type CourseRosterFragment = {
  courseId: Uuid,
  name: string,
  /** The six digits with which students join. Only the teacher can read it. */
  joinCode: string | null,
  /** Whether the viewer teaches this course. */
  isTeacher: boolean,
  /** The teacher sees all, and a student their own. */
  roster: {
    totalCount: number,
    nodes: Array<{
      courseId: Uuid,
      userId: Uuid,
      joinedAt: IsoDateTime,
      user: {
        /** Whether this is a guest, who has not registered. */
        isAnonymous: boolean,
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      }
    }>
  },
  teacher: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** The teacher sees all, and a student their own. */
  enrollments: {
    totalCount: number
  },
  assignments: {
    totalCount: number
  }
};

export type CourseRosterQueryVariables = Exact<{
  courseId: Uuid;
  first: number;
  skip: number;
}>;


export type CourseRosterQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  course: {
    courseId: Uuid,
    name: string,
    /** The six digits with which students join. Only the teacher can read it. */
    joinCode: string | null,
    /** Whether the viewer teaches this course. */
    isTeacher: boolean,
    /** The teacher sees all, and a student their own. */
    roster: {
      totalCount: number,
      nodes: Array<{
        courseId: Uuid,
        userId: Uuid,
        joinedAt: IsoDateTime,
        user: {
          /** Whether this is a guest, who has not registered. */
          isAnonymous: boolean,
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        }
      }>
    },
    teacher: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** The teacher sees all, and a student their own. */
    enrollments: {
      totalCount: number
    },
    assignments: {
      totalCount: number
    }
  } | null
};

export type LiveCourseRosterSubscriptionVariables = Exact<{
  courseId: Uuid;
  first: number;
  skip: number;
}>;


export type LiveCourseRosterSubscription = {
  /** The answer to `course`, at once and whenever it changes. */
  liveCourse: {
    courseId: Uuid,
    name: string,
    /** The six digits with which students join. Only the teacher can read it. */
    joinCode: string | null,
    /** Whether the viewer teaches this course. */
    isTeacher: boolean,
    /** The teacher sees all, and a student their own. */
    roster: {
      totalCount: number,
      nodes: Array<{
        courseId: Uuid,
        userId: Uuid,
        joinedAt: IsoDateTime,
        user: {
          /** Whether this is a guest, who has not registered. */
          isAnonymous: boolean,
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        }
      }>
    },
    teacher: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** The teacher sees all, and a student their own. */
    enrollments: {
      totalCount: number
    },
    assignments: {
      totalCount: number
    }
  } | null
};

export type CourseStandingQueryVariables = Exact<{
  courseId: Uuid;
}>;


export type CourseStandingQuery = {
  /** A student's standing in an assignment that they have started. Only they and the teacher can read it. */
  grades: {
    aggregate: {
      count: number,
      avg: {
        score: number | null
      }
    }
  }
};

export type RenameCourseMutationVariables = Exact<{
  courseId: Uuid;
  name: string;
}>;


export type RenameCourseMutation = {
  /** Changes a Course. */
  updateCourse: {
    courseId: Uuid,
    name: string
  } | null
};

export type ResetJoinCodeMutationVariables = Exact<{
  courseId: Uuid;
}>;


export type ResetJoinCodeMutation = {
  /** Gives a course a new code. The old one stops working, and the students stay. */
  resetJoinCode: {
    courseId: Uuid,
    /** The six digits with which students join. Only the teacher can read it. */
    joinCode: string | null
  }
};

export type DeleteCourseMutationVariables = Exact<{
  courseId: Uuid;
}>;


export type DeleteCourseMutation = {
  /** Deletes a Course, and returns it as it was. */
  deleteCourse: {
    courseId: Uuid
  } | null
};

export type DeleteEnrollmentMutationVariables = Exact<{
  courseId: Uuid;
  userId: Uuid;
}>;


export type DeleteEnrollmentMutation = {
  /** Deletes a Enrollment, and returns it as it was. */
  deleteEnrollment: {
    courseId: Uuid,
    userId: Uuid
  } | null
};

export type AssignmentSummaryFragment = {
  assignmentId: Uuid,
  /** The teacher sees all, and a student their own. */
  grades: {
    aggregate: {
      count: number,
      avg: {
        score: number | null
      }
    }
  }
};

export type GradebookColumnFragment = {
  name: string,
  assignmentId: Uuid,
  /** The `grades` that the viewer may read, in ten bands. */
  distribution: Array<{
    from: number,
    to: number,
    count: number
  }>,
  /** The teacher sees all, and a student their own. */
  grades: {
    aggregate: {
      count: number,
      avg: {
        score: number | null
      }
    }
  }
};

export type GradebookColumnsFragment = {
  courseId: Uuid,
  columns: {
    totalCount: number,
    nodes: Array<{
      name: string,
      assignmentId: Uuid,
      /** The `grades` that the viewer may read, in ten bands. */
      distribution: Array<{
        from: number,
        to: number,
        count: number
      }>,
      /** The teacher sees all, and a student their own. */
      grades: {
        aggregate: {
          count: number,
          avg: {
            score: number | null
          }
        }
      }
    }>
  }
};

export type GradebookRowFragment = {
  courseId: Uuid,
  userId: Uuid,
  user: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** One for each assignment that the student has started. */
  grades: {
    nodes: Array<{
      updatedAt: IsoDateTime,
      assignmentId: Uuid,
      userId: Uuid,
      /** From 0 to 1, by the assignment's `mode`. */
      score: number,
      numAttempts: number
    }>
  }
};

export type GradebookRowsFragment = {
  courseId: Uuid,
  /** The teacher sees all, and a student their own. */
  rows: {
    totalCount: number,
    nodes: Array<{
      courseId: Uuid,
      userId: Uuid,
      user: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** One for each assignment that the student has started. */
      grades: {
        nodes: Array<{
          updatedAt: IsoDateTime,
          assignmentId: Uuid,
          userId: Uuid,
          /** From 0 to 1, by the assignment's `mode`. */
          score: number,
          numAttempts: number
        }>
      }
    }>
  }
};

export type GradebookColumnsQueryVariables = Exact<{
  courseId: Uuid;
  where: AssignmentWhere;
  numColumns: number;
  skipColumns: number;
}>;


export type GradebookColumnsQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  course: {
    courseId: Uuid,
    columns: {
      totalCount: number,
      nodes: Array<{
        name: string,
        assignmentId: Uuid,
        /** The `grades` that the viewer may read, in ten bands. */
        distribution: Array<{
          from: number,
          to: number,
          count: number
        }>,
        /** The teacher sees all, and a student their own. */
        grades: {
          aggregate: {
            count: number,
            avg: {
              score: number | null
            }
          }
        }
      }>
    }
  } | null
};

export type GradebookRowsQueryVariables = Exact<{
  courseId: Uuid;
  assignmentIds: Array<Uuid> | Uuid;
  numColumns: number;
  first: number;
  skip: number;
}>;


export type GradebookRowsQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  course: {
    courseId: Uuid,
    /** The teacher sees all, and a student their own. */
    rows: {
      totalCount: number,
      nodes: Array<{
        courseId: Uuid,
        userId: Uuid,
        user: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        },
        /** One for each assignment that the student has started. */
        grades: {
          nodes: Array<{
            updatedAt: IsoDateTime,
            assignmentId: Uuid,
            userId: Uuid,
            /** From 0 to 1, by the assignment's `mode`. */
            score: number,
            numAttempts: number
          }>
        }
      }>
    }
  } | null
};

export type LiveGradebookSubscriptionVariables = Exact<{
  courseId: Uuid;
  where: AssignmentWhere;
  assignmentIds: Array<Uuid> | Uuid;
  numColumns: number;
  skipColumns: number;
  first: number;
  skip: number;
}>;


export type LiveGradebookSubscription = {
  /** The answer to `course`, at once and whenever it changes. */
  liveCourse: {
    courseId: Uuid,
    name: string,
    /** The six digits with which students join. Only the teacher can read it. */
    joinCode: string | null,
    /** Whether the viewer teaches this course. */
    isTeacher: boolean,
    teacher: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** The teacher sees all, and a student their own. */
    enrollments: {
      totalCount: number
    },
    assignments: {
      totalCount: number
    },
    columns: {
      totalCount: number,
      nodes: Array<{
        name: string,
        assignmentId: Uuid,
        /** The `grades` that the viewer may read, in ten bands. */
        distribution: Array<{
          from: number,
          to: number,
          count: number
        }>,
        /** The teacher sees all, and a student their own. */
        grades: {
          aggregate: {
            count: number,
            avg: {
              score: number | null
            }
          }
        }
      }>
    },
    /** The teacher sees all, and a student their own. */
    rows: {
      totalCount: number,
      nodes: Array<{
        courseId: Uuid,
        userId: Uuid,
        user: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        },
        /** One for each assignment that the student has started. */
        grades: {
          nodes: Array<{
            updatedAt: IsoDateTime,
            assignmentId: Uuid,
            userId: Uuid,
            /** From 0 to 1, by the assignment's `mode`. */
            score: number,
            numAttempts: number
          }>
        }
      }>
    }
  } | null
};

export type JoinCourseMutationVariables = Exact<{
  code: string;
}>;


export type JoinCourseMutation = {
  /** Enrolls the viewer, who may be a guest. For a student or the teacher of the course it changes nothing. */
  joinCourse: {
    courseId: Uuid
  }
};

export type CreateGuestMutationVariables = Exact<{
  firstNames?: string | null | undefined;
  lastNames: string;
}>;


export type CreateGuestMutation = {
  /** Signs in as a new guest, who has no password and can `register` later. */
  createGuest: {
    user: {
      userId: Uuid
    }
  }
};

export type CourseListsQueryVariables = Exact<{
  userId: Uuid;
  first: number;
  skipTaught: number;
  skipTaken: number;
}>;


export type CourseListsQuery = {
  /** A teacher, their students and their assignments. No one else can read it. */
  taught: {
    totalCount: number,
    nodes: Array<{
      courseId: Uuid,
      name: string,
      /** The six digits with which students join. Only the teacher can read it. */
      joinCode: string | null,
      /** Whether the viewer teaches this course. */
      isTeacher: boolean,
      teacher: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** The teacher sees all, and a student their own. */
      enrollments: {
        totalCount: number
      },
      assignments: {
        totalCount: number
      }
    }>
  },
  /** A teacher, their students and their assignments. No one else can read it. */
  taken: {
    totalCount: number,
    nodes: Array<{
      courseId: Uuid,
      name: string,
      /** The six digits with which students join. Only the teacher can read it. */
      joinCode: string | null,
      /** Whether the viewer teaches this course. */
      isTeacher: boolean,
      teacher: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** The teacher sees all, and a student their own. */
      enrollments: {
        totalCount: number
      },
      assignments: {
        totalCount: number
      }
    }>
  }
};

export type CreateCourseMutationVariables = Exact<{
  name: string;
}>;


export type CreateCourseMutation = {
  /** Creates a course that the viewer teaches. */
  createCourse: {
    courseId: Uuid
  }
};

export type EditedDocumentFragment = {
  ownerId: Uuid,
  contentId: Uuid,
  /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
  body: string,
  /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
  revision: number,
  updatedAt: IsoDateTime,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** What holds this item, from the top down, as far as the viewer may list it. */
  ancestors: Array<{
    contentId: Uuid,
    name: string
  }>,
  /** A document's questions. Order them by `position`. */
  questions: {
    nodes: Array<{
      kind: QuestionKind,
      /** In Markdown. */
      prompt: string,
      /** In Markdown. Empty for a number question. */
      choices: Array<string>,
      /** The index of the right choice, from 0. */
      correctChoice: number | null,
      correctNumber: number | null,
      /** How far a right answer may lie from `correctNumber`. */
      tolerance: number | null
    }>
  }
};

export type EditedDocumentQueryVariables = Exact<{
  contentId: Uuid;
}>;


export type EditedDocumentQuery = {
  /** A document, or something that holds documents. */
  content: {
    ownerId: Uuid,
    contentId: Uuid,
    /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
    body: string,
    /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
    revision: number,
    updatedAt: IsoDateTime,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** What holds this item, from the top down, as far as the viewer may list it. */
    ancestors: Array<{
      contentId: Uuid,
      name: string
    }>,
    /** A document's questions. Order them by `position`. */
    questions: {
      nodes: Array<{
        kind: QuestionKind,
        /** In Markdown. */
        prompt: string,
        /** In Markdown. Empty for a number question. */
        choices: Array<string>,
        /** The index of the right choice, from 0. */
        correctChoice: number | null,
        correctNumber: number | null,
        /** How far a right answer may lie from `correctNumber`. */
        tolerance: number | null
      }>
    }
  } | null
};

export type SaveDocumentMutationVariables = Exact<{
  contentId: Uuid;
  baseRevision: number;
  body: string;
  questions: Array<QuestionInput> | QuestionInput;
  imageIds?: Array<Uuid> | Uuid | null | undefined;
}>;


export type SaveDocumentMutation = {
  /** Replaces a document's body and questions, as a new revision. A stale `baseRevision` is a `CONFLICT`: the document stays at the error's `currentRevision`, and the text that was sent is kept as its `keptRevision`. */
  saveDocument: {
    contentId: Uuid,
    /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
    body: string,
    /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
    revision: number,
    updatedAt: IsoDateTime,
    /** A document's questions. Order them by `position`. */
    questions: {
      nodes: Array<{
        kind: QuestionKind,
        /** In Markdown. */
        prompt: string,
        /** In Markdown. Empty for a number question. */
        choices: Array<string>,
        /** The index of the right choice, from 0. */
        correctChoice: number | null,
        correctNumber: number | null,
        /** How far a right answer may lie from `correctNumber`. */
        tolerance: number | null
      }>
    }
  }
};

export type UploadImageMutationVariables = Exact<{
  contentId: Uuid;
  file: File;
}>;


export type UploadImageMutation = {
  /** Adds an image to a document, whose text can then show `/images/<imageId>`. */
  uploadImage: {
    imageId: Uuid
  }
};

export type ExploreQueryVariables = Exact<{
  text: string;
  where: ContentWhere;
  order: ContentOrderBy;
  first: number;
  skip: number;
}>;


export type ExploreQuery = {
  /** The public items, without the library's copies, which would show each original twice. */
  explore: {
    totalCount: number,
    nodes: Array<{
      /** The first 400 characters of `body`, for a list. */
      excerpt: string,
      /** When this item was copied from another. Null for an original. */
      remixedAt: IsoDateTime | null,
      updatedAt: IsoDateTime,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      /** A document's questions. Order them by `position`. */
      questions: {
        totalCount: number
      },
      /** What this item holds. Order it by `position`. */
      children: {
        totalCount: number,
        nodes: Array<{
          contentId: Uuid,
          name: string
        }>
      },
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    }>
  }
};

export type AuthorQueryVariables = Exact<{
  userId: Uuid;
  text: string;
  where: ContentWhere;
  order: ContentOrderBy;
  first: number;
  skip: number;
}>;


export type AuthorQuery = {
  /** Someone who writes, teaches or studies. */
  user: {
    /** Whether this is the stand-in who owns the library's copies. */
    isMaskForLibrary: boolean,
    /** How many public items the user owns. */
    numCommunity: number,
    /** How many of the user's items were accepted into the library. */
    numLibrary: number,
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null,
  /** The public items, without the library's copies, which would show each original twice. */
  explore: {
    totalCount: number,
    nodes: Array<{
      /** The first 400 characters of `body`, for a list. */
      excerpt: string,
      /** When this item was copied from another. Null for an original. */
      remixedAt: IsoDateTime | null,
      updatedAt: IsoDateTime,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      /** A document's questions. Order them by `position`. */
      questions: {
        totalCount: number
      },
      /** What this item holds. Order it by `position`. */
      children: {
        totalCount: number,
        nodes: Array<{
          contentId: Uuid,
          name: string
        }>
      },
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    }>
  }
};

export type HistoryQueryVariables = Exact<{
  contentId: Uuid;
  first: number;
  skip: number;
}>;


export type HistoryQuery = {
  /** A document, or something that holds documents. */
  content: {
    /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
    revision: number,
    ownerId: Uuid,
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** Every save. Only the owner can read them. */
    revisions: {
      totalCount: number,
      nodes: Array<{
        /** From 1, in the order of saving. */
        number: number,
        /** Whether the save was refused for its stale base. Its text is kept here, and was never shown. */
        isConflict: boolean,
        createdAt: IsoDateTime
      }>
    },
    /** What holds this item, from the top down, as far as the viewer may list it. */
    ancestors: Array<{
      contentId: Uuid,
      name: string
    }>
  } | null
};

export type RevisionQueryVariables = Exact<{
  contentId: Uuid;
  number: number;
}>;


export type RevisionQuery = {
  /** One save of a document. */
  revision: {
    /** From 1, in the order of saving. */
    number: number,
    /** Whether the save was refused for its stale base. Its text is kept here, and was never shown. */
    isConflict: boolean,
    body: string,
    /** The document's questions at this save, in order. */
    questions: Array<{
      kind: QuestionKind,
      prompt: string,
      choices: Array<string>,
      correctChoice: number | null,
      correctNumber: number | null,
      tolerance: number | null
    }>
  } | null
};

export type RestoreRevisionMutationVariables = Exact<{
  contentId: Uuid;
  number: number;
}>;


export type RestoreRevisionMutation = {
  /** Saves an earlier revision's text again, as a new revision. */
  restoreRevision: {
    contentId: Uuid,
    /** A document's Markdown, with maths between `$` signs and images at `/images/<imageId>`. */
    body: string,
    /** The number of the revision that `body` and `questions` come from, or 0 before the first save. */
    revision: number,
    updatedAt: IsoDateTime,
    /** A document's questions. Order them by `position`. */
    questions: {
      nodes: Array<{
        kind: QuestionKind,
        /** In Markdown. */
        prompt: string,
        /** In Markdown. Empty for a number question. */
        choices: Array<string>,
        /** The index of the right choice, from 0. */
        correctChoice: number | null,
        correctNumber: number | null,
        /** How far a right answer may lie from `correctNumber`. */
        tolerance: number | null
      }>
    }
  }
};

export type ApiKeyFragment = {
  id: string,
  name: string,
  /** How the secret starts, which is safe to show. */
  hint: string,
  scopes: Array<string>,
  createdAt: IsoDateTime,
  expiresAt: IsoDateTime,
  /** To within a minute. Null if the key was never used. */
  lastUsedAt: IsoDateTime | null
};

export type ApiKeysQueryVariables = Exact<{ [key: string]: never; }>;


export type ApiKeysQuery = {
  /** Your API keys, the newest first. An expired one stays until it is revoked. */
  apiKeys: Array<{
    id: string,
    name: string,
    /** How the secret starts, which is safe to show. */
    hint: string,
    scopes: Array<string>,
    createdAt: IsoDateTime,
    expiresAt: IsoDateTime,
    /** To within a minute. Null if the key was never used. */
    lastUsedAt: IsoDateTime | null
  }>
};

export type ApiScopesQueryVariables = Exact<{ [key: string]: never; }>;


export type ApiScopesQuery = {
  /** The scopes that an API key can be given. */
  apiScopes: Array<{
    name: string,
    description: string
  }>
};

export type CreateApiKeyMutationVariables = Exact<{
  name: string;
  scopes: Array<string> | string;
  expiresAt: IsoDateTime;
}>;


export type CreateApiKeyMutation = {
  /** Creates an API key that acts for you, within its scopes. */
  createApiKey: {
    /** To send as `Authorization: Bearer`. It cannot be shown again. */
    secret: string
  }
};

export type RevokeApiKeyMutationVariables = Exact<{
  id: string | number;
}>;


export type RevokeApiKeyMutation = {
  /** Deletes one of your API keys, which stops working at once. */
  revokeApiKey: {
    id: string
  }
};

export type LibraryQueryVariables = Exact<{
  text: string;
  where: ContentWhere;
  order: ContentOrderBy;
  first: number;
  skip: number;
}>;


export type LibraryQuery = {
  /** The items that editors have accepted. Each credits its `libraryAuthor`. */
  library: {
    totalCount: number,
    nodes: Array<{
      /** The first 400 characters of `body`, for a list. */
      excerpt: string,
      /** When this item was copied from another. Null for an original. */
      remixedAt: IsoDateTime | null,
      updatedAt: IsoDateTime,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      /** A document's questions. Order them by `position`. */
      questions: {
        totalCount: number
      },
      /** What this item holds. Order it by `position`. */
      children: {
        totalCount: number,
        nodes: Array<{
          contentId: Uuid,
          name: string
        }>
      },
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    }>
  }
};

export type LibraryQueueQueryVariables = Exact<{
  first: number;
  skip: number;
}>;


export type LibraryQueueQuery = {
  /** The suggestions that wait for an answer. For editors. */
  libraryQueue: {
    totalCount: number,
    nodes: Array<{
      createdAt: IsoDateTime,
      content: {
        /** The first 400 characters of `body`, for a list. */
        excerpt: string,
        /** When this item was copied from another. Null for an original. */
        remixedAt: IsoDateTime | null,
        updatedAt: IsoDateTime,
        contentId: Uuid,
        name: string,
        type: ContentType,
        /** Never less than the parent's. */
        visibility: Visibility,
        createdAt: IsoDateTime,
        /** A document's questions. Order them by `position`. */
        questions: {
          totalCount: number
        },
        /** What this item holds. Order it by `position`. */
        children: {
          totalCount: number,
          nodes: Array<{
            contentId: Uuid,
            name: string
          }>
        },
        owner: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        },
        /** Whom an item of the library credits. Null outside the library. */
        libraryAuthor: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        } | null
      } | null
    }>
  }
};

export type EditorsQueryVariables = Exact<{ [key: string]: never; }>;


export type EditorsQuery = {
  /** Those who curate the library. For administrators. */
  editors: Array<{
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  }>
};

export type SuggestForLibraryMutationVariables = Exact<{
  contentId: Uuid;
}>;


export type SuggestForLibraryMutation = {
  /** Offers a public item of the viewer's to the library, or offers it again. */
  suggestForLibrary: {
    status: SuggestionStatus
  }
};

export type WithdrawSuggestionMutationVariables = Exact<{
  contentId: Uuid;
}>;


export type WithdrawSuggestionMutation = {
  /** Deletes a LibrarySuggestion, and returns it as it was. */
  deleteLibrarySuggestion: {
    status: SuggestionStatus
  } | null
};

export type ReviewSuggestionMutationVariables = Exact<{
  contentId: Uuid;
  accept: boolean;
  comment?: string | null | undefined;
}>;


export type ReviewSuggestionMutation = {
  /** Accepts a suggestion, which copies the item into the library as it now is, or declines it. For editors. */
  reviewSuggestion: {
    status: SuggestionStatus
  }
};

export type AppointEditorMutationVariables = Exact<{
  email: string;
}>;


export type AppointEditorMutation = {
  /** Makes another user an editor. For administrators. */
  appointEditor: {
    userId: Uuid
  }
};

export type DismissEditorMutationVariables = Exact<{
  userId: Uuid;
}>;


export type DismissEditorMutation = {
  /** Ends an editor's appointment. For administrators. */
  dismissEditor: {
    userId: Uuid,
    /** Whether the user curates the library. Only the user can read it. */
    isEditor: boolean | null
  }
};

export type LineageFragment = {
  /** When this item was copied from another. Null for an original. */
  remixedAt: IsoDateTime | null,
  /** The revision of `remixSource` that was copied. Null when that is. */
  remixRevision: number | null,
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  owner: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  },
  /** Whom an item of the library credits. Null outside the library. */
  libraryAuthor: {
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type RemixesQueryVariables = Exact<{
  contentId: Uuid;
  first: number;
  skip: number;
}>;


export type RemixesQuery = {
  /** A document, or something that holds documents. */
  content: {
    ownerId: Uuid,
    /** When this item was copied from another. Null for an original. */
    remixedAt: IsoDateTime | null,
    /** The revision of `remixSource` that was copied. Null when that is. */
    remixRevision: number | null,
    contentId: Uuid,
    name: string,
    type: ContentType,
    /** Never less than the parent's. */
    visibility: Visibility,
    createdAt: IsoDateTime,
    /** This item's source, that one's source and so on, for as long as the viewer may list them, and 20 at most. */
    remixAncestry: Array<{
      /** When this item was copied from another. Null for an original. */
      remixedAt: IsoDateTime | null,
      /** The revision of `remixSource` that was copied. Null when that is. */
      remixRevision: number | null,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    }>,
    /** The copies that were made of this item. */
    remixes: {
      totalCount: number,
      nodes: Array<{
        /** The first 400 characters of `body`, for a list. */
        excerpt: string,
        /** When this item was copied from another. Null for an original. */
        remixedAt: IsoDateTime | null,
        updatedAt: IsoDateTime,
        contentId: Uuid,
        name: string,
        type: ContentType,
        /** Never less than the parent's. */
        visibility: Visibility,
        createdAt: IsoDateTime,
        /** A document's questions. Order them by `position`. */
        questions: {
          totalCount: number
        },
        /** What this item holds. Order it by `position`. */
        children: {
          totalCount: number,
          nodes: Array<{
            contentId: Uuid,
            name: string
          }>
        },
        owner: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        },
        /** Whom an item of the library credits. Null outside the library. */
        libraryAuthor: {
          userId: Uuid,
          firstNames: string | null,
          lastNames: string
        } | null
      }>
    },
    /** What holds this item, from the top down, as far as the viewer may list it. */
    ancestors: Array<{
      contentId: Uuid,
      name: string
    }>,
    owner: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    },
    /** Whom an item of the library credits. Null outside the library. */
    libraryAuthor: {
      userId: Uuid,
      firstNames: string | null,
      lastNames: string
    } | null
  } | null
};

export type RemixContentMutationVariables = Exact<{
  contentId: Uuid;
  parentId?: Uuid | null | undefined;
}>;


export type RemixContentMutation = {
  /** Copies an item that the viewer can read, with all that it holds and its answer keys. The copy is as visible as its parent, and private without one. */
  remixContent: {
    contentId: Uuid
  }
};

export type UpdateProfileMutationVariables = Exact<{
  userId: Uuid;
  firstNames?: string | null | undefined;
  lastNames: string;
}>;


export type UpdateProfileMutation = {
  /** Changes a User. */
  updateUser: {
    /** In lower case. Only the user can read it. */
    email: string | null,
    /** Whether this is a guest, who has not registered. */
    isAnonymous: boolean,
    /** Whether the user prefers the source editor. Only the user can read it. */
    isAuthor: boolean | null,
    /** Whether the user curates the library. Only the user can read it. */
    isEditor: boolean | null,
    /** Whether the user appoints editors. Only the user can read it. */
    isAdmin: boolean | null,
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type SetIsAuthorMutationVariables = Exact<{
  userId: Uuid;
  isAuthor: boolean;
}>;


export type SetIsAuthorMutation = {
  /** Changes a User. */
  updateUser: {
    /** In lower case. Only the user can read it. */
    email: string | null,
    /** Whether this is a guest, who has not registered. */
    isAnonymous: boolean,
    /** Whether the user prefers the source editor. Only the user can read it. */
    isAuthor: boolean | null,
    /** Whether the user curates the library. Only the user can read it. */
    isEditor: boolean | null,
    /** Whether the user appoints editors. Only the user can read it. */
    isAdmin: boolean | null,
    userId: Uuid,
    firstNames: string | null,
    lastNames: string
  } | null
};

export type ChangePasswordMutationVariables = Exact<{
  currentPassword: string;
  newPassword: string;
}>;


export type ChangePasswordMutation = {
  /** Sets the viewer's password, and ends their other sessions. */
  changePassword: boolean
};

export type SharedWithMeQueryVariables = Exact<{
  first: number;
  skip: number;
}>;


export type SharedWithMeQuery = {
  /** What others have shared with the viewer, without what those items hold. */
  sharedWithMe: {
    totalCount: number,
    nodes: Array<{
      /** The first 400 characters of `body`, for a list. */
      excerpt: string,
      /** When this item was copied from another. Null for an original. */
      remixedAt: IsoDateTime | null,
      updatedAt: IsoDateTime,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      /** A document's questions. Order them by `position`. */
      questions: {
        totalCount: number
      },
      /** What this item holds. Order it by `position`. */
      children: {
        totalCount: number,
        nodes: Array<{
          contentId: Uuid,
          name: string
        }>
      },
      owner: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      },
      /** Whom an item of the library credits. Null outside the library. */
      libraryAuthor: {
        userId: Uuid,
        firstNames: string | null,
        lastNames: string
      } | null
    }>
  }
};

export type SetVisibilityMutationVariables = Exact<{
  contentId: Uuid;
  visibility: Visibility;
}>;


export type SetVisibilityMutation = {
  /** Sets who may read an item. What it holds follows, except what was more visible than both the old value and the new. */
  setVisibility: {
    contentId: Uuid,
    /** Never less than the parent's. */
    visibility: Visibility
  }
};

export type ShareContentMutationVariables = Exact<{
  contentId: Uuid;
  email: string;
}>;


export type ShareContentMutation = {
  /** Lets the user with this address read an item, and all that it holds. */
  shareContent: {
    contentId: Uuid
  }
};

export type UnshareContentMutationVariables = Exact<{
  contentId: Uuid;
  userId: Uuid;
}>;


export type UnshareContentMutation = {
  /** Stops sharing an item, and all that it holds, with a user. */
  unshareContent: {
    contentId: Uuid
  }
};

export type TrashedFragment = {
  contentId: Uuid,
  name: string,
  type: ContentType,
  deletedAt: IsoDateTime,
  /** 30 days after `deletedAt`. */
  expiresAt: IsoDateTime
};

export type TrashQueryVariables = Exact<{
  first: number;
  skip: number;
}>;


export type TrashQuery = {
  /** An item that its owner deleted, with all that it held. It can be restored until it expires. */
  trashItems: {
    totalCount: number,
    nodes: Array<{
      contentId: Uuid,
      name: string,
      type: ContentType,
      deletedAt: IsoDateTime,
      /** 30 days after `deletedAt`. */
      expiresAt: IsoDateTime
    }>
  }
};

export type TrashContentMutationVariables = Exact<{
  contentId: Uuid;
}>;


export type TrashContentMutation = {
  /** Moves an item, with all that it holds, to the trash for 30 days. */
  deleteContent: {
    contentId: Uuid
  }
};

export type RestoreContentMutationVariables = Exact<{
  contentId: Uuid;
}>;


export type RestoreContentMutation = {
  /** Brings an item back from the trash, to the end of its former parent, or of the top level if that is gone. */
  restoreContent: {
    contentId: Uuid
  }
};

export type PurgeContentMutationVariables = Exact<{
  contentId: Uuid;
}>;


export type PurgeContentMutation = {
  /** Deletes an item of the trash for good. Its remixes and assignments stay. */
  purgeContent: boolean
};

export type OutlineItemFragment = {
  /** Sorts the item among its siblings, and means nothing else. */
  position: string,
  updatedAt: IsoDateTime,
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime,
  /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
  parent: {
    contentId: Uuid
  } | null,
  /** Who else may read this item. The owner sees all, and anyone else their own. */
  shares: {
    totalCount: number
  }
};

export type MyContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type MyContentQuery = {
  /** What the viewer owns, at any depth. `parent: { is: null }` gives the top level. */
  myContents: {
    nodes: Array<{
      /** Sorts the item among its siblings, and means nothing else. */
      position: string,
      updatedAt: IsoDateTime,
      contentId: Uuid,
      name: string,
      type: ContentType,
      /** Never less than the parent's. */
      visibility: Visibility,
      createdAt: IsoDateTime,
      /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
      parent: {
        contentId: Uuid
      } | null,
      /** Who else may read this item. The owner sees all, and anyone else their own. */
      shares: {
        totalCount: number
      }
    }>,
    pageInfo: {
      hasNextPage: boolean,
      endCursor: string | null
    }
  }
};

type $Check = (value: unknown) => boolean;
const listOf = (check: $Check): $Check => (value) =>
  Array.isArray(value) && Array.from(value).every((item) => check(item));
const nullOr = (check: $Check): $Check => (value) => value === null || check(value);
const objectOf = (fields: { [key: string]: $Check }): $Check => (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value) &&
  Object.entries(fields).every(([key, check]) => check((value as { [key: string]: unknown })[key]));
const ofType = (type: string): $Check => (value) => typeof value === type;
const oneOf = (...values: unknown[]): $Check => (value) => values.includes(value);

/** Whether a value fits the enum ContentType. */
export function isContentType(value: unknown): value is ContentType {
  return oneOf("folder", "select", "sequence", "singleDoc")(value);
}

/** Whether a value fits the enum QueryMode. */
export function isQueryMode(value: unknown): value is QueryMode {
  return oneOf("default", "insensitive")(value);
}

/** Whether a value fits the enum QuestionKind. */
export function isQuestionKind(value: unknown): value is QuestionKind {
  return oneOf("choice", "number")(value);
}

/** Whether a value fits the enum ScoringMode. */
export function isScoringMode(value: unknown): value is ScoringMode {
  return oneOf("formative", "summative")(value);
}

/** Whether a value fits the enum SortOrder. */
export function isSortOrder(value: unknown): value is SortOrder {
  return oneOf("asc", "ascNullsFirst", "ascNullsLast", "desc", "descNullsFirst", "descNullsLast")(value);
}

/** Whether a value fits the enum SuggestionStatus. */
export function isSuggestionStatus(value: unknown): value is SuggestionStatus {
  return oneOf("accepted", "declined", "pending")(value);
}

/** Whether a value fits the enum Visibility. */
export function isVisibility(value: unknown): value is Visibility {
  return oneOf("private", "public", "unlisted")(value);
}

/** Whether a value fits the fragment Person. */
export function isPerson(value: unknown): value is PersonFragment {
  return objectOf({
    userId: $wire.isUuid,
    firstNames: nullOr(ofType("string")),
    lastNames: ofType("string"),
  })(value);
}

/** Whether a value fits the fragment Viewer. */
export function isViewer(value: unknown): value is ViewerFragment {
  return objectOf({
    userId: $wire.isUuid,
    firstNames: nullOr(ofType("string")),
    lastNames: ofType("string"),
    email: nullOr(ofType("string")),
    isAnonymous: ofType("boolean"),
    isAuthor: nullOr(ofType("boolean")),
    isEditor: nullOr(ofType("boolean")),
    isAdmin: nullOr(ofType("boolean")),
  })(value);
}

/** Whether a value fits the fragment ItemSettings. */
export function isItemSettings(value: unknown): value is ItemSettingsFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    ownerId: $wire.isUuid,
    numToSelect: Number.isInteger,
    parent: nullOr(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
      type: oneOf("folder", "select", "sequence", "singleDoc"),
      visibility: oneOf("private", "public", "unlisted"),
      createdAt: $wire.isIsoDateTime,
    })),
    shares: objectOf({
      totalCount: Number.isInteger,
      nodes: listOf(objectOf({
        user: objectOf({
          userId: $wire.isUuid,
          firstNames: nullOr(ofType("string")),
          lastNames: ofType("string"),
        }),
      })),
    }),
    suggestion: nullOr(objectOf({
      status: oneOf("accepted", "declined", "pending"),
      comment: nullOr(ofType("string")),
      createdAt: $wire.isIsoDateTime,
      reviewedAt: nullOr($wire.isIsoDateTime),
    })),
  })(value);
}

/** Whether a value fits the fragment ContentItem. */
export function isContentItem(value: unknown): value is ContentItemFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
  })(value);
}

/** Whether a value fits the fragment Credit. */
export function isCredit(value: unknown): value is CreditFragment {
  return objectOf({
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    libraryAuthor: nullOr(objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    })),
  })(value);
}

/** Whether a value fits the fragment ContentCard. */
export function isContentCard(value: unknown): value is ContentCardFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    libraryAuthor: nullOr(objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    })),
    excerpt: ofType("string"),
    remixedAt: nullOr($wire.isIsoDateTime),
    updatedAt: $wire.isIsoDateTime,
    questions: objectOf({
      totalCount: Number.isInteger,
    }),
    children: objectOf({
      totalCount: Number.isInteger,
      nodes: listOf(objectOf({
        contentId: $wire.isUuid,
        name: ofType("string"),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment ContentCards. */
export function isContentCards(value: unknown): value is ContentCardsFragment {
  return objectOf({
    totalCount: Number.isInteger,
    nodes: listOf(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
      type: oneOf("folder", "select", "sequence", "singleDoc"),
      visibility: oneOf("private", "public", "unlisted"),
      createdAt: $wire.isIsoDateTime,
      owner: objectOf({
        userId: $wire.isUuid,
        firstNames: nullOr(ofType("string")),
        lastNames: ofType("string"),
      }),
      libraryAuthor: nullOr(objectOf({
        userId: $wire.isUuid,
        firstNames: nullOr(ofType("string")),
        lastNames: ofType("string"),
      })),
      excerpt: ofType("string"),
      remixedAt: nullOr($wire.isIsoDateTime),
      updatedAt: $wire.isIsoDateTime,
      questions: objectOf({
        totalCount: Number.isInteger,
      }),
      children: objectOf({
        totalCount: Number.isInteger,
        nodes: listOf(objectOf({
          contentId: $wire.isUuid,
          name: ofType("string"),
        })),
      }),
    })),
  })(value);
}

/** Whether a value fits the fragment DocumentText. */
export function isDocumentText(value: unknown): value is DocumentTextFragment {
  return objectOf({
    contentId: $wire.isUuid,
    body: ofType("string"),
    revision: Number.isInteger,
    updatedAt: $wire.isIsoDateTime,
    questions: objectOf({
      nodes: listOf(objectOf({
        kind: oneOf("choice", "number"),
        prompt: ofType("string"),
        choices: listOf(ofType("string")),
        correctChoice: nullOr(Number.isInteger),
        correctNumber: nullOr(ofType("number")),
        tolerance: nullOr(ofType("number")),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment ContentPlace. */
export function isContentPlace(value: unknown): value is ContentPlaceFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    ownerId: $wire.isUuid,
    ancestors: listOf(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
    })),
  })(value);
}

/** Whether a value fits the fragment ContentDetails. */
export function isContentDetails(value: unknown): value is ContentDetailsFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    ownerId: $wire.isUuid,
    ancestors: listOf(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
    })),
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    libraryAuthor: nullOr(objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    })),
    body: ofType("string"),
    revision: Number.isInteger,
    updatedAt: $wire.isIsoDateTime,
    questions: objectOf({
      nodes: listOf(objectOf({
        kind: oneOf("choice", "number"),
        prompt: ofType("string"),
        choices: listOf(ofType("string")),
        correctChoice: nullOr(Number.isInteger),
        correctNumber: nullOr(ofType("number")),
        tolerance: nullOr(ofType("number")),
      })),
    }),
    numToSelect: Number.isInteger,
    remixedAt: nullOr($wire.isIsoDateTime),
    remixSource: nullOr(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
      type: oneOf("folder", "select", "sequence", "singleDoc"),
      visibility: oneOf("private", "public", "unlisted"),
      createdAt: $wire.isIsoDateTime,
      owner: objectOf({
        userId: $wire.isUuid,
        firstNames: nullOr(ofType("string")),
        lastNames: ofType("string"),
      }),
      libraryAuthor: nullOr(objectOf({
        userId: $wire.isUuid,
        firstNames: nullOr(ofType("string")),
        lastNames: ofType("string"),
      })),
    })),
    remixes: objectOf({
      totalCount: Number.isInteger,
    }),
    suggestion: nullOr(objectOf({
      status: oneOf("accepted", "declined", "pending"),
    })),
    shares: objectOf({
      totalCount: Number.isInteger,
    }),
    parent: nullOr(objectOf({
      contentId: $wire.isUuid,
      children: objectOf({
        nodes: listOf(objectOf({
          contentId: $wire.isUuid,
          name: ofType("string"),
        })),
      }),
    })),
  })(value);
}

/** Whether a value fits the fragment AssignmentTerms. */
export function isAssignmentTerms(value: unknown): value is AssignmentTermsFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    courseId: $wire.isUuid,
    name: ofType("string"),
    mode: oneOf("formative", "summative"),
    closesAt: nullOr($wire.isIsoDateTime),
    isOpen: ofType("boolean"),
    maxAttempts: Number.isInteger,
  })(value);
}

/** Whether a value fits the fragment AssignmentHeader. */
export function isAssignmentHeader(value: unknown): value is AssignmentHeaderFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    courseId: $wire.isUuid,
    name: ofType("string"),
    mode: oneOf("formative", "summative"),
    closesAt: nullOr($wire.isIsoDateTime),
    isOpen: ofType("boolean"),
    maxAttempts: Number.isInteger,
    course: nullOr(objectOf({
      courseId: $wire.isUuid,
      name: ofType("string"),
      isTeacher: ofType("boolean"),
    })),
  })(value);
}

/** Whether a value fits the fragment AssignmentQuestion. */
export function isAssignmentQuestion(value: unknown): value is AssignmentQuestionFragment {
  return objectOf({
    questionId: $wire.isUuid,
    kind: oneOf("choice", "number"),
    prompt: ofType("string"),
    choices: listOf(ofType("string")),
    correctChoice: nullOr(Number.isInteger),
    correctNumber: nullOr(ofType("number")),
    tolerance: nullOr(ofType("number")),
  })(value);
}

/** Whether a value fits the fragment GradeScore. */
export function isGradeScore(value: unknown): value is GradeScoreFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    userId: $wire.isUuid,
    score: ofType("number"),
    numAttempts: Number.isInteger,
  })(value);
}

/** Whether a value fits the fragment AttemptScore. */
export function isAttemptScore(value: unknown): value is AttemptScoreFragment {
  return objectOf({
    attemptId: $wire.isUuid,
    number: Number.isInteger,
    score: ofType("number"),
    answers: objectOf({
      totalCount: Number.isInteger,
    }),
  })(value);
}

/** Whether a value fits the fragment AttemptAnswer. */
export function isAttemptAnswer(value: unknown): value is AttemptAnswerFragment {
  return objectOf({
    questionId: $wire.isUuid,
    given: objectOf({
      nodes: listOf(objectOf({
        attemptId: $wire.isUuid,
        questionId: $wire.isUuid,
        choice: nullOr(Number.isInteger),
        number: nullOr(ofType("number")),
        score: ofType("number"),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment AttemptQuestion. */
export function isAttemptQuestion(value: unknown): value is AttemptQuestionFragment {
  return objectOf({
    questionId: $wire.isUuid,
    kind: oneOf("choice", "number"),
    prompt: ofType("string"),
    choices: listOf(ofType("string")),
    correctChoice: nullOr(Number.isInteger),
    correctNumber: nullOr(ofType("number")),
    tolerance: nullOr(ofType("number")),
    given: objectOf({
      nodes: listOf(objectOf({
        attemptId: $wire.isUuid,
        questionId: $wire.isUuid,
        choice: nullOr(Number.isInteger),
        number: nullOr(ofType("number")),
        score: ofType("number"),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment AttemptGrade. */
export function isAttemptGrade(value: unknown): value is AttemptGradeFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    userId: $wire.isUuid,
    score: ofType("number"),
    numAttempts: Number.isInteger,
    shown: objectOf({
      nodes: listOf(objectOf({
        attemptId: $wire.isUuid,
        number: Number.isInteger,
        score: ofType("number"),
        answers: objectOf({
          totalCount: Number.isInteger,
        }),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment CourseHeader. */
export function isCourseHeader(value: unknown): value is CourseHeaderFragment {
  return objectOf({
    courseId: $wire.isUuid,
    name: ofType("string"),
    joinCode: nullOr(ofType("string")),
    isTeacher: ofType("boolean"),
    teacher: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    enrollments: objectOf({
      totalCount: Number.isInteger,
    }),
    assignments: objectOf({
      totalCount: Number.isInteger,
    }),
  })(value);
}

/** Whether a value fits the fragment CourseRoster. */
export function isCourseRoster(value: unknown): value is CourseRosterFragment {
  return objectOf({
    courseId: $wire.isUuid,
    name: ofType("string"),
    joinCode: nullOr(ofType("string")),
    isTeacher: ofType("boolean"),
    teacher: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    enrollments: objectOf({
      totalCount: Number.isInteger,
    }),
    assignments: objectOf({
      totalCount: Number.isInteger,
    }),
    roster: objectOf({
      totalCount: Number.isInteger,
      nodes: listOf(objectOf({
        courseId: $wire.isUuid,
        userId: $wire.isUuid,
        joinedAt: $wire.isIsoDateTime,
        user: objectOf({
          userId: $wire.isUuid,
          firstNames: nullOr(ofType("string")),
          lastNames: ofType("string"),
          isAnonymous: ofType("boolean"),
        }),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment AssignmentSummary. */
export function isAssignmentSummary(value: unknown): value is AssignmentSummaryFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    grades: objectOf({
      aggregate: objectOf({
        count: Number.isInteger,
        avg: objectOf({
          score: nullOr(ofType("number")),
        }),
      }),
    }),
  })(value);
}

/** Whether a value fits the fragment GradebookColumn. */
export function isGradebookColumn(value: unknown): value is GradebookColumnFragment {
  return objectOf({
    assignmentId: $wire.isUuid,
    grades: objectOf({
      aggregate: objectOf({
        count: Number.isInteger,
        avg: objectOf({
          score: nullOr(ofType("number")),
        }),
      }),
    }),
    name: ofType("string"),
    distribution: listOf(objectOf({
      from: ofType("number"),
      to: ofType("number"),
      count: Number.isInteger,
    })),
  })(value);
}

/** Whether a value fits the fragment GradebookColumns. */
export function isGradebookColumns(value: unknown): value is GradebookColumnsFragment {
  return objectOf({
    courseId: $wire.isUuid,
    columns: objectOf({
      totalCount: Number.isInteger,
      nodes: listOf(objectOf({
        assignmentId: $wire.isUuid,
        grades: objectOf({
          aggregate: objectOf({
            count: Number.isInteger,
            avg: objectOf({
              score: nullOr(ofType("number")),
            }),
          }),
        }),
        name: ofType("string"),
        distribution: listOf(objectOf({
          from: ofType("number"),
          to: ofType("number"),
          count: Number.isInteger,
        })),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment GradebookRow. */
export function isGradebookRow(value: unknown): value is GradebookRowFragment {
  return objectOf({
    courseId: $wire.isUuid,
    userId: $wire.isUuid,
    user: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    grades: objectOf({
      nodes: listOf(objectOf({
        assignmentId: $wire.isUuid,
        userId: $wire.isUuid,
        score: ofType("number"),
        numAttempts: Number.isInteger,
        updatedAt: $wire.isIsoDateTime,
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment GradebookRows. */
export function isGradebookRows(value: unknown): value is GradebookRowsFragment {
  return objectOf({
    courseId: $wire.isUuid,
    rows: objectOf({
      totalCount: Number.isInteger,
      nodes: listOf(objectOf({
        courseId: $wire.isUuid,
        userId: $wire.isUuid,
        user: objectOf({
          userId: $wire.isUuid,
          firstNames: nullOr(ofType("string")),
          lastNames: ofType("string"),
        }),
        grades: objectOf({
          nodes: listOf(objectOf({
            assignmentId: $wire.isUuid,
            userId: $wire.isUuid,
            score: ofType("number"),
            numAttempts: Number.isInteger,
            updatedAt: $wire.isIsoDateTime,
          })),
        }),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment EditedDocument. */
export function isEditedDocument(value: unknown): value is EditedDocumentFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    ownerId: $wire.isUuid,
    ancestors: listOf(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
    })),
    body: ofType("string"),
    revision: Number.isInteger,
    updatedAt: $wire.isIsoDateTime,
    questions: objectOf({
      nodes: listOf(objectOf({
        kind: oneOf("choice", "number"),
        prompt: ofType("string"),
        choices: listOf(ofType("string")),
        correctChoice: nullOr(Number.isInteger),
        correctNumber: nullOr(ofType("number")),
        tolerance: nullOr(ofType("number")),
      })),
    }),
  })(value);
}

/** Whether a value fits the fragment ApiKey. */
export function isApiKey(value: unknown): value is ApiKeyFragment {
  return objectOf({
    id: ofType("string"),
    name: ofType("string"),
    hint: ofType("string"),
    scopes: listOf(ofType("string")),
    createdAt: $wire.isIsoDateTime,
    expiresAt: $wire.isIsoDateTime,
    lastUsedAt: nullOr($wire.isIsoDateTime),
  })(value);
}

/** Whether a value fits the fragment Lineage. */
export function isLineage(value: unknown): value is LineageFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    libraryAuthor: nullOr(objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    })),
    remixedAt: nullOr($wire.isIsoDateTime),
    remixRevision: nullOr(Number.isInteger),
  })(value);
}

/** Whether a value fits the fragment Trashed. */
export function isTrashed(value: unknown): value is TrashedFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    deletedAt: $wire.isIsoDateTime,
    expiresAt: $wire.isIsoDateTime,
  })(value);
}

/** Whether a value fits the fragment OutlineItem. */
export function isOutlineItem(value: unknown): value is OutlineItemFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    position: ofType("string"),
    updatedAt: $wire.isIsoDateTime,
    parent: nullOr(objectOf({
      contentId: $wire.isUuid,
    })),
    shares: objectOf({
      totalCount: Number.isInteger,
    }),
  })(value);
}

export const PersonFragmentDoc = gql`
    fragment Person on User {
  userId
  firstNames
  lastNames
}
    `;
export const ViewerFragmentDoc = gql`
    fragment Viewer on User {
  ...Person
  email
  isAnonymous
  isAuthor
  isEditor
  isAdmin
}
    ${PersonFragmentDoc}`;
export const ContentItemFragmentDoc = gql`
    fragment ContentItem on Content {
  contentId
  name
  type
  visibility
  createdAt
}
    `;
export const ItemSettingsFragmentDoc = gql`
    fragment ItemSettings on Content {
  ...ContentItem
  ownerId
  numToSelect
  parent {
    ...ContentItem
  }
  shares(first: 100) {
    totalCount
    nodes {
      user {
        ...Person
      }
    }
  }
  suggestion {
    status
    comment
    createdAt
    reviewedAt
  }
}
    ${ContentItemFragmentDoc}
${PersonFragmentDoc}`;
export const CreditFragmentDoc = gql`
    fragment Credit on Content {
  owner {
    ...Person
  }
  libraryAuthor {
    ...Person
  }
}
    ${PersonFragmentDoc}`;
export const ContentCardFragmentDoc = gql`
    fragment ContentCard on Content {
  ...ContentItem
  ...Credit
  excerpt
  remixedAt
  updatedAt
  questions {
    totalCount
  }
  children(orderBy: [{position: asc}], first: 4) {
    totalCount
    nodes {
      contentId
      name
    }
  }
}
    ${ContentItemFragmentDoc}
${CreditFragmentDoc}`;
export const ContentCardsFragmentDoc = gql`
    fragment ContentCards on ContentConnection {
  totalCount
  nodes {
    ...ContentCard
  }
}
    ${ContentCardFragmentDoc}`;
export const ContentPlaceFragmentDoc = gql`
    fragment ContentPlace on Content {
  ...ContentItem
  ownerId
  ancestors {
    contentId
    name
  }
}
    ${ContentItemFragmentDoc}`;
export const DocumentTextFragmentDoc = gql`
    fragment DocumentText on Content {
  contentId
  body
  revision
  updatedAt
  questions(orderBy: [{position: asc}], first: 50) {
    nodes {
      kind
      prompt
      choices
      correctChoice
      correctNumber
      tolerance
    }
  }
}
    `;
export const ContentDetailsFragmentDoc = gql`
    fragment ContentDetails on Content {
  ...ContentPlace
  ...Credit
  ...DocumentText
  numToSelect
  remixedAt
  remixSource {
    ...ContentItem
    ...Credit
  }
  remixes {
    totalCount
  }
  suggestion {
    status
  }
  shares {
    totalCount
  }
  parent {
    contentId
    children(orderBy: [{position: asc}], first: 100) {
      nodes {
        contentId
        name
      }
    }
  }
}
    ${ContentPlaceFragmentDoc}
${CreditFragmentDoc}
${DocumentTextFragmentDoc}
${ContentItemFragmentDoc}`;
export const AssignmentTermsFragmentDoc = gql`
    fragment AssignmentTerms on Assignment {
  assignmentId
  courseId
  name
  mode
  closesAt
  isOpen
  maxAttempts
}
    `;
export const AssignmentHeaderFragmentDoc = gql`
    fragment AssignmentHeader on Assignment {
  ...AssignmentTerms
  course {
    courseId
    name
    isTeacher
  }
}
    ${AssignmentTermsFragmentDoc}`;
export const AssignmentQuestionFragmentDoc = gql`
    fragment AssignmentQuestion on AssignmentQuestion {
  questionId
  kind
  prompt
  choices
  correctChoice
  correctNumber
  tolerance
}
    `;
export const AttemptAnswerFragmentDoc = gql`
    fragment AttemptAnswer on AssignmentQuestion {
  questionId
  given: answers(where: {attemptId: {equals: $attemptId}}, first: 1) {
    nodes {
      attemptId
      questionId
      choice
      number
      score
    }
  }
}
    `;
export const AttemptQuestionFragmentDoc = gql`
    fragment AttemptQuestion on AssignmentQuestion {
  ...AssignmentQuestion
  ...AttemptAnswer
}
    ${AssignmentQuestionFragmentDoc}
${AttemptAnswerFragmentDoc}`;
export const GradeScoreFragmentDoc = gql`
    fragment GradeScore on Grade {
  assignmentId
  userId
  score
  numAttempts
}
    `;
export const AttemptScoreFragmentDoc = gql`
    fragment AttemptScore on Attempt {
  attemptId
  number
  score
  answers {
    totalCount
  }
}
    `;
export const AttemptGradeFragmentDoc = gql`
    fragment AttemptGrade on Grade {
  ...GradeScore
  shown: attempts(where: $attempt, orderBy: [{number: desc}], first: 1) {
    nodes {
      ...AttemptScore
    }
  }
}
    ${GradeScoreFragmentDoc}
${AttemptScoreFragmentDoc}`;
export const CourseHeaderFragmentDoc = gql`
    fragment CourseHeader on Course {
  courseId
  name
  joinCode
  isTeacher
  teacher {
    ...Person
  }
  enrollments {
    totalCount
  }
  assignments {
    totalCount
  }
}
    ${PersonFragmentDoc}`;
export const CourseRosterFragmentDoc = gql`
    fragment CourseRoster on Course {
  ...CourseHeader
  roster: enrollments(
    orderBy: [{user: {lastNames: asc}}, {user: {firstNames: asc}}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      courseId
      userId
      joinedAt
      user {
        ...Person
        isAnonymous
      }
    }
  }
}
    ${CourseHeaderFragmentDoc}
${PersonFragmentDoc}`;
export const AssignmentSummaryFragmentDoc = gql`
    fragment AssignmentSummary on Assignment {
  assignmentId
  grades {
    aggregate {
      count
      avg {
        score
      }
    }
  }
}
    `;
export const GradebookColumnFragmentDoc = gql`
    fragment GradebookColumn on Assignment {
  ...AssignmentSummary
  name
  distribution {
    from
    to
    count
  }
}
    ${AssignmentSummaryFragmentDoc}`;
export const GradebookColumnsFragmentDoc = gql`
    fragment GradebookColumns on Course {
  courseId
  columns: assignments(
    where: $where
    orderBy: [{createdAt: desc}]
    first: $numColumns
    skip: $skipColumns
  ) {
    totalCount
    nodes {
      ...GradebookColumn
    }
  }
}
    ${GradebookColumnFragmentDoc}`;
export const GradebookRowFragmentDoc = gql`
    fragment GradebookRow on Enrollment {
  courseId
  userId
  user {
    ...Person
  }
  grades(where: {assignmentId: {in: $assignmentIds}}, first: $numColumns) {
    nodes {
      ...GradeScore
      updatedAt
    }
  }
}
    ${PersonFragmentDoc}
${GradeScoreFragmentDoc}`;
export const GradebookRowsFragmentDoc = gql`
    fragment GradebookRows on Course {
  courseId
  rows: enrollments(
    orderBy: [{user: {lastNames: asc}}, {user: {firstNames: asc}}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      ...GradebookRow
    }
  }
}
    ${GradebookRowFragmentDoc}`;
export const EditedDocumentFragmentDoc = gql`
    fragment EditedDocument on Content {
  ...ContentPlace
  ...DocumentText
}
    ${ContentPlaceFragmentDoc}
${DocumentTextFragmentDoc}`;
export const ApiKeyFragmentDoc = gql`
    fragment ApiKey on ApiKey {
  id
  name
  hint
  scopes
  createdAt
  expiresAt
  lastUsedAt
}
    `;
export const LineageFragmentDoc = gql`
    fragment Lineage on Content {
  ...ContentItem
  ...Credit
  remixedAt
  remixRevision
}
    ${ContentItemFragmentDoc}
${CreditFragmentDoc}`;
export const TrashedFragmentDoc = gql`
    fragment Trashed on TrashItem {
  contentId
  name
  type
  deletedAt
  expiresAt
}
    `;
export const OutlineItemFragmentDoc = gql`
    fragment OutlineItem on Content {
  ...ContentItem
  position
  updatedAt
  parent {
    contentId
  }
  shares {
    totalCount
  }
}
    ${ContentItemFragmentDoc}`;
export const MeDocument = gql`
    query Me {
  me {
    ...Viewer
  }
}
    ${ViewerFragmentDoc}`;

export function useMeQuery(options?: Omit<Urql.UseQueryArgs<MeQueryVariables>, 'query'>) {
  return Urql.useQuery<MeQuery, MeQueryVariables>({ query: MeDocument, ...options });
};
export const LoginDocument = gql`
    mutation Login($email: String!, $password: String!) {
  login(email: $email, password: $password) {
    user {
      userId
    }
  }
}
    `;

export function useLoginMutation() {
  return Urql.useMutation<LoginMutation, LoginMutationVariables>(LoginDocument);
};
export const RegisterDocument = gql`
    mutation Register($email: String!, $password: String!, $lastNames: String!, $firstNames: String) {
  register(
    email: $email
    password: $password
    lastNames: $lastNames
    firstNames: $firstNames
  ) {
    user {
      userId
    }
  }
}
    `;

export function useRegisterMutation() {
  return Urql.useMutation<RegisterMutation, RegisterMutationVariables>(RegisterDocument);
};
export const LogoutDocument = gql`
    mutation Logout {
  logout
}
    `;

export function useLogoutMutation() {
  return Urql.useMutation<LogoutMutation, LogoutMutationVariables>(LogoutDocument);
};
export const ItemSettingsDocument = gql`
    query ItemSettings($contentId: UUID!) {
  content(contentId: $contentId) {
    ...ItemSettings
  }
}
    ${ItemSettingsFragmentDoc}`;

export function useItemSettingsQuery(options: Omit<Urql.UseQueryArgs<ItemSettingsQueryVariables>, 'query'>) {
  return Urql.useQuery<ItemSettingsQuery, ItemSettingsQueryVariables>({ query: ItemSettingsDocument, ...options });
};
export const CreateContentDocument = gql`
    mutation CreateContent($type: ContentType!, $name: String!, $parentId: UUID) {
  createContent(type: $type, name: $name, parentId: $parentId) {
    ...ContentItem
  }
}
    ${ContentItemFragmentDoc}`;

export function useCreateContentMutation() {
  return Urql.useMutation<CreateContentMutation, CreateContentMutationVariables>(CreateContentDocument);
};
export const RenameContentDocument = gql`
    mutation RenameContent($contentId: UUID!, $name: String!) {
  updateContent(contentId: $contentId, data: {name: $name}) {
    contentId
    name
    updatedAt
  }
}
    `;

export function useRenameContentMutation() {
  return Urql.useMutation<RenameContentMutation, RenameContentMutationVariables>(RenameContentDocument);
};
export const SetNumToSelectDocument = gql`
    mutation SetNumToSelect($contentId: UUID!, $numToSelect: Int!) {
  updateContent(contentId: $contentId, data: {numToSelect: $numToSelect}) {
    contentId
    numToSelect
    updatedAt
  }
}
    `;

export function useSetNumToSelectMutation() {
  return Urql.useMutation<SetNumToSelectMutation, SetNumToSelectMutationVariables>(SetNumToSelectDocument);
};
export const MoveContentDocument = gql`
    mutation MoveContent($contentId: UUID!, $parentId: UUID, $beforeId: UUID) {
  moveContent(contentId: $contentId, parentId: $parentId, beforeId: $beforeId) {
    contentId
  }
}
    `;

export function useMoveContentMutation() {
  return Urql.useMutation<MoveContentMutation, MoveContentMutationVariables>(MoveContentDocument);
};
export const ContentDocument = gql`
    query Content($contentId: UUID!, $first: Int!, $skip: Int!) {
  content(contentId: $contentId) {
    ...ContentDetails
    children(orderBy: [{position: asc}], first: $first, skip: $skip) {
      totalCount
      nodes {
        ...ContentCard
      }
    }
  }
}
    ${ContentDetailsFragmentDoc}
${ContentCardFragmentDoc}`;

export function useContentQuery(options: Omit<Urql.UseQueryArgs<ContentQueryVariables>, 'query'>) {
  return Urql.useQuery<ContentQuery, ContentQueryVariables>({ query: ContentDocument, ...options });
};
export const AssignableContentDocument = gql`
    query AssignableContent($search: String!, $first: Int!) {
  myContents(
    where: {name: {contains: $search, mode: insensitive}}
    orderBy: [{updatedAt: desc}]
    first: $first
  ) {
    totalCount
    nodes {
      ...ContentItem
    }
  }
}
    ${ContentItemFragmentDoc}`;

export function useAssignableContentQuery(options: Omit<Urql.UseQueryArgs<AssignableContentQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignableContentQuery, AssignableContentQueryVariables>({ query: AssignableContentDocument, ...options });
};
export const AssignableCoursesDocument = gql`
    query AssignableCourses($userId: UUID!, $search: String!, $first: Int!) {
  courses(
    where: {teacherId: {equals: $userId}, name: {contains: $search, mode: insensitive}}
    orderBy: [{createdAt: desc}]
    first: $first
  ) {
    totalCount
    nodes {
      courseId
      name
    }
  }
}
    `;

export function useAssignableCoursesQuery(options: Omit<Urql.UseQueryArgs<AssignableCoursesQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignableCoursesQuery, AssignableCoursesQueryVariables>({ query: AssignableCoursesDocument, ...options });
};
export const AssignmentDefaultsDocument = gql`
    query AssignmentDefaults($userId: UUID!, $contentIds: [UUID!]!, $courseIds: [UUID!]!) {
  named: myContents(where: {contentId: {in: $contentIds}}, first: 1) {
    nodes {
      ...ContentItem
    }
  }
  all: myContents {
    totalCount
  }
  namedCourse: courses(
    where: {teacherId: {equals: $userId}, courseId: {in: $courseIds}}
    first: 1
  ) {
    nodes {
      courseId
      name
    }
  }
  latestCourse: courses(
    where: {teacherId: {equals: $userId}}
    orderBy: [{createdAt: desc}]
    first: 1
  ) {
    nodes {
      courseId
      name
    }
  }
}
    ${ContentItemFragmentDoc}`;

export function useAssignmentDefaultsQuery(options: Omit<Urql.UseQueryArgs<AssignmentDefaultsQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignmentDefaultsQuery, AssignmentDefaultsQueryVariables>({ query: AssignmentDefaultsDocument, ...options });
};
export const AssignmentExposureDocument = gql`
    query AssignmentExposure($contentId: UUID!) {
  content(contentId: $contentId) {
    contentId
    hasExposedAnswers
  }
}
    `;

export function useAssignmentExposureQuery(options: Omit<Urql.UseQueryArgs<AssignmentExposureQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignmentExposureQuery, AssignmentExposureQueryVariables>({ query: AssignmentExposureDocument, ...options });
};
export const CreateAssignmentDocument = gql`
    mutation CreateAssignment($courseId: UUID!, $contentId: UUID!, $name: String, $mode: ScoringMode!, $closesAt: DateTime, $maxAttempts: Int!) {
  createAssignment(
    courseId: $courseId
    contentId: $contentId
    name: $name
    mode: $mode
    closesAt: $closesAt
    maxAttempts: $maxAttempts
  ) {
    assignmentId
  }
}
    `;

export function useCreateAssignmentMutation() {
  return Urql.useMutation<CreateAssignmentMutation, CreateAssignmentMutationVariables>(CreateAssignmentDocument);
};
export const AssignmentDocument = gql`
    query Assignment($assignmentId: UUID!) {
  assignment(assignmentId: $assignmentId) {
    ...AssignmentHeader
  }
}
    ${AssignmentHeaderFragmentDoc}`;

export function useAssignmentQuery(options: Omit<Urql.UseQueryArgs<AssignmentQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignmentQuery, AssignmentQueryVariables>({ query: AssignmentDocument, ...options });
};
export const AssignmentQuestionsDocument = gql`
    query AssignmentQuestions($assignmentId: UUID!, $first: Int!, $skip: Int!) {
  assignmentItems(
    where: {assignmentId: {equals: $assignmentId}, type: {in: [singleDoc, select]}}
    orderBy: [{position: asc}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      itemId
      type
      name
      body
      numToSelect
      questions(orderBy: [{position: asc}], first: 50) {
        nodes {
          ...AssignmentQuestion
          answers {
            aggregate {
              count
              avg {
                score
              }
            }
          }
        }
      }
    }
  }
}
    ${AssignmentQuestionFragmentDoc}`;

export function useAssignmentQuestionsQuery(options: Omit<Urql.UseQueryArgs<AssignmentQuestionsQueryVariables>, 'query'>) {
  return Urql.useQuery<AssignmentQuestionsQuery, AssignmentQuestionsQueryVariables>({ query: AssignmentQuestionsDocument, ...options });
};
export const UpdateAssignmentDocument = gql`
    mutation UpdateAssignment($assignmentId: UUID!, $data: AssignmentUpdateInput!) {
  updateAssignment(assignmentId: $assignmentId, data: $data) {
    ...AssignmentTerms
  }
}
    ${AssignmentTermsFragmentDoc}`;

export function useUpdateAssignmentMutation() {
  return Urql.useMutation<UpdateAssignmentMutation, UpdateAssignmentMutationVariables>(UpdateAssignmentDocument);
};
export const DeleteAssignmentDocument = gql`
    mutation DeleteAssignment($assignmentId: UUID!) {
  deleteAssignment(assignmentId: $assignmentId) {
    assignmentId
  }
}
    `;

export function useDeleteAssignmentMutation() {
  return Urql.useMutation<DeleteAssignmentMutation, DeleteAssignmentMutationVariables>(DeleteAssignmentDocument);
};
export const AttemptGradeDocument = gql`
    query AttemptGrade($assignmentId: UUID!, $userId: UUID!, $attempt: AttemptWhere!) {
  assignment(assignmentId: $assignmentId) {
    ...AssignmentHeader
  }
  grade(assignmentId: $assignmentId, userId: $userId) {
    ...AttemptGrade
    user {
      ...Person
    }
  }
}
    ${AssignmentHeaderFragmentDoc}
${AttemptGradeFragmentDoc}
${PersonFragmentDoc}`;

export function useAttemptGradeQuery(options: Omit<Urql.UseQueryArgs<AttemptGradeQueryVariables>, 'query'>) {
  return Urql.useQuery<AttemptGradeQuery, AttemptGradeQueryVariables>({ query: AttemptGradeDocument, ...options });
};
export const AttemptDocumentsDocument = gql`
    query AttemptDocuments($attemptId: UUID!, $first: Int!, $skip: Int!) {
  attempt(attemptId: $attemptId) {
    attemptId
    documents(orderBy: [{position: asc}], first: $first, skip: $skip) {
      totalCount
      nodes {
        itemId
        name
        body
        questions(orderBy: [{position: asc}], first: 50) {
          nodes {
            ...AttemptQuestion
          }
        }
      }
    }
  }
}
    ${AttemptQuestionFragmentDoc}`;

export function useAttemptDocumentsQuery(options: Omit<Urql.UseQueryArgs<AttemptDocumentsQueryVariables>, 'query'>) {
  return Urql.useQuery<AttemptDocumentsQuery, AttemptDocumentsQueryVariables>({ query: AttemptDocumentsDocument, ...options });
};
export const StartAttemptDocument = gql`
    mutation StartAttempt($assignmentId: UUID!) {
  startAttempt(assignmentId: $assignmentId) {
    attemptId
  }
}
    `;

export function useStartAttemptMutation() {
  return Urql.useMutation<StartAttemptMutation, StartAttemptMutationVariables>(StartAttemptDocument);
};
export const SubmitAnswerDocument = gql`
    mutation SubmitAnswer($attemptId: UUID!, $questionId: UUID!, $choice: Int, $number: Float) {
  submitAnswer(
    attemptId: $attemptId
    questionId: $questionId
    choice: $choice
    number: $number
  ) {
    attemptId
    questionId
    question {
      ...AttemptAnswer
    }
    attempt {
      ...AttemptScore
      grade {
        ...GradeScore
      }
    }
  }
}
    ${AttemptAnswerFragmentDoc}
${AttemptScoreFragmentDoc}
${GradeScoreFragmentDoc}`;

export function useSubmitAnswerMutation() {
  return Urql.useMutation<SubmitAnswerMutation, SubmitAnswerMutationVariables>(SubmitAnswerDocument);
};
export const CourseDocument = gql`
    query Course($courseId: UUID!) {
  course(courseId: $courseId) {
    ...CourseHeader
  }
}
    ${CourseHeaderFragmentDoc}`;

export function useCourseQuery(options: Omit<Urql.UseQueryArgs<CourseQueryVariables>, 'query'>) {
  return Urql.useQuery<CourseQuery, CourseQueryVariables>({ query: CourseDocument, ...options });
};
export const CourseAssignmentsDocument = gql`
    query CourseAssignments($courseId: UUID!, $userId: UUID!, $first: Int!, $skip: Int!) {
  assignments(
    where: {courseId: {equals: $courseId}}
    orderBy: [{createdAt: desc}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      ...AssignmentTerms
      ...AssignmentSummary
      own: grades(where: {userId: {equals: $userId}}, first: 1) {
        nodes {
          ...GradeScore
        }
      }
    }
  }
}
    ${AssignmentTermsFragmentDoc}
${AssignmentSummaryFragmentDoc}
${GradeScoreFragmentDoc}`;

export function useCourseAssignmentsQuery(options: Omit<Urql.UseQueryArgs<CourseAssignmentsQueryVariables>, 'query'>) {
  return Urql.useQuery<CourseAssignmentsQuery, CourseAssignmentsQueryVariables>({ query: CourseAssignmentsDocument, ...options });
};
export const CourseRosterDocument = gql`
    query CourseRoster($courseId: UUID!, $first: Int!, $skip: Int!) {
  course(courseId: $courseId) {
    ...CourseRoster
  }
}
    ${CourseRosterFragmentDoc}`;

export function useCourseRosterQuery(options: Omit<Urql.UseQueryArgs<CourseRosterQueryVariables>, 'query'>) {
  return Urql.useQuery<CourseRosterQuery, CourseRosterQueryVariables>({ query: CourseRosterDocument, ...options });
};
export const LiveCourseRosterDocument = gql`
    subscription LiveCourseRoster($courseId: UUID!, $first: Int!, $skip: Int!) {
  liveCourse(courseId: $courseId) {
    ...CourseRoster
  }
}
    ${CourseRosterFragmentDoc}`;

export function useLiveCourseRosterSubscription<TData = LiveCourseRosterSubscription>(options: Omit<Urql.UseSubscriptionArgs<LiveCourseRosterSubscriptionVariables>, 'query'>, handler?: Urql.SubscriptionHandler<LiveCourseRosterSubscription, TData>) {
  return Urql.useSubscription<LiveCourseRosterSubscription, TData, LiveCourseRosterSubscriptionVariables>({ query: LiveCourseRosterDocument, ...options }, handler);
};
export const CourseStandingDocument = gql`
    query CourseStanding($courseId: UUID!) {
  grades(where: {courseId: {equals: $courseId}}) {
    aggregate {
      count
      avg {
        score
      }
    }
  }
}
    `;

export function useCourseStandingQuery(options: Omit<Urql.UseQueryArgs<CourseStandingQueryVariables>, 'query'>) {
  return Urql.useQuery<CourseStandingQuery, CourseStandingQueryVariables>({ query: CourseStandingDocument, ...options });
};
export const RenameCourseDocument = gql`
    mutation RenameCourse($courseId: UUID!, $name: String!) {
  updateCourse(courseId: $courseId, data: {name: $name}) {
    courseId
    name
  }
}
    `;

export function useRenameCourseMutation() {
  return Urql.useMutation<RenameCourseMutation, RenameCourseMutationVariables>(RenameCourseDocument);
};
export const ResetJoinCodeDocument = gql`
    mutation ResetJoinCode($courseId: UUID!) {
  resetJoinCode(courseId: $courseId) {
    courseId
    joinCode
  }
}
    `;

export function useResetJoinCodeMutation() {
  return Urql.useMutation<ResetJoinCodeMutation, ResetJoinCodeMutationVariables>(ResetJoinCodeDocument);
};
export const DeleteCourseDocument = gql`
    mutation DeleteCourse($courseId: UUID!) {
  deleteCourse(courseId: $courseId) {
    courseId
  }
}
    `;

export function useDeleteCourseMutation() {
  return Urql.useMutation<DeleteCourseMutation, DeleteCourseMutationVariables>(DeleteCourseDocument);
};
export const DeleteEnrollmentDocument = gql`
    mutation DeleteEnrollment($courseId: UUID!, $userId: UUID!) {
  deleteEnrollment(courseId: $courseId, userId: $userId) {
    courseId
    userId
  }
}
    `;

export function useDeleteEnrollmentMutation() {
  return Urql.useMutation<DeleteEnrollmentMutation, DeleteEnrollmentMutationVariables>(DeleteEnrollmentDocument);
};
export const GradebookColumnsDocument = gql`
    query GradebookColumns($courseId: UUID!, $where: AssignmentWhere!, $numColumns: Int!, $skipColumns: Int!) {
  course(courseId: $courseId) {
    ...GradebookColumns
  }
}
    ${GradebookColumnsFragmentDoc}`;

export function useGradebookColumnsQuery(options: Omit<Urql.UseQueryArgs<GradebookColumnsQueryVariables>, 'query'>) {
  return Urql.useQuery<GradebookColumnsQuery, GradebookColumnsQueryVariables>({ query: GradebookColumnsDocument, ...options });
};
export const GradebookRowsDocument = gql`
    query GradebookRows($courseId: UUID!, $assignmentIds: [UUID!]!, $numColumns: Int!, $first: Int!, $skip: Int!) {
  course(courseId: $courseId) {
    ...GradebookRows
  }
}
    ${GradebookRowsFragmentDoc}`;

export function useGradebookRowsQuery(options: Omit<Urql.UseQueryArgs<GradebookRowsQueryVariables>, 'query'>) {
  return Urql.useQuery<GradebookRowsQuery, GradebookRowsQueryVariables>({ query: GradebookRowsDocument, ...options });
};
export const LiveGradebookDocument = gql`
    subscription LiveGradebook($courseId: UUID!, $where: AssignmentWhere!, $assignmentIds: [UUID!]!, $numColumns: Int!, $skipColumns: Int!, $first: Int!, $skip: Int!) {
  liveCourse(courseId: $courseId) {
    ...CourseHeader
    ...GradebookColumns
    ...GradebookRows
  }
}
    ${CourseHeaderFragmentDoc}
${GradebookColumnsFragmentDoc}
${GradebookRowsFragmentDoc}`;

export function useLiveGradebookSubscription<TData = LiveGradebookSubscription>(options: Omit<Urql.UseSubscriptionArgs<LiveGradebookSubscriptionVariables>, 'query'>, handler?: Urql.SubscriptionHandler<LiveGradebookSubscription, TData>) {
  return Urql.useSubscription<LiveGradebookSubscription, TData, LiveGradebookSubscriptionVariables>({ query: LiveGradebookDocument, ...options }, handler);
};
export const JoinCourseDocument = gql`
    mutation JoinCourse($code: String!) {
  joinCourse(code: $code) {
    courseId
  }
}
    `;

export function useJoinCourseMutation() {
  return Urql.useMutation<JoinCourseMutation, JoinCourseMutationVariables>(JoinCourseDocument);
};
export const CreateGuestDocument = gql`
    mutation CreateGuest($firstNames: String, $lastNames: String!) {
  createGuest(firstNames: $firstNames, lastNames: $lastNames) {
    user {
      userId
    }
  }
}
    `;

export function useCreateGuestMutation() {
  return Urql.useMutation<CreateGuestMutation, CreateGuestMutationVariables>(CreateGuestDocument);
};
export const CourseListsDocument = gql`
    query CourseLists($userId: UUID!, $first: Int!, $skipTaught: Int!, $skipTaken: Int!) {
  taught: courses(
    where: {teacherId: {equals: $userId}}
    orderBy: [{createdAt: desc}]
    first: $first
    skip: $skipTaught
  ) {
    totalCount
    nodes {
      ...CourseHeader
    }
  }
  taken: courses(
    where: {teacherId: {not: $userId}}
    orderBy: [{createdAt: desc}]
    first: $first
    skip: $skipTaken
  ) {
    totalCount
    nodes {
      ...CourseHeader
    }
  }
}
    ${CourseHeaderFragmentDoc}`;

export function useCourseListsQuery(options: Omit<Urql.UseQueryArgs<CourseListsQueryVariables>, 'query'>) {
  return Urql.useQuery<CourseListsQuery, CourseListsQueryVariables>({ query: CourseListsDocument, ...options });
};
export const CreateCourseDocument = gql`
    mutation CreateCourse($name: String!) {
  createCourse(name: $name) {
    courseId
  }
}
    `;

export function useCreateCourseMutation() {
  return Urql.useMutation<CreateCourseMutation, CreateCourseMutationVariables>(CreateCourseDocument);
};
export const EditedDocumentDocument = gql`
    query EditedDocument($contentId: UUID!) {
  content(contentId: $contentId) {
    ...EditedDocument
  }
}
    ${EditedDocumentFragmentDoc}`;

export function useEditedDocumentQuery(options: Omit<Urql.UseQueryArgs<EditedDocumentQueryVariables>, 'query'>) {
  return Urql.useQuery<EditedDocumentQuery, EditedDocumentQueryVariables>({ query: EditedDocumentDocument, ...options });
};
export const SaveDocumentDocument = gql`
    mutation SaveDocument($contentId: UUID!, $baseRevision: Int!, $body: String!, $questions: [QuestionInput!]!, $imageIds: [UUID!]) {
  saveDocument(
    contentId: $contentId
    baseRevision: $baseRevision
    body: $body
    questions: $questions
    imageIds: $imageIds
  ) {
    ...DocumentText
  }
}
    ${DocumentTextFragmentDoc}`;

export function useSaveDocumentMutation() {
  return Urql.useMutation<SaveDocumentMutation, SaveDocumentMutationVariables>(SaveDocumentDocument);
};
export const UploadImageDocument = gql`
    mutation UploadImage($contentId: UUID!, $file: Upload!) {
  uploadImage(contentId: $contentId, file: $file) {
    imageId
  }
}
    `;

export function useUploadImageMutation() {
  return Urql.useMutation<UploadImageMutation, UploadImageMutationVariables>(UploadImageDocument);
};
export const ExploreDocument = gql`
    query Explore($text: String!, $where: ContentWhere!, $order: ContentOrderBy!, $first: Int!, $skip: Int!) {
  explore(
    mentions: $text
    where: $where
    orderBy: [$order, {contentId: desc}]
    first: $first
    skip: $skip
  ) {
    ...ContentCards
  }
}
    ${ContentCardsFragmentDoc}`;

export function useExploreQuery(options: Omit<Urql.UseQueryArgs<ExploreQueryVariables>, 'query'>) {
  return Urql.useQuery<ExploreQuery, ExploreQueryVariables>({ query: ExploreDocument, ...options });
};
export const AuthorDocument = gql`
    query Author($userId: UUID!, $text: String!, $where: ContentWhere!, $order: ContentOrderBy!, $first: Int!, $skip: Int!) {
  user(userId: $userId) {
    ...Person
    isMaskForLibrary
    numCommunity
    numLibrary
  }
  explore(
    mentions: $text
    where: {AND: [{ownerId: {equals: $userId}}, $where]}
    orderBy: [$order, {contentId: desc}]
    first: $first
    skip: $skip
  ) {
    ...ContentCards
  }
}
    ${PersonFragmentDoc}
${ContentCardsFragmentDoc}`;

export function useAuthorQuery(options: Omit<Urql.UseQueryArgs<AuthorQueryVariables>, 'query'>) {
  return Urql.useQuery<AuthorQuery, AuthorQueryVariables>({ query: AuthorDocument, ...options });
};
export const HistoryDocument = gql`
    query History($contentId: UUID!, $first: Int!, $skip: Int!) {
  content(contentId: $contentId) {
    ...ContentPlace
    revision
    revisions(orderBy: [{number: desc}], first: $first, skip: $skip) {
      totalCount
      nodes {
        number
        isConflict
        createdAt
      }
    }
  }
}
    ${ContentPlaceFragmentDoc}`;

export function useHistoryQuery(options: Omit<Urql.UseQueryArgs<HistoryQueryVariables>, 'query'>) {
  return Urql.useQuery<HistoryQuery, HistoryQueryVariables>({ query: HistoryDocument, ...options });
};
export const RevisionDocument = gql`
    query Revision($contentId: UUID!, $number: Int!) {
  revision(contentId: $contentId, number: $number) {
    number
    isConflict
    body
    questions {
      kind
      prompt
      choices
      correctChoice
      correctNumber
      tolerance
    }
  }
}
    `;

export function useRevisionQuery(options: Omit<Urql.UseQueryArgs<RevisionQueryVariables>, 'query'>) {
  return Urql.useQuery<RevisionQuery, RevisionQueryVariables>({ query: RevisionDocument, ...options });
};
export const RestoreRevisionDocument = gql`
    mutation RestoreRevision($contentId: UUID!, $number: Int!) {
  restoreRevision(contentId: $contentId, number: $number) {
    ...DocumentText
  }
}
    ${DocumentTextFragmentDoc}`;

export function useRestoreRevisionMutation() {
  return Urql.useMutation<RestoreRevisionMutation, RestoreRevisionMutationVariables>(RestoreRevisionDocument);
};
export const ApiKeysDocument = gql`
    query ApiKeys {
  apiKeys {
    ...ApiKey
  }
}
    ${ApiKeyFragmentDoc}`;

export function useApiKeysQuery(options?: Omit<Urql.UseQueryArgs<ApiKeysQueryVariables>, 'query'>) {
  return Urql.useQuery<ApiKeysQuery, ApiKeysQueryVariables>({ query: ApiKeysDocument, ...options });
};
export const ApiScopesDocument = gql`
    query ApiScopes {
  apiScopes {
    name
    description
  }
}
    `;

export function useApiScopesQuery(options?: Omit<Urql.UseQueryArgs<ApiScopesQueryVariables>, 'query'>) {
  return Urql.useQuery<ApiScopesQuery, ApiScopesQueryVariables>({ query: ApiScopesDocument, ...options });
};
export const CreateApiKeyDocument = gql`
    mutation CreateApiKey($name: String!, $scopes: [String!]!, $expiresAt: DateTime!) {
  createApiKey(name: $name, scopes: $scopes, expiresAt: $expiresAt) {
    secret
  }
}
    `;

export function useCreateApiKeyMutation() {
  return Urql.useMutation<CreateApiKeyMutation, CreateApiKeyMutationVariables>(CreateApiKeyDocument);
};
export const RevokeApiKeyDocument = gql`
    mutation RevokeApiKey($id: ID!) {
  revokeApiKey(id: $id) {
    id
  }
}
    `;

export function useRevokeApiKeyMutation() {
  return Urql.useMutation<RevokeApiKeyMutation, RevokeApiKeyMutationVariables>(RevokeApiKeyDocument);
};
export const LibraryDocument = gql`
    query Library($text: String!, $where: ContentWhere!, $order: ContentOrderBy!, $first: Int!, $skip: Int!) {
  library(
    mentions: $text
    where: $where
    orderBy: [$order]
    first: $first
    skip: $skip
  ) {
    ...ContentCards
  }
}
    ${ContentCardsFragmentDoc}`;

export function useLibraryQuery(options: Omit<Urql.UseQueryArgs<LibraryQueryVariables>, 'query'>) {
  return Urql.useQuery<LibraryQuery, LibraryQueryVariables>({ query: LibraryDocument, ...options });
};
export const LibraryQueueDocument = gql`
    query LibraryQueue($first: Int!, $skip: Int!) {
  libraryQueue(orderBy: [{createdAt: asc}], first: $first, skip: $skip) {
    totalCount
    nodes {
      createdAt
      content {
        ...ContentCard
      }
    }
  }
}
    ${ContentCardFragmentDoc}`;

export function useLibraryQueueQuery(options: Omit<Urql.UseQueryArgs<LibraryQueueQueryVariables>, 'query'>) {
  return Urql.useQuery<LibraryQueueQuery, LibraryQueueQueryVariables>({ query: LibraryQueueDocument, ...options });
};
export const EditorsDocument = gql`
    query Editors {
  editors {
    ...Person
  }
}
    ${PersonFragmentDoc}`;

export function useEditorsQuery(options?: Omit<Urql.UseQueryArgs<EditorsQueryVariables>, 'query'>) {
  return Urql.useQuery<EditorsQuery, EditorsQueryVariables>({ query: EditorsDocument, ...options });
};
export const SuggestForLibraryDocument = gql`
    mutation SuggestForLibrary($contentId: UUID!) {
  suggestForLibrary(contentId: $contentId) {
    status
  }
}
    `;

export function useSuggestForLibraryMutation() {
  return Urql.useMutation<SuggestForLibraryMutation, SuggestForLibraryMutationVariables>(SuggestForLibraryDocument);
};
export const WithdrawSuggestionDocument = gql`
    mutation WithdrawSuggestion($contentId: UUID!) {
  deleteLibrarySuggestion(contentId: $contentId) {
    status
  }
}
    `;

export function useWithdrawSuggestionMutation() {
  return Urql.useMutation<WithdrawSuggestionMutation, WithdrawSuggestionMutationVariables>(WithdrawSuggestionDocument);
};
export const ReviewSuggestionDocument = gql`
    mutation ReviewSuggestion($contentId: UUID!, $accept: Boolean!, $comment: String) {
  reviewSuggestion(contentId: $contentId, accept: $accept, comment: $comment) {
    status
  }
}
    `;

export function useReviewSuggestionMutation() {
  return Urql.useMutation<ReviewSuggestionMutation, ReviewSuggestionMutationVariables>(ReviewSuggestionDocument);
};
export const AppointEditorDocument = gql`
    mutation AppointEditor($email: String!) {
  appointEditor(email: $email) {
    userId
  }
}
    `;

export function useAppointEditorMutation() {
  return Urql.useMutation<AppointEditorMutation, AppointEditorMutationVariables>(AppointEditorDocument);
};
export const DismissEditorDocument = gql`
    mutation DismissEditor($userId: UUID!) {
  dismissEditor(userId: $userId) {
    userId
    isEditor
  }
}
    `;

export function useDismissEditorMutation() {
  return Urql.useMutation<DismissEditorMutation, DismissEditorMutationVariables>(DismissEditorDocument);
};
export const RemixesDocument = gql`
    query Remixes($contentId: UUID!, $first: Int!, $skip: Int!) {
  content(contentId: $contentId) {
    ...ContentPlace
    ...Lineage
    remixAncestry {
      ...Lineage
    }
    remixes(orderBy: [{createdAt: desc}], first: $first, skip: $skip) {
      ...ContentCards
    }
  }
}
    ${ContentPlaceFragmentDoc}
${LineageFragmentDoc}
${ContentCardsFragmentDoc}`;

export function useRemixesQuery(options: Omit<Urql.UseQueryArgs<RemixesQueryVariables>, 'query'>) {
  return Urql.useQuery<RemixesQuery, RemixesQueryVariables>({ query: RemixesDocument, ...options });
};
export const RemixContentDocument = gql`
    mutation RemixContent($contentId: UUID!, $parentId: UUID) {
  remixContent(contentId: $contentId, parentId: $parentId) {
    contentId
  }
}
    `;

export function useRemixContentMutation() {
  return Urql.useMutation<RemixContentMutation, RemixContentMutationVariables>(RemixContentDocument);
};
export const UpdateProfileDocument = gql`
    mutation UpdateProfile($userId: UUID!, $firstNames: String, $lastNames: String!) {
  updateUser(
    userId: $userId
    data: {firstNames: $firstNames, lastNames: $lastNames}
  ) {
    ...Viewer
  }
}
    ${ViewerFragmentDoc}`;

export function useUpdateProfileMutation() {
  return Urql.useMutation<UpdateProfileMutation, UpdateProfileMutationVariables>(UpdateProfileDocument);
};
export const SetIsAuthorDocument = gql`
    mutation SetIsAuthor($userId: UUID!, $isAuthor: Boolean!) {
  updateUser(userId: $userId, data: {isAuthor: $isAuthor}) {
    ...Viewer
  }
}
    ${ViewerFragmentDoc}`;

export function useSetIsAuthorMutation() {
  return Urql.useMutation<SetIsAuthorMutation, SetIsAuthorMutationVariables>(SetIsAuthorDocument);
};
export const ChangePasswordDocument = gql`
    mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
  changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
}
    `;

export function useChangePasswordMutation() {
  return Urql.useMutation<ChangePasswordMutation, ChangePasswordMutationVariables>(ChangePasswordDocument);
};
export const SharedWithMeDocument = gql`
    query SharedWithMe($first: Int!, $skip: Int!) {
  sharedWithMe(orderBy: [{updatedAt: desc}], first: $first, skip: $skip) {
    ...ContentCards
  }
}
    ${ContentCardsFragmentDoc}`;

export function useSharedWithMeQuery(options: Omit<Urql.UseQueryArgs<SharedWithMeQueryVariables>, 'query'>) {
  return Urql.useQuery<SharedWithMeQuery, SharedWithMeQueryVariables>({ query: SharedWithMeDocument, ...options });
};
export const SetVisibilityDocument = gql`
    mutation SetVisibility($contentId: UUID!, $visibility: Visibility!) {
  setVisibility(contentId: $contentId, visibility: $visibility) {
    contentId
    visibility
  }
}
    `;

export function useSetVisibilityMutation() {
  return Urql.useMutation<SetVisibilityMutation, SetVisibilityMutationVariables>(SetVisibilityDocument);
};
export const ShareContentDocument = gql`
    mutation ShareContent($contentId: UUID!, $email: String!) {
  shareContent(contentId: $contentId, email: $email) {
    contentId
  }
}
    `;

export function useShareContentMutation() {
  return Urql.useMutation<ShareContentMutation, ShareContentMutationVariables>(ShareContentDocument);
};
export const UnshareContentDocument = gql`
    mutation UnshareContent($contentId: UUID!, $userId: UUID!) {
  unshareContent(contentId: $contentId, userId: $userId) {
    contentId
  }
}
    `;

export function useUnshareContentMutation() {
  return Urql.useMutation<UnshareContentMutation, UnshareContentMutationVariables>(UnshareContentDocument);
};
export const TrashDocument = gql`
    query Trash($first: Int!, $skip: Int!) {
  trashItems(orderBy: [{deletedAt: desc}], first: $first, skip: $skip) {
    totalCount
    nodes {
      ...Trashed
    }
  }
}
    ${TrashedFragmentDoc}`;

export function useTrashQuery(options: Omit<Urql.UseQueryArgs<TrashQueryVariables>, 'query'>) {
  return Urql.useQuery<TrashQuery, TrashQueryVariables>({ query: TrashDocument, ...options });
};
export const TrashContentDocument = gql`
    mutation TrashContent($contentId: UUID!) {
  deleteContent(contentId: $contentId) {
    contentId
  }
}
    `;

export function useTrashContentMutation() {
  return Urql.useMutation<TrashContentMutation, TrashContentMutationVariables>(TrashContentDocument);
};
export const RestoreContentDocument = gql`
    mutation RestoreContent($contentId: UUID!) {
  restoreContent(contentId: $contentId) {
    contentId
  }
}
    `;

export function useRestoreContentMutation() {
  return Urql.useMutation<RestoreContentMutation, RestoreContentMutationVariables>(RestoreContentDocument);
};
export const PurgeContentDocument = gql`
    mutation PurgeContent($contentId: UUID!) {
  purgeContent(contentId: $contentId)
}
    `;

export function usePurgeContentMutation() {
  return Urql.useMutation<PurgeContentMutation, PurgeContentMutationVariables>(PurgeContentDocument);
};
export const MyContentDocument = gql`
    query MyContent($first: Int!, $after: String) {
  myContents(first: $first, after: $after) {
    nodes {
      ...OutlineItem
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
}
    ${OutlineItemFragmentDoc}`;

export function useMyContentQuery(options: Omit<Urql.UseQueryArgs<MyContentQueryVariables>, 'query'>) {
  return Urql.useQuery<MyContentQuery, MyContentQueryVariables>({ query: MyContentDocument, ...options });
};