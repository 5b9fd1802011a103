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

export type ContentItemFragment = {
  contentId: Uuid,
  name: string,
  type: ContentType,
  /** Never less than the parent's. */
  visibility: Visibility,
  createdAt: IsoDateTime
};

export type ContentCardFragment = {
  updatedAt: IsoDateTime,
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
  /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
  parent: {
    contentId: Uuid,
    name: string
  } | null
};

export type MyContentQueryVariables = Exact<{
  first: number;
  after?: string | null | undefined;
}>;


export type MyContentQuery = {
  /** What the viewer owns, at any depth. `parent: { is: null }` gives the top level. */
  myContents: {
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

export type ExploreQueryVariables = Exact<{
  where: ContentWhere;
  first: number;
  skip: number;
}>;


export type ExploreQuery = {
  /** A document, or something that holds documents. */
  contents: {
    totalCount: number,
    nodes: Array<{
      updatedAt: IsoDateTime,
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
      /** What holds this item. Null at the top level, and when the viewer may not list the parent. */
      parent: {
        contentId: Uuid,
        name: string
      } | null
    }>
  }
};

type $Check = (value: unknown) => boolean;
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

/** Whether a value fits the fragment ContentCard. */
export function isContentCard(value: unknown): value is ContentCardFragment {
  return objectOf({
    contentId: $wire.isUuid,
    name: ofType("string"),
    type: oneOf("folder", "select", "sequence", "singleDoc"),
    visibility: oneOf("private", "public", "unlisted"),
    createdAt: $wire.isIsoDateTime,
    updatedAt: $wire.isIsoDateTime,
    owner: objectOf({
      userId: $wire.isUuid,
      firstNames: nullOr(ofType("string")),
      lastNames: ofType("string"),
    }),
    parent: nullOr(objectOf({
      contentId: $wire.isUuid,
      name: ofType("string"),
    })),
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
export const ContentCardFragmentDoc = gql`
    fragment ContentCard on Content {
  ...ContentItem
  updatedAt
  owner {
    ...Person
  }
  parent {
    contentId
    name
  }
}
    ${ContentItemFragmentDoc}
${PersonFragmentDoc}`;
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
export const MyContentDocument = gql`
    query MyContent($first: Int!, $after: String) {
  myContents(first: $first, after: $after) {
    nodes {
      ...ContentItem
    }
  }
}
    ${ContentItemFragmentDoc}`;

export function useMyContentQuery(options: Omit<Urql.UseQueryArgs<MyContentQueryVariables>, 'query'>) {
  return Urql.useQuery<MyContentQuery, MyContentQueryVariables>({ query: MyContentDocument, ...options });
};
export const ExploreDocument = gql`
    query Explore($where: ContentWhere!, $first: Int!, $skip: Int!) {
  contents(
    where: $where
    orderBy: [{updatedAt: desc}]
    first: $first
    skip: $skip
  ) {
    totalCount
    nodes {
      ...ContentCard
    }
  }
}
    ${ContentCardFragmentDoc}`;

export function useExploreQuery(options: Omit<Urql.UseQueryArgs<ExploreQueryVariables>, 'query'>) {
  return Urql.useQuery<ExploreQuery, ExploreQueryVariables>({ query: ExploreDocument, ...options });
};