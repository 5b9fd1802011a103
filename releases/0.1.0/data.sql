-- The people and their work are made up.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE TYPE public."ContentType" AS ENUM (
    'folder',
    'sequence',
    'select',
    'singleDoc'
);

CREATE TYPE public."QuestionKind" AS ENUM (
    'choice',
    'number'
);

CREATE TYPE public."ScoringMode" AS ENUM (
    'formative',
    'summative'
);

CREATE TYPE public."SuggestionStatus" AS ENUM (
    'pending',
    'accepted',
    'declined'
);

CREATE TYPE public."Visibility" AS ENUM (
    'private',
    'unlisted',
    'public'
);

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public."Answer" (
    "attemptId" bytea NOT NULL,
    "questionId" bytea NOT NULL,
    choice integer,
    number double precision,
    score double precision NOT NULL,
    "answeredAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."ApiKey" (
    id text NOT NULL,
    "ownerId" bytea NOT NULL,
    name text NOT NULL,
    "secretHash" text NOT NULL,
    scopes text NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL,
    "lastUsedAt" timestamp(3) with time zone
);

CREATE TABLE public."Assignment" (
    "assignmentId" bytea NOT NULL,
    "courseId" bytea NOT NULL,
    name text NOT NULL,
    mode public."ScoringMode" NOT NULL,
    "closesAt" timestamp(3) with time zone,
    "maxAttempts" integer DEFAULT 0 NOT NULL,
    "sourceId" bytea,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."AssignmentItem" (
    "itemId" bytea NOT NULL,
    "assignmentId" bytea NOT NULL,
    "position" integer NOT NULL,
    depth integer NOT NULL,
    type public."ContentType" NOT NULL,
    name text NOT NULL,
    body text NOT NULL,
    "numToSelect" integer NOT NULL,
    "originalId" bytea
);

CREATE TABLE public."AssignmentQuestion" (
    "questionId" bytea NOT NULL,
    "itemId" bytea NOT NULL,
    "position" integer NOT NULL,
    kind public."QuestionKind" NOT NULL,
    prompt text NOT NULL,
    choices text[],
    "correctChoice" integer,
    "correctNumber" double precision,
    tolerance double precision
);

CREATE TABLE public."Attempt" (
    "attemptId" bytea NOT NULL,
    "assignmentId" bytea NOT NULL,
    "userId" bytea NOT NULL,
    number integer NOT NULL,
    score double precision DEFAULT 0 NOT NULL,
    "startedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Content" (
    "contentId" bytea NOT NULL,
    "ownerId" bytea NOT NULL,
    name text NOT NULL,
    type public."ContentType" NOT NULL,
    visibility public."Visibility" DEFAULT 'private'::public."Visibility" NOT NULL,
    "parentId" bytea,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "updatedAt" timestamp(3) with time zone NOT NULL,
    "position" text DEFAULT 'a0'::text NOT NULL COLLATE pg_catalog."C",
    body text DEFAULT ''::text NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    "numToSelect" integer DEFAULT 1 NOT NULL,
    "remixedAt" timestamp(3) with time zone,
    "remixSourceId" bytea,
    "remixRevision" integer,
    "libraryAuthorId" bytea,
    "isTrashed" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."Course" (
    "courseId" bytea NOT NULL,
    "teacherId" bytea NOT NULL,
    name text NOT NULL,
    "joinCode" text NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Enrollment" (
    "courseId" bytea NOT NULL,
    "userId" bytea NOT NULL,
    "joinedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Grade" (
    "assignmentId" bytea NOT NULL,
    "userId" bytea NOT NULL,
    "courseId" bytea NOT NULL,
    score double precision DEFAULT 0 NOT NULL,
    "numAttempts" integer DEFAULT 0 NOT NULL,
    "updatedAt" timestamp(3) with time zone NOT NULL
);

CREATE TABLE public."Image" (
    "imageId" bytea NOT NULL,
    "uploaderId" bytea NOT NULL,
    "mimeType" text NOT NULL,
    "sizeBytes" integer NOT NULL,
    sha256 text NOT NULL,
    bytes bytea NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."LibrarySuggestion" (
    "contentId" bytea NOT NULL,
    "authorId" bytea NOT NULL,
    status public."SuggestionStatus" DEFAULT 'pending'::public."SuggestionStatus" NOT NULL,
    comment text,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "reviewedAt" timestamp(3) with time zone
);

CREATE TABLE public."LoginSession" (
    "sessionId" text NOT NULL,
    "userId" bytea NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL
);

CREATE TABLE public."Question" (
    "questionId" bytea NOT NULL,
    "contentId" bytea NOT NULL,
    "position" integer NOT NULL,
    kind public."QuestionKind" NOT NULL,
    prompt text NOT NULL,
    choices text[],
    "correctChoice" integer,
    "correctNumber" double precision,
    tolerance double precision
);

CREATE TABLE public."Revision" (
    "contentId" bytea NOT NULL,
    number integer NOT NULL,
    body text NOT NULL,
    "savedQuestions" jsonb NOT NULL,
    "isConflict" boolean DEFAULT false NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Share" (
    "contentId" bytea NOT NULL,
    "userId" bytea NOT NULL
);

CREATE TABLE public."TrashItem" (
    "contentId" bytea NOT NULL,
    "ownerId" bytea NOT NULL,
    name text NOT NULL,
    type public."ContentType" NOT NULL,
    "formerParentId" bytea,
    "deletedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL
);

CREATE TABLE public."User" (
    "userId" bytea NOT NULL,
    "firstNames" text,
    "lastNames" text NOT NULL,
    "isAnonymous" boolean DEFAULT false NOT NULL,
    email text,
    "passwordHash" text,
    "isAuthor" boolean DEFAULT false NOT NULL,
    "isEditor" boolean DEFAULT false NOT NULL,
    "isAdmin" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."_AssignmentItemToAttempt" (
    "A" bytea NOT NULL,
    "B" bytea NOT NULL
);

CREATE TABLE public."_AssignmentToImage" (
    "A" bytea NOT NULL,
    "B" bytea NOT NULL
);

CREATE TABLE public."_ContentToImage" (
    "A" bytea NOT NULL,
    "B" bytea NOT NULL
);

CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);

INSERT INTO public."Answer" VALUES
	('\x01a29959a97b75e8b62e3b6b96220f30', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 4, 1, '2026-12-21 16:05:19.962+00'),
	('\x01a29959a97b75e8b62e3b6b96220f30', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 1.5, 1, '2026-12-21 16:05:19.969+00'),
	('\x01a29959a97b75e8b62e3b6b96220f30', '\x01a29959a7dc707a9cf5a4d273dfea12', 2, NULL, 0, '2026-12-21 16:05:19.976+00'),
	('\x01a29959a97b75e8b62e3b6b96220f30', '\x01a29959a7dc707a9cf5aa557cf52c0a', 2, NULL, 1, '2026-12-21 16:05:19.981+00'),
	('\x01a29959aa2a704d9eb6e3b502fcebab', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:20.131+00'),
	('\x01a29959aa2a704d9eb6e3b502fcebab', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 9, 0, '2026-12-21 16:05:20.137+00'),
	('\x01a29959aa2a704d9eb6e3b502fcebab', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:20.141+00'),
	('\x01a29959aabb70bfb8cba1987c0d2d06', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 4, 1, '2026-12-21 16:05:20.225+00'),
	('\x01a29959aabb70bfb8cba1987c0d2d06', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 1.5, 1, '2026-12-21 16:05:20.228+00'),
	('\x01a29959aabb70bfb8cba1987c0d2d06', '\x01a29959a7dc707a9cf5a4d273dfea12', 1, NULL, 1, '2026-12-21 16:05:20.23+00'),
	('\x01a29959aabb70bfb8cba1987c0d2d06', '\x01a29959a7dc707a9cf5aa557cf52c0a', 2, NULL, 1, '2026-12-21 16:05:20.233+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:20.318+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 8, 1, '2026-12-21 16:05:20.32+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:20.325+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92e7276ac1311864fb9f4ac', NULL, 12.57, 1, '2026-12-21 16:05:20.329+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92e7276ac1316d2ff100471', 1, NULL, 1, '2026-12-21 16:05:20.333+00'),
	('\x01a29959ab7070fb822f902749b713ab', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 4, 1, '2026-12-21 16:05:20.416+00'),
	('\x01a29959ab7070fb822f902749b713ab', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 1.5, 1, '2026-12-21 16:05:20.419+00'),
	('\x01a29959ab7070fb822f902749b713ab', '\x01a29959a7dc707a9cf5a4d273dfea12', 1, NULL, 1, '2026-12-21 16:05:20.422+00'),
	('\x01a29959ab7070fb822f902749b713ab', '\x01a29959a7dc707a9cf5aa557cf52c0a', 0, NULL, 0, '2026-12-21 16:05:20.425+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:20.573+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 9, 0, '2026-12-21 16:05:20.576+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:20.579+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92e7276ac130ae94db26169', NULL, 11, 0, '2026-12-21 16:05:20.581+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92e7276ac130dd5bb0aa888', NULL, 2, 1, '2026-12-21 16:05:20.584+00'),
	('\x01a29959ac61757db5a06076ba242197', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:20.716+00'),
	('\x01a29959ac61757db5a06076ba242197', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 8, 1, '2026-12-21 16:05:20.72+00'),
	('\x01a29959ac61757db5a06076ba242197', '\x01a29959a92e7276ac1304e31ff1b38c', 0, NULL, 0, '2026-12-21 16:05:20.723+00'),
	('\x01a29959ad1d7092a273a82413b2eded', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 4, 1, '2026-12-21 16:05:20.849+00'),
	('\x01a29959ad1d7092a273a82413b2eded', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 2.5, 0, '2026-12-21 16:05:20.853+00'),
	('\x01a29959ad1d7092a273a82413b2eded', '\x01a29959a7dc707a9cf5a4d273dfea12', 1, NULL, 1, '2026-12-21 16:05:20.856+00'),
	('\x01a29959ad1d7092a273a82413b2eded', '\x01a29959a7dc707a9cf5aa557cf52c0a', 0, NULL, 0, '2026-12-21 16:05:20.859+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:20.951+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 8, 1, '2026-12-21 16:05:20.954+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:20.956+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92e7276ac1311864fb9f4ac', NULL, 12.57, 1, '2026-12-21 16:05:20.959+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92e7276ac1316d2ff100471', 2, NULL, 0, '2026-12-21 16:05:20.965+00'),
	('\x01a29959adf3708bacf2c67443b953a3', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 5, 0, '2026-12-21 16:05:21.042+00'),
	('\x01a29959adf3708bacf2c67443b953a3', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 1.5, 1, '2026-12-21 16:05:21.045+00'),
	('\x01a29959adf3708bacf2c67443b953a3', '\x01a29959a7dc707a9cf5a4d273dfea12', 1, NULL, 1, '2026-12-21 16:05:21.048+00'),
	('\x01a29959adf3708bacf2c67443b953a3', '\x01a29959a7dc707a9cf5aa557cf52c0a', 2, NULL, 1, '2026-12-21 16:05:21.051+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92e7276ac12fecb9ab3387b', 1, NULL, 1, '2026-12-21 16:05:21.128+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 9, 0, '2026-12-21 16:05:21.138+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:21.142+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92e7276ac1311864fb9f4ac', NULL, 12.57, 1, '2026-12-21 16:05:21.145+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92e7276ac1316d2ff100471', 2, NULL, 0, '2026-12-21 16:05:21.148+00'),
	('\x01a29959aeac7769b664be6d688af374', '\x01a29959a7dc707a9cf59d67cb40c553', NULL, 4, 1, '2026-12-21 16:05:21.23+00'),
	('\x01a29959aeac7769b664be6d688af374', '\x01a29959a7dc707a9cf5a1b7743ff800', NULL, 2.5, 0, '2026-12-21 16:05:21.233+00'),
	('\x01a29959aeac7769b664be6d688af374', '\x01a29959a7dc707a9cf5a4d273dfea12', 2, NULL, 0, '2026-12-21 16:05:21.236+00'),
	('\x01a29959aeac7769b664be6d688af374', '\x01a29959a7dc707a9cf5aa557cf52c0a', 0, NULL, 0, '2026-12-21 16:05:21.239+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92e7276ac12fecb9ab3387b', 2, NULL, 0, '2026-12-21 16:05:21.309+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92e7276ac1303546ce8cec8', NULL, 8, 1, '2026-12-21 16:05:21.311+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92e7276ac1304e31ff1b38c', 2, NULL, 1, '2026-12-21 16:05:21.314+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92e7276ac1311864fb9f4ac', NULL, 12.57, 1, '2026-12-21 16:05:21.317+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92e7276ac1316d2ff100471', 2, NULL, 0, '2026-12-21 16:05:21.319+00');

INSERT INTO public."ApiKey" VALUES
	('dfae1a8f530d95d7', '\x01a29959a20c723980ef5c86b377486d', 'Kept', 'fe730292200de73045d1217a64e2ba1ca5a848ae4f10c2770cc28559a7f93470', 'profile:read', '2026-12-21 16:05:22.087+00', '2027-03-21 16:05:22.087+00', NULL);

INSERT INTO public."Assignment" VALUES
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959a79c7605b9cb87b9d0257519', 'Homework 1: derivatives', 'formative', '2027-01-20 00:00:00+00', 0, '\x01a29959a7e7712298a40769fceba4a2', '2026-12-21 16:05:19.786+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959a79c7605b9cb87b9d0257519', 'Quiz 1: limits', 'summative', '2026-12-21 16:05:21.342+00', 2, '\x01a29959a7ab724190c330858a358b09', '2026-12-21 16:05:19.448+00');

INSERT INTO public."AssignmentItem" VALUES
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959a7d27127bd800cb3bc6c0042', 0, 0, 'singleDoc', 'Quiz 1: limits', 'Factor or divide first, and then let $x$ approach its limit.', 1, '\x01a29959a7ab724190c330858a358b09'),
	('\x01a29959a92e7276ac12e9bf94821389', '\x01a29959a92671e897fabdbb55628d35', 0, 0, 'sequence', 'Homework 1: derivatives', '', 1, '\x01a29959a7e7712298a40769fceba4a2'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959a92671e897fabdbb55628d35', 1, 1, 'singleDoc', 'Warming up', 'Recall that $\frac{d}{dx} x^n = n x^{n - 1}$, and that a sum is differentiated term by term.', 1, '\x01a29959a7fc74adb7e3af2778a79e0d'),
	('\x01a29959a92e7276ac12f3c68a0b263d', '\x01a29959a92671e897fabdbb55628d35', 2, 1, 'select', 'Rates of change', '', 1, '\x01a29959a85974f7a4905e20725cfa75'),
	('\x01a29959a92e7276ac12f446d07bd843', '\x01a29959a92671e897fabdbb55628d35', 3, 2, 'singleDoc', 'A ball thrown upwards', 'After $t$ seconds, a ball is $h(t) = 20t - 5t^2$ metres high.', 1, '\x01a29959a88475adbccb096d4939635b'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959a92671e897fabdbb55628d35', 4, 2, 'singleDoc', 'A spreading ripple', 'A ripple of radius $r$ metres encloses $A = \pi r^2$ square metres.', 1, '\x01a29959a8ca73bfbdd8daeb0cdf532c');

INSERT INTO public."AssignmentQuestion" VALUES
	('\x01a29959a7dc707a9cf59d67cb40c553', '\x01a29959a7dc707a9cf59b9677c502eb', 0, 'number', 'Find $\displaystyle \lim_{x \to 2} \frac{x^2 - 4}{x - 2}$.', '{}', NULL, 4, 0),
	('\x01a29959a7dc707a9cf5a1b7743ff800', '\x01a29959a7dc707a9cf59b9677c502eb', 1, 'number', 'Find $\displaystyle \lim_{x \to \infty} \frac{3x + 1}{2x - 5}$.', '{}', NULL, 1.5, 0),
	('\x01a29959a7dc707a9cf5a4d273dfea12', '\x01a29959a7dc707a9cf59b9677c502eb', 2, 'choice', 'What is $\displaystyle \lim_{x \to 0} \frac{\sin x}{x}$?', '{$0$,$1$,"It has none"}', 1, NULL, NULL),
	('\x01a29959a7dc707a9cf5aa557cf52c0a', '\x01a29959a7dc707a9cf59b9677c502eb', 3, 'choice', 'What is $\displaystyle \lim_{x \to 0} \frac{|x|}{x}$?', '{$0$,$1$,"It has none"}', 2, NULL, NULL),
	('\x01a29959a92e7276ac12fecb9ab3387b', '\x01a29959a92e7276ac12eea27ad82008', 0, 'choice', 'What is the derivative of $x^5$?', '{$x^4$,$5x^4$,$5x^5$,$4x^5$}', 1, NULL, NULL),
	('\x01a29959a92e7276ac1303546ce8cec8', '\x01a29959a92e7276ac12eea27ad82008', 1, 'number', 'Let $f(x) = 3x^2 - 4x + 7$. What is $f''(2)$?', '{}', NULL, 8, 0),
	('\x01a29959a92e7276ac1304e31ff1b38c', '\x01a29959a92e7276ac12eea27ad82008', 2, 'choice', 'What is the derivative of a constant?', '{"The constant",$1$,$0$}', 2, NULL, NULL),
	('\x01a29959a92e7276ac130ae94db26169', '\x01a29959a92e7276ac12f446d07bd843', 0, 'number', 'How fast is it rising at $t = 1$, in metres a second?', '{}', NULL, 10, 0),
	('\x01a29959a92e7276ac130dd5bb0aa888', '\x01a29959a92e7276ac12f446d07bd843', 1, 'number', 'After how many seconds is it highest?', '{}', NULL, 2, 0),
	('\x01a29959a92e7276ac1311864fb9f4ac', '\x01a29959a92e7276ac12f9900455f9ce', 0, 'number', 'What is $dA/dr$ at $r = 2$, to one decimal place?', '{}', NULL, 12.566370614359172, 0.1),
	('\x01a29959a92e7276ac1316d2ff100471', '\x01a29959a92e7276ac12f9900455f9ce', 1, 'choice', 'What else does $dA/dr$ measure?', '{"The diameter","The circumference","The area"}', 1, NULL, NULL);

INSERT INTO public."Attempt" VALUES
	('\x01a29959a97b75e8b62e3b6b96220f30', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959a9347744938e40bbe4211502', 1, 0.75, '2026-12-21 16:05:19.879+00'),
	('\x01a29959aa2a704d9eb6e3b502fcebab', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959a9347744938e40bbe4211502', 1, 0.4, '2026-12-21 16:05:20.054+00'),
	('\x01a29959aabb70bfb8cba1987c0d2d06', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959aaa176a689f469ee2457b9bc', 1, 1, '2026-12-21 16:05:20.189+00'),
	('\x01a29959ab10744ab2fd5b03f7b3ca33', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959aaa176a689f469ee2457b9bc', 1, 1, '2026-12-21 16:05:20.275+00'),
	('\x01a29959ab7070fb822f902749b713ab', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ab5e75fab3fa931aaa27b382', 1, 0.75, '2026-12-21 16:05:20.37+00'),
	('\x01a29959abd871e8a0f184b0ff30a199', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959ab5e75fab3fa931aaa27b382', 1, 0.6, '2026-12-21 16:05:20.475+00'),
	('\x01a29959ac61757db5a06076ba242197', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959ab5e75fab3fa931aaa27b382', 2, 0.4, '2026-12-21 16:05:20.611+00'),
	('\x01a29959ad1d7092a273a82413b2eded', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ace970c2b8bb18719ac0737f', 1, 0.5, '2026-12-21 16:05:20.799+00'),
	('\x01a29959ad84778cafe0ebad0027a0fb', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959ace970c2b8bb18719ac0737f', 1, 0.8, '2026-12-21 16:05:20.902+00'),
	('\x01a29959adf3708bacf2c67443b953a3', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959addc7042ab700ff8b6e4de28', 1, 0.75, '2026-12-21 16:05:21.013+00'),
	('\x01a29959ae3873ac8dfc03b32c7e31dc', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959addc7042ab700ff8b6e4de28', 1, 0.6, '2026-12-21 16:05:21.082+00'),
	('\x01a29959aeac7769b664be6d688af374', '\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ae917344a198603d2c2dea91', 1, 0.25, '2026-12-21 16:05:21.198+00'),
	('\x01a29959aef972cab885538cec02edee', '\x01a29959a92671e897fabdbb55628d35', '\x01a29959ae917344a198603d2c2dea91', 1, 0.6, '2026-12-21 16:05:21.275+00');

INSERT INTO public."Content" VALUES
	('\x01a29959a299771db7e9b22f3958e0ac', '\x01a29959a2817390ac79fe1a41965453', 'Two dice', 'singleDoc', 'public', NULL, '2026-12-21 16:05:18.135+00', '2026-12-21 16:05:18.419+00', 'a0', 'Two dice can fall in $6 \times 6 = 36$ ways, all equally likely. Their sums are not: only one way makes 2, and six make 7.

$$
P(\text{sum} = s) = \frac{6 - |s - 7|}{36}
$$', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a47676858e870d1b05406f43', '\x00000000000000000000000000000000', 'Two dice', 'singleDoc', 'public', NULL, '2026-12-21 16:05:17.877+00', '2026-12-21 16:05:18.641+00', 'a0', 'Two dice can fall in $6 \times 6 = 36$ ways, all equally likely. Their sums are not: only one way makes 2, and six make 7.

$$
P(\text{sum} = s) = \frac{6 - |s - 7|}{36}
$$', 1, 1, '2026-12-21 16:05:17.877+00', '\x01a29959a299771db7e9b22f3958e0ac', 1, '\x01a29959a2817390ac79fe1a41965453', false),
	('\x01a29959a4c1779e9f280ca61dd548c8', '\x01a29959a2817390ac79fe1a41965453', 'When a test gives a false alarm', 'singleDoc', 'public', NULL, '2026-12-21 16:05:18.666+00', '2026-12-21 16:05:18.775+00', 'a1', 'One person in 100 has a condition $C$. A test finds 90% of them, and also flags 9% of the others. By Bayes''s rule,

$$
P(C \mid +) = \frac{0.01 \cdot 0.9}{0.01 \cdot 0.9 + 0.99 \cdot 0.09}.
$$', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a55d76a5b7b224ef6fba68cb', '\x01a29959a55877f0870f14bdc3979909', 'Free fall', 'sequence', 'public', NULL, '2026-12-21 16:05:18.818+00', '2026-12-21 16:05:18.83+00', 'a0', '', 0, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a57174ae9e4425ffd2782807', '\x01a29959a55877f0870f14bdc3979909', 'A stone down a well', 'singleDoc', 'public', '\x01a29959a55d76a5b7b224ef6fba68cb', '2026-12-21 16:05:18.837+00', '2026-12-21 16:05:18.951+00', 'a0', 'From rest, and with no air in its way, a body falls

$$
d = \tfrac{1}{2} g t^2
$$

in $t$ seconds. On Earth, $g \approx 9.8 \ \mathrm{m/s^2}$.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a5ea73ec87e05a0f74ff9721', '\x01a29959a55877f0870f14bdc3979909', 'A hammer on the Moon', 'singleDoc', 'public', '\x01a29959a55d76a5b7b224ef6fba68cb', '2026-12-21 16:05:18.958+00', '2026-12-21 16:05:19.026+00', 'a1', 'The Moon has no air, and there $g \approx 1.6 \ \mathrm{m/s^2}$.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a63671b98deb37998a17f5ab', '\x01a29959a20c723980ef5c86b377486d', 'Calculus notes', 'folder', 'public', NULL, '2026-12-21 16:05:19.033+00', '2026-12-21 16:05:19.051+00', 'a0', '', 0, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a6527753bc6d6ebda4a81b05', '\x01a29959a20c723980ef5c86b377486d', 'The slope of a curve', 'singleDoc', 'public', '\x01a29959a63671b98deb37998a17f5ab', '2026-12-21 16:05:19.061+00', '2026-12-21 16:05:19.201+00', 'a0', 'A line has one slope, but a curve has another at each point. To find it, draw a line through two points of the curve, and slide one towards the other.

![The parabola y = x², its secant through (1, 1) and (2, 4), and its tangent at (1, 1)](/images/01a29959-a68e-77e5-a32f-47d3798a698a)

For $f(x) = x^2$, the dashed **secant** through $x = 1$ and $x = 1 + h$ has the slope

$$
\frac{(1 + h)^2 - 1}{h} = 2 + h.
$$

| $h$ | 1 | 0.1 | 0.01 |
| --- | --- | --- | --- |
| Slope | 3 | 2.1 | 2.01 |

As $h$ shrinks, the secant turns into the orange **tangent**. Its slope is the *derivative*:

$$
f''(x) = \lim_{h \to 0} \frac{f(x + h) - f(x)}{h}.
$$', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a6e9762a85c2516808269367', '\x01a29959a20c723980ef5c86b377486d', 'The power rule', 'singleDoc', 'public', '\x01a29959a63671b98deb37998a17f5ab', '2026-12-21 16:05:19.211+00', '2026-12-21 16:05:19.253+00', 'a1', 'Expand $(x + h)^n$, and only one term survives the limit:

$$
\frac{d}{dx} x^n = n x^{n - 1}.
$$

The rule holds for negative and fractional $n$ too, so it covers $1/x$ and $\sqrt{x}$.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a718755689c83de349d8c7c8', '\x01a29959a20c723980ef5c86b377486d', 'The chain rule', 'singleDoc', 'public', '\x01a29959a63671b98deb37998a17f5ab', '2026-12-21 16:05:19.261+00', '2026-12-21 16:05:19.302+00', 'a2', 'If $y$ changes three times as fast as $u$, and $u$ twice as fast as $x$, then $y$ changes six times as fast as $x$. Rates multiply:

$$
\frac{dy}{dx} = \frac{dy}{du} \cdot \frac{du}{dx}.
$$', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a754733fa300afd1dca82089', '\x01a29959a20c723980ef5c86b377486d', 'A stone down a well', 'singleDoc', 'public', '\x01a29959a754733fa300a91192fa7faf', '2026-12-21 16:05:17.877+00', '2026-12-21 16:05:19.345+00', 'a0', 'From rest, and with no air in its way, a body falls

$$
d = \tfrac{1}{2} g t^2
$$

in $t$ seconds. On Earth, $g \approx 9.8 \ \mathrm{m/s^2}$.', 1, 1, '2026-12-21 16:05:17.877+00', '\x01a29959a57174ae9e4425ffd2782807', 1, NULL, false),
	('\x01a29959a754733fa300b043c019b275', '\x01a29959a20c723980ef5c86b377486d', 'A hammer on the Moon', 'singleDoc', 'public', '\x01a29959a754733fa300a91192fa7faf', '2026-12-21 16:05:17.877+00', '2026-12-21 16:05:19.345+00', 'a1', 'The Moon has no air, and there $g \approx 1.6 \ \mathrm{m/s^2}$.', 1, 1, '2026-12-21 16:05:17.877+00', '\x01a29959a5ea73ec87e05a0f74ff9721', 1, NULL, false),
	('\x01a29959a754733fa300a91192fa7faf', '\x01a29959a20c723980ef5c86b377486d', 'Free fall', 'sequence', 'public', '\x01a29959a63671b98deb37998a17f5ab', '2026-12-21 16:05:17.877+00', '2026-12-21 16:05:19.375+00', 'a3', '', 0, 1, '2026-12-21 16:05:17.877+00', '\x01a29959a55d76a5b7b224ef6fba68cb', 0, NULL, false),
	('\x01a29959a7ab724190c330858a358b09', '\x01a29959a20c723980ef5c86b377486d', 'Quiz 1: limits', 'singleDoc', 'private', NULL, '2026-12-21 16:05:19.404+00', '2026-12-21 16:05:19.435+00', 'a1', 'Factor or divide first, and then let $x$ approach its limit.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a7e7712298a40769fceba4a2', '\x01a29959a20c723980ef5c86b377486d', 'Homework 1: derivatives', 'sequence', 'private', NULL, '2026-12-21 16:05:19.466+00', '2026-12-21 16:05:19.48+00', 'a2', '', 0, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a7fc74adb7e3af2778a79e0d', '\x01a29959a20c723980ef5c86b377486d', 'Warming up', 'singleDoc', 'private', '\x01a29959a7e7712298a40769fceba4a2', '2026-12-21 16:05:19.49+00', '2026-12-21 16:05:19.572+00', 'a0', 'Recall that $\frac{d}{dx} x^n = n x^{n - 1}$, and that a sum is differentiated term by term.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a85974f7a4905e20725cfa75', '\x01a29959a20c723980ef5c86b377486d', 'Rates of change', 'select', 'private', '\x01a29959a7e7712298a40769fceba4a2', '2026-12-21 16:05:19.583+00', '2026-12-21 16:05:19.614+00', 'a1', '', 0, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a88475adbccb096d4939635b', '\x01a29959a20c723980ef5c86b377486d', 'A ball thrown upwards', 'singleDoc', 'private', '\x01a29959a85974f7a4905e20725cfa75', '2026-12-21 16:05:19.623+00', '2026-12-21 16:05:19.686+00', 'a0', 'After $t$ seconds, a ball is $h(t) = 20t - 5t^2$ metres high.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959a8ca73bfbdd8daeb0cdf532c', '\x01a29959a20c723980ef5c86b377486d', 'A spreading ripple', 'singleDoc', 'private', '\x01a29959a85974f7a4905e20725cfa75', '2026-12-21 16:05:19.694+00', '2026-12-21 16:05:19.771+00', 'a1', 'A ripple of radius $r$ metres encloses $A = \pi r^2$ square metres.', 1, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959b24f764ea4516a68d335a011', '\x01a29959a20c723980ef5c86b377486d', 'Shared', 'singleDoc', 'private', NULL, '2026-12-21 16:05:22.13+00', '2026-12-21 16:05:22.138+00', 'a3', '', 0, 1, NULL, NULL, NULL, NULL, false),
	('\x01a29959b26f73d8b91d3f7e55729054', '\x01a29959a20c723980ef5c86b377486d', 'Trashed', 'singleDoc', 'private', NULL, '2026-12-21 16:05:22.162+00', '2026-12-21 16:05:22.234+00', 'a4', '', 0, 1, NULL, NULL, NULL, NULL, true);

INSERT INTO public."Course" VALUES
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959a20c723980ef5c86b377486d', 'Calculus I (made-up demo)', '246810', '2026-12-21 16:05:19.398+00');

INSERT INTO public."Enrollment" VALUES
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959a9347744938e40bbe4211502', '2026-12-21 16:05:19.811+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959aaa176a689f469ee2457b9bc', '2026-12-21 16:05:20.17+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959ab5e75fab3fa931aaa27b382', '2026-12-21 16:05:20.355+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959ace970c2b8bb18719ac0737f', '2026-12-21 16:05:20.755+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959addc7042ab700ff8b6e4de28', '2026-12-21 16:05:20.995+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959ae917344a198603d2c2dea91', '2026-12-21 16:05:21.175+00'),
	('\x01a29959a79c7605b9cb87b9d0257519', '\x01a29959af36753cbe4cd7c15486694b', '2026-12-21 16:05:21.339+00');

INSERT INTO public."Grade" VALUES
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959a9347744938e40bbe4211502', '\x01a29959a79c7605b9cb87b9d0257519', 0.75, 1, '2026-12-21 16:05:20.003+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959a9347744938e40bbe4211502', '\x01a29959a79c7605b9cb87b9d0257519', 0.4, 1, '2026-12-21 16:05:20.157+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959aaa176a689f469ee2457b9bc', '\x01a29959a79c7605b9cb87b9d0257519', 1, 1, '2026-12-21 16:05:20.248+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959aaa176a689f469ee2457b9bc', '\x01a29959a79c7605b9cb87b9d0257519', 1, 1, '2026-12-21 16:05:20.347+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ab5e75fab3fa931aaa27b382', '\x01a29959a79c7605b9cb87b9d0257519', 0.75, 1, '2026-12-21 16:05:20.45+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959ab5e75fab3fa931aaa27b382', '\x01a29959a79c7605b9cb87b9d0257519', 0.8, 2, '2026-12-21 16:05:20.741+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ace970c2b8bb18719ac0737f', '\x01a29959a79c7605b9cb87b9d0257519', 0.5, 1, '2026-12-21 16:05:20.88+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959ace970c2b8bb18719ac0737f', '\x01a29959a79c7605b9cb87b9d0257519', 0.8, 1, '2026-12-21 16:05:20.985+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959addc7042ab700ff8b6e4de28', '\x01a29959a79c7605b9cb87b9d0257519', 0.75, 1, '2026-12-21 16:05:21.064+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959addc7042ab700ff8b6e4de28', '\x01a29959a79c7605b9cb87b9d0257519', 0.6, 1, '2026-12-21 16:05:21.165+00'),
	('\x01a29959a7d27127bd800cb3bc6c0042', '\x01a29959ae917344a198603d2c2dea91', '\x01a29959a79c7605b9cb87b9d0257519', 0.25, 1, '2026-12-21 16:05:21.256+00'),
	('\x01a29959a92671e897fabdbb55628d35', '\x01a29959ae917344a198603d2c2dea91', '\x01a29959a79c7605b9cb87b9d0257519', 0.6, 1, '2026-12-21 16:05:21.331+00');

INSERT INTO public."Image" VALUES
	('\x01a29959a68e77e5a32f47d3798a698a', '\x01a29959a20c723980ef5c86b377486d', 'image/png', 5663, '28337057f80a09176a01d5491e75c2de3ef974983635447c6e494cd4fdffe980', '\x89504e470d0a1a0a0000000d49484452000002d0000001900803000000b039a75f0000012c504c5445ffffff495057dee2e6689ed41c6ebe8eb6de4286c9d9e7f4b3cfe9d7d9dc868e96c2c6caaeb4b99aa1a8ebeceefbe3d6f0905df4ac86e8590cec7534f7c8ae3f79b12e73b774899d6383a3517eaab5b6b890929460646850769bdadbdb46494d2125291f3d5bb8c7d799b5d2404448e1b49de58755e0cbc26b6e701e4a749fa3a796a8ba3176ba4d85bc6591bc7d9dbb3c81c5becfdfe39e795d95cbe67030959ca37da8d2d2b9b16695c68a9bb6a9857d4078b5c65c2a63799e826465a460473e6aa0606783c9744ba77362d0a28f867f8e4182c2aeaab3d6d0d2658cb98ca8ca51789c2031421d62a57a92af445d784f6172407dbb8084886483ab3f74aeb1bcce617090ac9799847279cd8a6d2b649c4255683a5a79325f8a2469ad64524ace58187e533e72798198543228664ff9000014ae4944415478daedddfb83dbc671c071dcf101923a1e08126992536a9f935a4eec3e52dba9ed5a56e434a9ed34495f69da4ab69b36ffffff5092004900044860b158ecec7ee717ebe9d3683f1c0d76804510988e9b9bc0fdb80d48721fa3f1783c72fbaf01d01e2539d97a9e068006b41b49865bcfe319a001ed4892d3ade749006840bb91e4c8838603d0fe2439db351ce1e17b7340035a7492c5067abe0034a0452759d8b17bb20034a0452759d8b1db7a7e0268400b4e72966f385cf60c683f92ccefd839ed19d05e24996fa0b79ee701a0012d38c9fc8e9de39e01ed4192f91d3bd73d03da8324a7b986c375cf80763fc9c28e9deb9e01ed7c929e8cbc01ed4992fb067a12781380763c490f1e5201b447494ebcb86714d0be2439f3e1211540fb93e4d4af061ad08e27e95b030d68b7939c1c76ecee000d68f9491e47decb05a0012d3fc94303bd5c2c010d68f149664f79df6f3ddf031ad0d293cc46de9e7906b4ab49660df4fd90fd46b40234a035259936d05bcfc3ed70c4eb35a001ad27c9b4811ed273b45a031ad09a92cc1ae8013d6fcbf37a4dcb01682d491e76a007f31c6db69c3709178580d692e4e1a1aba13cefcb733cc89706b483490e7cce6832587906b49349161fbaf2a93c03dac524873da83f2dcf510068406b4a723ae43da3ab41cb33a01d4c72c8067a5f9e5751006840eb4a72c0067a3f4a5927c3fe3500daad24076ca093f5e0e519d0ce25b96ba0bf335879de2483ff3500daa924770df49f0df17cca50936e403b9de4fe21c2ef9a3fce3cdad8519e01ed5692fb0bc2ef99f71c0fbd5707683793dc35d0df37ee39b1a73c03da997878fa83a77fbebb20347ebca84de519d08ec41b6f3eeee2adf1f8878394e7280034a03546ea792bfa4786bff0caaef20c6837e2e9e3211ecc97e75514001ad0bd14e8c7c7370d7ed5a84979be351d3737b784f4387a7efc0b735ff4ed1de767ef5cfe4554682ab4423c9aafd056dc880468e75b8e1f1bfa8af1dabeee19d0cec483e18b425b6e4402b4a3317a2bf3fcd46079b6f4ef02d0f263321eff64df401bf11c6dec2dcf807621d217033dbc6ba6dd88ad1ba500daad782f3bd7dc4892d64dba01ed5a2cbf933de46d22c995e5e519d0f23d7f7ff790776824491b27dd80762aee97df3b3e14db77929180f20c68e99ebf7b7a357dcf49266b01e519d0c23d2ffef2744a52af495a3be906b4539eff2a774a529f49c642ca33a0657bfeebfc2949fd2569f3a41bd0cec472f1378553927a4bd2ea4937a09d89c57ba70bc21e93b47cd20d6867e2ae746c6e3f49c622f6ea00ed40948fcded23c944587906b4dc98948fcded214971e519d0626376766caef624edbf1109d0ce4458bc20ec23c995c0f20c68a951f11e15bd498ab81109d0ae5e10ea4e52cea41bd0c2635e7941a839c9642db43c035a9ce745e505a1d624454dba012d3a9e2c169517843a939435e906b470cf4f6a5faca927c96823b93c035aa0e7ba176b6a493296b9570768b99e27752fd6d4906422bd3c035a96e779dd05a19e24e59767408bf43ce9254999936e408bf61cd65c106a4872e5427906b498d87baebd20ec9ca4d84937a0a5823e7a0ef52719b9529e012d26769e27b51784dd92943ce906b4dc985df4ac9ca4e01b91002d39c2fa0d8e2e49c62e9567400b8a0b1b1cea49cabe1109d082e3d206877292c26f4402b4dca89d78774832dab8569e012dcaf34c6f92b13b7b7580161277d97f67572e0815927464d20d6849b15ca4ff0d1b786e99e4cac9f20c68cb3d2fd36f5cdbe0689da43b936e408b89fbade7fbfdb7ae6e70b44c3272b63c035a82e7eb1b1ced924cd6ce9667405bed3938799e694bd2b14937a0c578ce76389a6c70b4483276ba3c03da7acf6153cf8d92746fd20d681171f2dc6883a369920e4eba012d220e9ef71b76534d493a39e906b4883878bef8884acb246387f7ea002d239a6e70344832f1a23c03daea98b5f17c39494fca33a0adf73cd191a4ab3722015a52ec37ec463a925c79539e016db1e7693bcfb5493a7c2312a005c5a8f986dda5245d9f7403dae298973c8fc3ce49266bafca33a0adf2bc387dbbd5865d6d921e4cba016d6dec5f37a1eeb922491f26dd80b6d8f393c3b75b6ed85527196dfc2bcf80b6d273db0dbbca24639ff6ea006db5e7a98ae76292899fe519d0f6783e6d714cdb6ed89d27e96b7906b4859edbdc61579da44f936e404bf03c0ebb24b9f2b73c03da8ac87b56d9b02b24e9d9a41bd03682d6e1394d32f2bb3c03da8a387956da80ce25e9dfa41bd036c74c6903fa98a477372201daee08bb780e6e63ca33a0adf2acb8019d46f4ccca51caade9b8b9b925ec889f6e3dfff46f157ff3fbbbf2fcccba9c00ed6f7cb06b38143dbff3e196f3876fdb97142d87b72dc7487dc32e9d74bf1f10801e30ee0adfebb0019d4dba6fc10ce80163b938f3acb6017d18a5001ad0837a5ee6bea73e50394dba010de8c1e2743c7f37cff94937a0016d8967e5814a61d20d68400fe839f75dc52754ca936e40037a30cf7765cf0a03c2f2a41bd080b6c173fac455eb3bfacf8fdc0034a007899267b527542a8edc0034a007890acf6d072a95476e001ad0834477cfd5cf74031ad08387cac0bbeec80d4003da0acf2d072ab5476e001ad0f23c5f387203d0801e361406de979ee90634a087f7dc6a4078f9c80d40035a94e76bcf74031ad006635efa7eeb1b92ae1eb90168401bf4bc28796e79034783974b001ad0c622ffba8993e7e603ef262f970034a00d7a7ed2c173b3974b001ad003796e79835dc3d3cb010de8813cb7bac1aef1cb25000d68539ee7e79e9bdec0d1fce5128006b4f59edbbc5c02d080b6dd73abd3cb010d6803d1c173cb974b001ad02640173d37bfc1aef5cb25000d6803a1eab9fdcb25000d68d3d1d8b3cacb25000d685b3d2bbd5c02d080b6d373831b91000d68319e9bdc880468405be1f9fa0dd0d146f5dd3f8006b4c168f8804aacfe22584003bab7b853f3dc66d20d68401b8be542c973b7f774031ad0bd795e2a786e39e90634a0cd44e978fe869ea36ee519d080b6ca73d2fd3ddd8006744f9e5bf71b2a936e4003da8ce7bbd69ee3eee519d080b6c5b3e2a41bd080ee3f143cab4eba010de8fea3b567f54937a001dd7fb4f51c77ddab0334a0cdc535cf89bef20c68400fee5967790634a007f6dce946244003da32cf2bbde519d0801ed273d71b91000d68b371f1f9142d936e4003baaf98b7f39cacf5976740035a9fe7451bcfba26dd8006743f517eddc465cfda26dd8006745f9e9f34f61c6d7a2acf800674af9e27f5e53916f8a905b42fa0db784e7a2ccf8006b426cfa52d8e51ade75ecb33a0016dd6b3f64937a0013da0e755cfe519d080ee1e8d3df731e90634a0b5832e799e56bf3f2532509e010de8ee51f41cd678ee69d20d6840f71a359efbb91109d0801ec6736ca83c031ad05a637ffbf3d9fbbb7bbb1109d080eedff334ac2ccf2ef55580f60374a5e76863b03c031ad0fa6252e53936b257076840778dbb4acfa5db45fb9f740b017d6b3a6e6e6e8936f1b345e907fe6ee7f983e28f3ddb95e7f7f9cbba05b4fd9e7f56fc810fce3dbffde196f3b377f8cbbabda5e5b0fb5fe3f3e3f9cf6fdf3034e9a68706b47ecfe938a5e03931374a0134a03b7b0ece3dcfceca7322f9530b685f409f1dcf7fee391eaa3c031ad09d3da7e3ee59a93c6f12d19f5a407b03bad2737e9c6276d20d6840778b92e7f278d0f4a41bd080ee16159e47a5f21c8b4f12d01e5d14e66354f49c0c5d9e010de8ce9e2716956740035a3d4ae394016e440234a0f54569bb6e6543790634a0f5783672e406a001dddb5a17b6eb069c74031ad02a31bfe43959db529e010de8669e4ba7f3e7b7eb869d74031ad0eda3f4ba89c2f6c6c0936e40035ac5f3931acfd1c6aaf20c6840b7f69cdfde882dd9ab0334a0553de72e0713ebca33a001ddc0f3bcdab385e519d0806ee7f9b4bd61c9a41bd08056f79cbb1c5c59599e010de8cb51f09c5e0e4e029b26dd8006742bd0f352fbbcdbde88ac2dcf8006f4e598575c0e5a35e90634a0d5e2703968d38d488006b4621c2f0763abcb33a001dd280e978396dd880468402bc5e172d0b61b91000d68e5f6791a461bebcb33a001ddb07d1e593ae90634a0afc7dd79fb6ceba41bd080be1acbc559fbbc92519e010de82acfcb52fbfcd1c6f2bd3a4003ba2ef2c7f3a7edf3c772ca33a0017dc173da3e7fb296539e010de873cfc5f6f9efed9e74031ad0973ddf15dae74f9f8b2acf8006748de7d9be7dfe4cc22805d080ae8993e7b4dd7861ffa41bd080ae8fa3e77dbb31feb9b8f20c6840e723f39ceed6bd7c2e67af0ed080ae8fd9a1dd90579e010de8b3981cda8dd8e54f2da03d017d6c3736510068404b5febb4ddf85c6a790634a02bda8d17b246298006f495762371fa530b68c741cf4bed86e0f20c68401f5f37910e535e6c12273fb580f60574f6ba8943bbb172f3530b685f4067c799a757839f4b2fcf80f61d74e639bb772376f4530b685f40a79ed35b455ffe2209000d68c96b9d1e679e6d3ec7ae7e6a01ed0be8bde7f46a70fc0f510068408b5eebbde7ec6af0974e5ff902da0bd05bcf617a35f8ab280034a0c5839ecffe717f35f84b879304b43fa0e713e7ca33a03d069d95e72f1cbff205b427a0d3f2fcd99701a0012d7fadc37d791e7fe1f8a716d09e80ceca7318001ad0f2d73a2bcf9ff870e50b68f741a7e5f9d3300034a025c7c3bb0f6f04c17b5fed3dffda8b2b5f403bccf9cdc76dfcf89f9c2ecf80f606f4c3631abff9adcbe519d0de807e3cc45be34f6701a001ed4681dec6efbcb8f2b5ed4f653a6e6e6e9d8e1f9c40bf7b4b980e4003da2dd0b41c9ae39f4fa0dfa0e5a087161eb34f7f7bf4fc660068408b8ef0e3f178fc134f0a34a09d079d4ebac7ff92d6e78700d08096dc6dfceb9ef35741f0c6c3bf3d7d707f2501ed32e8ec21d86c94e2c55a03da61d059b7f16b9fd61ad0ce82ce8e90f9f7300034a0e547da6dfcfe3f3c5b6b40bb093aeb363ef16ead01ed22e8f43cd1f1efbf9c031ad0f29be7b4db187f717cdd04a0012dbedbf8d5f175138006b4f86ee30f1f1d8fe70734a0a5771b2fff3338f70c68400b6d9eff2ba9f20c68408b6c9ed3d3cbd3d74d001ad0c29be797e9cb252a3c031ad0f23867af66abf20c68404b6b9e5f1cded35de519d08096c5f9f3e7c757b355790634a045703e5c0b3e5f9d5e2e310f000d689191717ef9f375c25a035a3ae813e755c45a035a38e849b6b5f162bd49586b400b079d711ebf58af57ac35a085839e9d38372acf8006b404cecfd7eb98b506b46cd007ce7fd872dee42e06ef586b40cb037de89d3fdb722e94e7e582b506b434d007ce5ffd62cbb9b057b75c2c596b40cb029ded3b8f3ffeef75a93cdf6f3ddfb3d6801604fa30e41e8f3e5a97cb7303cf8006b4559cb35b90c6932f573bcf85bdbafbabfd06a0016d27e7303e2bcf3bcf77ac35a0c5809e1d3907d1ae3c974629cd3c031ad0965c09661b1bd34910a4e5b9f40b9a790634a06dba129cce8220daacab26ddcd3c031ad0f6f41aa3dd99e57179af2e8b3bd61ad012401f46dce3d1ee8ce7a4ba3cb3d68016013a3cb4cee3c9fec8f2baf2cc5a035a00e863af314ddf8f9296e788b5264981a04fc57994720e569dcb33a0013d7471ce7a8dac3caf22d69a24c5813e15e7acd708d251ca3a61ad49521ce853711e1ddf5d95ac6bcaf39cb506b4cda073c57972fcc1aa4977e679c15a03da5ad027cdb9e25c33e9de47e97513ac35a02d027d6a358e9df3be3cd78f52ce8f3367ad016d07e89ce64998ff890ba31415cf8006b401cdb9566356f8994b936e25cf8006b4c1c67956fab94b93eecae3cc596b8b930c3d009dabcda55623b832e956f40ce8e1a26289dd023d1b5dd07c65d2adea19d00382ae596837409fae02ab93bc32e956f50ce86141ef96fbacb3140f3a9c5cd19c4dba2fdc88a4ea19d0c3c569d1c7232385da0ce85cdb5cfb0f50eda4fb18f300d0f292ccfdb3bc5dfb997cd06131a39a4fa9b61b91006da1e95c3debbb50f70cba692af15acb7da280b635f21de7aea30e05822e60be7855507f2312a01d4a32b7c3d51fea9e40cff21fc86bfb36f5372201dab124c3a28b1eda8f1e40172af3f50d9b68d36f7906b4cd1df5ae119dd90b3a2cfcabd2e80220d6f1d020a085255942adb1ffd0063a2c76190daf661b3cd37d076827930c4ba835a9d6017a6779da1e73d0e899eee502d0ee2659ae82bbb6ba1beb8ea0cf2db7f89c3579a6bbc9f1cf80169d64b94f4d55abb256067d4e79dfdf37ff63440dca7393e3f901ed4292159ad4aa757bd06158fdc55b7eeda4c128459367408be9aacf618da7edea750bd0dbaf57f5057703fad69fa34693ee7b2dfd06a05d609dc2dec90e3b820ef78e2bbf847a07df68d2ddf0787e40bb98641deb94f674b4c7bdd51d3600bdfd55b32de29de2baff65b78bd166936e7d9e012d9975adeb82f09df17dbc7a957d63b4ffd1ebbfb7c30568a13c5ffd65fa3c037ab8b8d111af5f7ffdcdab57df8e35c6b7dfbefae69baf5f6bf8c3fdcf1fb79cfff8bfd77fe1e2ff6e08e911e8fddfed64ef687fabac78c7f8ebd7aff5fd91feb42bcf7f6af22bf1ec02e81edb916d639c76c65977916f30b2efef7e6efb4bd276bb8f3f44d2ff8d48b41c7e87d187644ddc880468401b0a1d2f9760ad016d0be8d540e519d080eeab3caf22d69a245d00ddeb33ddac35a00d834e9a3fd33d67ad49d272d06d9ee99e2f586b92b41b749b67ba155e37c15a03da24e856cf74ab1d67ce5a03da18e856a394be3c031ad09a2e065b4dba7bf30c68409b2fcfeac799b3d6803601bae5a4bb47cf800674f76839e9eed333a001ada53cb79974f7e919d080ee1651fb1b91faf40c6840772bcf0aa797cf596b92b413f4c03722011ad05aa3df974bb0d680360abaef974bb0d6803609baf7974bb0d68036073adad8589e010de80ee53966ad49d209d04acf74dfb1d624692768a567ba970bd69a246d04adf64cb7aee39f596b406b051d2995675dc7f3b3d680d60b3a511aa518f40c6840b72dcfadf7eaee8df51b8006748b509c746b3c9e9fb506b436d0aa936eb39e010de836e559e1379af50c6840372acfea936eb39e010de8a6e55971d27dc75a93a45da0135b6f440234a00d9767d69a242d033ddccb25586b40eb07bd12559e010de8ebe57915b1d624e902680b9fe966ad01ad0c3ae9f24cf79cb52649ab40777ba67bbe60ad49d226d0dd9ee9eee97513ac35a0d540777ca6bbbfe3cc596b402b80ee384a19d233a0017d7631d871d23da86740035a6f79eef73873d61ad0ed40779e740fec19d080ce47e749f7d09e010de85279ee36e91eda33a0078bff07c02e68557dcd01d70000000049454e44ae426082', '2026-12-21 16:05:19.124+00');

INSERT INTO public."LibrarySuggestion" VALUES
	('\x01a29959a299771db7e9b22f3958e0ac', '\x01a29959a2817390ac79fe1a41965453', 'accepted', NULL, '2026-12-21 16:05:18.466+00', '2026-12-21 16:05:18.441+00'),
	('\x01a29959a4c1779e9f280ca61dd548c8', '\x01a29959a2817390ac79fe1a41965453', 'pending', NULL, '2026-12-21 16:05:18.804+00', NULL);

INSERT INTO public."LoginSession" VALUES
	('0br2Ux0SZwcNCfj_Jctlmg', '\x01a29959a20c723980ef5c86b377486d', '2027-01-20 16:05:22.028+00');

INSERT INTO public."Question" VALUES
	('\x01a29959a39576c9a3ab09adbffc23ab', '\x01a29959a299771db7e9b22f3958e0ac', 0, 'choice', 'Which sum is the likeliest?', '{6,7,12}', 1, NULL, NULL),
	('\x01a29959a3b571e3a505fd919a9f0717', '\x01a29959a299771db7e9b22f3958e0ac', 1, 'number', 'What is the chance of a sum of 10 or more, to two decimal places?', '{}', NULL, 0.16666666666666666, 0.01),
	('\x01a29959a47676858e87102628e0b1c3', '\x01a29959a47676858e870d1b05406f43', 0, 'choice', 'Which sum is the likeliest?', '{6,7,12}', 1, NULL, NULL),
	('\x01a29959a47676858e87176432514acc', '\x01a29959a47676858e870d1b05406f43', 1, 'number', 'What is the chance of a sum of 10 or more, to two decimal places?', '{}', NULL, 0.16666666666666666, 0.01),
	('\x01a29959a5187302ad6082ec4ad72e39', '\x01a29959a4c1779e9f280ca61dd548c8', 0, 'number', 'Of 100 people who are flagged, about how many have the condition?', '{}', NULL, 9, 1),
	('\x01a29959a5e0702f8481e1376c18085b', '\x01a29959a57174ae9e4425ffd2782807', 0, 'number', 'A stone falls for 2 seconds. How deep is the well, in metres?', '{}', NULL, 19.6, 0.1),
	('\x01a29959a62a768992bc2fcb17e6f754', '\x01a29959a5ea73ec87e05a0f74ff9721', 0, 'choice', 'A hammer and a feather are let go together. Which lands first?', '{"The hammer","The feather",Neither}', 2, NULL, NULL),
	('\x01a29959a6d37611b1330cf993af8233', '\x01a29959a6527753bc6d6ebda4a81b05', 0, 'number', 'What is the slope of $y = x^2$ at $x = 3$?', '{}', NULL, 6, 0),
	('\x01a29959a6d873ac904666240d23bf29', '\x01a29959a6527753bc6d6ebda4a81b05', 1, 'choice', 'Where is the tangent to $y = x^2$ level?', '{"$x = -1$","$x = 0$","$x = 1$",Nowhere}', 1, NULL, NULL),
	('\x01a29959a70e76f28cecf9c297bea0ef', '\x01a29959a6e9762a85c2516808269367', 0, 'choice', 'What is the derivative of $4x^3$?', '{$4x^2$,$12x^3$,$12x^2$,$x^4$}', 2, NULL, NULL),
	('\x01a29959a711779eba7396646d1967fd', '\x01a29959a6e9762a85c2516808269367', 1, 'number', 'What is the slope of $y = \sqrt{x}$ at $x = 9$, to two decimal places?', '{}', NULL, 0.16666666666666666, 0.01),
	('\x01a29959a74076fb8462240b00f623db', '\x01a29959a718755689c83de349d8c7c8', 0, 'number', 'Let $y = (2x + 1)^3$. What is $dy/dx$ at $x = 0$?', '{}', NULL, 6, 0),
	('\x01a29959a754733fa300b62080dd9c3f', '\x01a29959a754733fa300afd1dca82089', 0, 'number', 'A stone falls for 2 seconds. How deep is the well, in metres?', '{}', NULL, 19.6, 0.1),
	('\x01a29959a754733fa300b903d091434d', '\x01a29959a754733fa300b043c019b275', 0, 'choice', 'A hammer and a feather are let go together. Which lands first?', '{"The hammer","The feather",Neither}', 2, NULL, NULL),
	('\x01a29959a7bc7544af94aa1f5bca3ab2', '\x01a29959a7ab724190c330858a358b09', 0, 'number', 'Find $\displaystyle \lim_{x \to 2} \frac{x^2 - 4}{x - 2}$.', '{}', NULL, 4, 0),
	('\x01a29959a7bf72968d9a6513485a1024', '\x01a29959a7ab724190c330858a358b09', 1, 'number', 'Find $\displaystyle \lim_{x \to \infty} \frac{3x + 1}{2x - 5}$.', '{}', NULL, 1.5, 0),
	('\x01a29959a7c1726f94a08fec0482e3d8', '\x01a29959a7ab724190c330858a358b09', 2, 'choice', 'What is $\displaystyle \lim_{x \to 0} \frac{\sin x}{x}$?', '{$0$,$1$,"It has none"}', 1, NULL, NULL),
	('\x01a29959a7c2712aabedb78bc8bb271f', '\x01a29959a7ab724190c330858a358b09', 3, 'choice', 'What is $\displaystyle \lim_{x \to 0} \frac{|x|}{x}$?', '{$0$,$1$,"It has none"}', 2, NULL, NULL),
	('\x01a29959a842730ab8e298b03598e89b', '\x01a29959a7fc74adb7e3af2778a79e0d', 0, 'choice', 'What is the derivative of $x^5$?', '{$x^4$,$5x^4$,$5x^5$,$4x^5$}', 1, NULL, NULL),
	('\x01a29959a84672469bb50f419a2b62a6', '\x01a29959a7fc74adb7e3af2778a79e0d', 1, 'number', 'Let $f(x) = 3x^2 - 4x + 7$. What is $f''(2)$?', '{}', NULL, 8, 0),
	('\x01a29959a84d769da24f99f6a664f637', '\x01a29959a7fc74adb7e3af2778a79e0d', 2, 'choice', 'What is the derivative of a constant?', '{"The constant",$1$,$0$}', 2, NULL, NULL),
	('\x01a29959a8b976b98eb95d392d1fe60c', '\x01a29959a88475adbccb096d4939635b', 0, 'number', 'How fast is it rising at $t = 1$, in metres a second?', '{}', NULL, 10, 0),
	('\x01a29959a8be7718858cebb7274f4453', '\x01a29959a88475adbccb096d4939635b', 1, 'number', 'After how many seconds is it highest?', '{}', NULL, 2, 0),
	('\x01a29959a91074e7b38c5f8703b751f5', '\x01a29959a8ca73bfbdd8daeb0cdf532c', 0, 'number', 'What is $dA/dr$ at $r = 2$, to one decimal place?', '{}', NULL, 12.566370614359172, 0.1),
	('\x01a29959a9157462ab1223ef3507c2be', '\x01a29959a8ca73bfbdd8daeb0cdf532c', 1, 'choice', 'What else does $dA/dr$ measure?', '{"The diameter","The circumference","The area"}', 1, NULL, NULL);

INSERT INTO public."Revision" VALUES
	('\x01a29959a299771db7e9b22f3958e0ac', 1, 'Two dice can fall in $6 \times 6 = 36$ ways, all equally likely. Their sums are not: only one way makes 2, and six make 7.

$$
P(\text{sum} = s) = \frac{6 - |s - 7|}{36}
$$', '[{"kind": "choice", "prompt": "Which sum is the likeliest?", "choices": ["6", "7", "12"], "tolerance": null, "correctChoice": 1, "correctNumber": null}, {"kind": "number", "prompt": "What is the chance of a sum of 10 or more, to two decimal places?", "choices": [], "tolerance": 0.01, "correctChoice": null, "correctNumber": 0.16666666666666666}]', false, '2026-12-21 16:05:18.325+00'),
	('\x01a29959a47676858e870d1b05406f43', 1, 'Two dice can fall in $6 \times 6 = 36$ ways, all equally likely. Their sums are not: only one way makes 2, and six make 7.

$$
P(\text{sum} = s) = \frac{6 - |s - 7|}{36}
$$', '[{"kind": "choice", "prompt": "Which sum is the likeliest?", "choices": ["6", "7", "12"], "tolerance": null, "correctChoice": 1, "correctNumber": null}, {"kind": "number", "prompt": "What is the chance of a sum of 10 or more, to two decimal places?", "choices": [], "tolerance": 0.01, "correctChoice": null, "correctNumber": 0.16666666666666666}]', false, '2026-12-21 16:05:17.877+00'),
	('\x01a29959a4c1779e9f280ca61dd548c8', 1, 'One person in 100 has a condition $C$. A test finds 90% of them, and also flags 9% of the others. By Bayes''s rule,

$$
P(C \mid +) = \frac{0.01 \cdot 0.9}{0.01 \cdot 0.9 + 0.99 \cdot 0.09}.
$$', '[{"kind": "number", "prompt": "Of 100 people who are flagged, about how many have the condition?", "choices": [], "tolerance": 1, "correctChoice": null, "correctNumber": 9}]', false, '2026-12-21 16:05:18.727+00'),
	('\x01a29959a57174ae9e4425ffd2782807', 1, 'From rest, and with no air in its way, a body falls

$$
d = \tfrac{1}{2} g t^2
$$

in $t$ seconds. On Earth, $g \approx 9.8 \ \mathrm{m/s^2}$.', '[{"kind": "number", "prompt": "A stone falls for 2 seconds. How deep is the well, in metres?", "choices": [], "tolerance": 0.1, "correctChoice": null, "correctNumber": 19.6}]', false, '2026-12-21 16:05:18.939+00'),
	('\x01a29959a5ea73ec87e05a0f74ff9721', 1, 'The Moon has no air, and there $g \approx 1.6 \ \mathrm{m/s^2}$.', '[{"kind": "choice", "prompt": "A hammer and a feather are let go together. Which lands first?", "choices": ["The hammer", "The feather", "Neither"], "tolerance": null, "correctChoice": 2, "correctNumber": null}]', false, '2026-12-21 16:05:19.014+00'),
	('\x01a29959a6527753bc6d6ebda4a81b05', 1, 'A line has one slope, but a curve has another at each point. To find it, draw a line through two points of the curve, and slide one towards the other.

![The parabola y = x², its secant through (1, 1) and (2, 4), and its tangent at (1, 1)](/images/01a29959-a68e-77e5-a32f-47d3798a698a)

For $f(x) = x^2$, the dashed **secant** through $x = 1$ and $x = 1 + h$ has the slope

$$
\frac{(1 + h)^2 - 1}{h} = 2 + h.
$$

| $h$ | 1 | 0.1 | 0.01 |
| --- | --- | --- | --- |
| Slope | 3 | 2.1 | 2.01 |

As $h$ shrinks, the secant turns into the orange **tangent**. Its slope is the *derivative*:

$$
f''(x) = \lim_{h \to 0} \frac{f(x + h) - f(x)}{h}.
$$', '[{"kind": "number", "prompt": "What is the slope of $y = x^2$ at $x = 3$?", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 6}, {"kind": "choice", "prompt": "Where is the tangent to $y = x^2$ level?", "choices": ["$x = -1$", "$x = 0$", "$x = 1$", "Nowhere"], "tolerance": null, "correctChoice": 1, "correctNumber": null}]', false, '2026-12-21 16:05:19.179+00'),
	('\x01a29959a6e9762a85c2516808269367', 1, 'Expand $(x + h)^n$, and only one term survives the limit:

$$
\frac{d}{dx} x^n = n x^{n - 1}.
$$

The rule holds for negative and fractional $n$ too, so it covers $1/x$ and $\sqrt{x}$.', '[{"kind": "choice", "prompt": "What is the derivative of $4x^3$?", "choices": ["$4x^2$", "$12x^3$", "$12x^2$", "$x^4$"], "tolerance": null, "correctChoice": 2, "correctNumber": null}, {"kind": "number", "prompt": "What is the slope of $y = \\sqrt{x}$ at $x = 9$, to two decimal places?", "choices": [], "tolerance": 0.01, "correctChoice": null, "correctNumber": 0.16666666666666666}]', false, '2026-12-21 16:05:19.241+00'),
	('\x01a29959a718755689c83de349d8c7c8', 1, 'If $y$ changes three times as fast as $u$, and $u$ twice as fast as $x$, then $y$ changes six times as fast as $x$. Rates multiply:

$$
\frac{dy}{dx} = \frac{dy}{du} \cdot \frac{du}{dx}.
$$', '[{"kind": "number", "prompt": "Let $y = (2x + 1)^3$. What is $dy/dx$ at $x = 0$?", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 6}]', false, '2026-12-21 16:05:19.29+00'),
	('\x01a29959a754733fa300afd1dca82089', 1, 'From rest, and with no air in its way, a body falls

$$
d = \tfrac{1}{2} g t^2
$$

in $t$ seconds. On Earth, $g \approx 9.8 \ \mathrm{m/s^2}$.', '[{"kind": "number", "prompt": "A stone falls for 2 seconds. How deep is the well, in metres?", "choices": [], "tolerance": 0.1, "correctChoice": null, "correctNumber": 19.6}]', false, '2026-12-21 16:05:17.877+00'),
	('\x01a29959a754733fa300b043c019b275', 1, 'The Moon has no air, and there $g \approx 1.6 \ \mathrm{m/s^2}$.', '[{"kind": "choice", "prompt": "A hammer and a feather are let go together. Which lands first?", "choices": ["The hammer", "The feather", "Neither"], "tolerance": null, "correctChoice": 2, "correctNumber": null}]', false, '2026-12-21 16:05:17.877+00'),
	('\x01a29959a7ab724190c330858a358b09', 1, 'Factor or divide first, and then let $x$ approach its limit.', '[{"kind": "number", "prompt": "Find $\\displaystyle \\lim_{x \\to 2} \\frac{x^2 - 4}{x - 2}$.", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 4}, {"kind": "number", "prompt": "Find $\\displaystyle \\lim_{x \\to \\infty} \\frac{3x + 1}{2x - 5}$.", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 1.5}, {"kind": "choice", "prompt": "What is $\\displaystyle \\lim_{x \\to 0} \\frac{\\sin x}{x}$?", "choices": ["$0$", "$1$", "It has none"], "tolerance": null, "correctChoice": 1, "correctNumber": null}, {"kind": "choice", "prompt": "What is $\\displaystyle \\lim_{x \\to 0} \\frac{|x|}{x}$?", "choices": ["$0$", "$1$", "It has none"], "tolerance": null, "correctChoice": 2, "correctNumber": null}]', false, '2026-12-21 16:05:19.415+00'),
	('\x01a29959a7fc74adb7e3af2778a79e0d', 1, 'Recall that $\frac{d}{dx} x^n = n x^{n - 1}$, and that a sum is differentiated term by term.', '[{"kind": "choice", "prompt": "What is the derivative of $x^5$?", "choices": ["$x^4$", "$5x^4$", "$5x^5$", "$4x^5$"], "tolerance": null, "correctChoice": 1, "correctNumber": null}, {"kind": "number", "prompt": "Let $f(x) = 3x^2 - 4x + 7$. What is $f''(2)$?", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 8}, {"kind": "choice", "prompt": "What is the derivative of a constant?", "choices": ["The constant", "$1$", "$0$"], "tolerance": null, "correctChoice": 2, "correctNumber": null}]', false, '2026-12-21 16:05:19.541+00'),
	('\x01a29959a88475adbccb096d4939635b', 1, 'After $t$ seconds, a ball is $h(t) = 20t - 5t^2$ metres high.', '[{"kind": "number", "prompt": "How fast is it rising at $t = 1$, in metres a second?", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 10}, {"kind": "number", "prompt": "After how many seconds is it highest?", "choices": [], "tolerance": 0, "correctChoice": null, "correctNumber": 2}]', false, '2026-12-21 16:05:19.666+00'),
	('\x01a29959a8ca73bfbdd8daeb0cdf532c', 1, 'A ripple of radius $r$ metres encloses $A = \pi r^2$ square metres.', '[{"kind": "number", "prompt": "What is $dA/dr$ at $r = 2$, to one decimal place?", "choices": [], "tolerance": 0.1, "correctChoice": null, "correctNumber": 12.566370614359172}, {"kind": "choice", "prompt": "What else does $dA/dr$ measure?", "choices": ["The diameter", "The circumference", "The area"], "tolerance": null, "correctChoice": 1, "correctNumber": null}]', false, '2026-12-21 16:05:19.747+00');

INSERT INTO public."Share" VALUES
	('\x01a29959b24f764ea4516a68d335a011', '\x01a29959a9347744938e40bbe4211502');

INSERT INTO public."TrashItem" VALUES
	('\x01a29959b26f73d8b91d3f7e55729054', '\x01a29959a20c723980ef5c86b377486d', 'Trashed', 'singleDoc', NULL, '2026-12-21 16:05:22.236+00', '2027-01-20 16:05:22.236+00');

INSERT INTO public."User" VALUES
	('\x01a29959a2817390ac79fe1a41965453', 'Demo', 'Statistician', false, 'statistician@example.com', NULL, false, false, false),
	('\x00000000000000000000000000000000', NULL, 'The Library', false, NULL, NULL, false, false, false),
	('\x01a29959a55877f0870f14bdc3979909', 'Demo', 'Physicist', false, 'physicist@example.com', NULL, false, false, false),
	('\x01a29959aaa176a689f469ee2457b9bc', 'Demo', 'Alder', true, NULL, NULL, false, false, false),
	('\x01a29959ab5e75fab3fa931aaa27b382', 'Demo', 'Birch', true, NULL, NULL, false, false, false),
	('\x01a29959ace970c2b8bb18719ac0737f', 'Demo', 'Cedar', true, NULL, NULL, false, false, false),
	('\x01a29959addc7042ab700ff8b6e4de28', 'Demo', 'Hazel', true, NULL, NULL, false, false, false),
	('\x01a29959ae917344a198603d2c2dea91', 'Demo', 'Rowan', true, NULL, NULL, false, false, false),
	('\x01a29959af36753cbe4cd7c15486694b', 'Demo', 'Willow', true, NULL, NULL, false, false, false),
	('\x01a29959a20c723980ef5c86b377486d', 'Demo', 'Teacher', false, 'demo@example.com', 'scrypt$32768$8$3$Ax9PepquCJvkJ65CH-f67A$a76oQLKAYm3rz1xisQwfgRiZjiO2w4Ve9-9ZJyyZvfc', false, true, true),
	('\x01a29959a9347744938e40bbe4211502', 'Demo', 'Student', false, 'student@example.com', 'scrypt$32768$8$3$Ax9PepquCJvkJ65CH-f67A$a76oQLKAYm3rz1xisQwfgRiZjiO2w4Ve9-9ZJyyZvfc', false, false, false);

INSERT INTO public."_AssignmentItemToAttempt" VALUES
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959a97b75e8b62e3b6b96220f30'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959aa2a704d9eb6e3b502fcebab'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959aa2a704d9eb6e3b502fcebab'),
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959aabb70bfb8cba1987c0d2d06'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959ab10744ab2fd5b03f7b3ca33'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959ab10744ab2fd5b03f7b3ca33'),
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959ab7070fb822f902749b713ab'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959abd871e8a0f184b0ff30a199'),
	('\x01a29959a92e7276ac12f446d07bd843', '\x01a29959abd871e8a0f184b0ff30a199'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959ac61757db5a06076ba242197'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959ac61757db5a06076ba242197'),
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959ad1d7092a273a82413b2eded'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959ad84778cafe0ebad0027a0fb'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959ad84778cafe0ebad0027a0fb'),
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959adf3708bacf2c67443b953a3'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959ae3873ac8dfc03b32c7e31dc'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959ae3873ac8dfc03b32c7e31dc'),
	('\x01a29959a7dc707a9cf59b9677c502eb', '\x01a29959aeac7769b664be6d688af374'),
	('\x01a29959a92e7276ac12eea27ad82008', '\x01a29959aef972cab885538cec02edee'),
	('\x01a29959a92e7276ac12f9900455f9ce', '\x01a29959aef972cab885538cec02edee');

INSERT INTO public."_ContentToImage" VALUES
	('\x01a29959a6527753bc6d6ebda4a81b05', '\x01a29959a68e77e5a32f47d3798a698a');

INSERT INTO public._prisma_migrations VALUES
	('3409d986-f52c-4c26-905a-cc329ab6597e', 'b4c5704ec68c1f5de454c98b3864f54ccec95f418a5fc077e1974a1221cad360', '2026-12-21 16:05:41.285806+00', '20261221000000_users_and_content', NULL, NULL, '2026-12-21 16:05:41.285806+00', 1),
	('43b0ed2b-5dbf-47f2-a7a3-57d61f0a2484', '8a3a42be37d9237fef2fc6d04277f10e9958355b5ac5f2173cb7cf80078f0514', '2026-12-21 16:05:41.381486+00', '20261221120000_documents_and_courses', NULL, NULL, '2026-12-21 16:05:41.381486+00', 1);

ALTER TABLE ONLY public."Answer"
    ADD CONSTRAINT "Answer_pkey" PRIMARY KEY ("attemptId", "questionId");

ALTER TABLE ONLY public."ApiKey"
    ADD CONSTRAINT "ApiKey_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."AssignmentItem"
    ADD CONSTRAINT "AssignmentItem_pkey" PRIMARY KEY ("itemId");

ALTER TABLE ONLY public."AssignmentQuestion"
    ADD CONSTRAINT "AssignmentQuestion_pkey" PRIMARY KEY ("questionId");

ALTER TABLE ONLY public."Assignment"
    ADD CONSTRAINT "Assignment_pkey" PRIMARY KEY ("assignmentId");

ALTER TABLE ONLY public."Attempt"
    ADD CONSTRAINT "Attempt_pkey" PRIMARY KEY ("attemptId");

ALTER TABLE ONLY public."Content"
    ADD CONSTRAINT "Content_pkey" PRIMARY KEY ("contentId");

ALTER TABLE ONLY public."Course"
    ADD CONSTRAINT "Course_pkey" PRIMARY KEY ("courseId");

ALTER TABLE ONLY public."Enrollment"
    ADD CONSTRAINT "Enrollment_pkey" PRIMARY KEY ("courseId", "userId");

ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_pkey" PRIMARY KEY ("assignmentId", "userId");

ALTER TABLE ONLY public."Image"
    ADD CONSTRAINT "Image_pkey" PRIMARY KEY ("imageId");

ALTER TABLE ONLY public."LibrarySuggestion"
    ADD CONSTRAINT "LibrarySuggestion_pkey" PRIMARY KEY ("contentId");

ALTER TABLE ONLY public."LoginSession"
    ADD CONSTRAINT "LoginSession_pkey" PRIMARY KEY ("sessionId");

ALTER TABLE ONLY public."Question"
    ADD CONSTRAINT "Question_pkey" PRIMARY KEY ("questionId");

ALTER TABLE ONLY public."Revision"
    ADD CONSTRAINT "Revision_pkey" PRIMARY KEY ("contentId", number);

ALTER TABLE ONLY public."Share"
    ADD CONSTRAINT "Share_pkey" PRIMARY KEY ("contentId", "userId");

ALTER TABLE ONLY public."TrashItem"
    ADD CONSTRAINT "TrashItem_pkey" PRIMARY KEY ("contentId");

ALTER TABLE ONLY public."User"
    ADD CONSTRAINT "User_pkey" PRIMARY KEY ("userId");

ALTER TABLE ONLY public."_AssignmentItemToAttempt"
    ADD CONSTRAINT "_AssignmentItemToAttempt_AB_pkey" PRIMARY KEY ("A", "B");

ALTER TABLE ONLY public."_AssignmentToImage"
    ADD CONSTRAINT "_AssignmentToImage_AB_pkey" PRIMARY KEY ("A", "B");

ALTER TABLE ONLY public."_ContentToImage"
    ADD CONSTRAINT "_ContentToImage_AB_pkey" PRIMARY KEY ("A", "B");

ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);

CREATE INDEX "Answer_questionId_idx" ON public."Answer" USING btree ("questionId");

CREATE INDEX "ApiKey_ownerId_idx" ON public."ApiKey" USING btree ("ownerId");

CREATE INDEX "AssignmentItem_assignmentId_position_idx" ON public."AssignmentItem" USING btree ("assignmentId", "position");

CREATE INDEX "AssignmentItem_originalId_idx" ON public."AssignmentItem" USING btree ("originalId");

CREATE INDEX "AssignmentQuestion_itemId_position_idx" ON public."AssignmentQuestion" USING btree ("itemId", "position");

CREATE INDEX "Assignment_courseId_idx" ON public."Assignment" USING btree ("courseId");

CREATE INDEX "Assignment_sourceId_idx" ON public."Assignment" USING btree ("sourceId");

CREATE UNIQUE INDEX "Attempt_assignmentId_userId_number_key" ON public."Attempt" USING btree ("assignmentId", "userId", number);

CREATE INDEX "Attempt_userId_idx" ON public."Attempt" USING btree ("userId");

CREATE INDEX "Content_libraryAuthorId_idx" ON public."Content" USING btree ("libraryAuthorId");

CREATE INDEX "Content_ownerId_createdAt_contentId_idx" ON public."Content" USING btree ("ownerId", "createdAt", "contentId");

CREATE INDEX "Content_parentId_position_idx" ON public."Content" USING btree ("parentId", "position");

CREATE INDEX "Content_remixSourceId_idx" ON public."Content" USING btree ("remixSourceId");

CREATE INDEX "Content_visibility_createdAt_contentId_idx" ON public."Content" USING btree (visibility, "createdAt", "contentId");

CREATE UNIQUE INDEX "Course_joinCode_key" ON public."Course" USING btree ("joinCode");

CREATE INDEX "Course_teacherId_idx" ON public."Course" USING btree ("teacherId");

CREATE INDEX "Enrollment_userId_idx" ON public."Enrollment" USING btree ("userId");

CREATE INDEX "Grade_courseId_userId_idx" ON public."Grade" USING btree ("courseId", "userId");

CREATE INDEX "Grade_userId_idx" ON public."Grade" USING btree ("userId");

CREATE INDEX "Image_sha256_idx" ON public."Image" USING btree (sha256);

CREATE INDEX "Image_uploaderId_idx" ON public."Image" USING btree ("uploaderId");

CREATE INDEX "LibrarySuggestion_authorId_idx" ON public."LibrarySuggestion" USING btree ("authorId");

CREATE INDEX "LibrarySuggestion_status_createdAt_idx" ON public."LibrarySuggestion" USING btree (status, "createdAt");

CREATE INDEX "LoginSession_userId_idx" ON public."LoginSession" USING btree ("userId");

CREATE INDEX "Question_contentId_position_idx" ON public."Question" USING btree ("contentId", "position");

CREATE INDEX "Share_userId_idx" ON public."Share" USING btree ("userId");

CREATE INDEX "TrashItem_expiresAt_idx" ON public."TrashItem" USING btree ("expiresAt");

CREATE INDEX "TrashItem_ownerId_deletedAt_idx" ON public."TrashItem" USING btree ("ownerId", "deletedAt");

CREATE UNIQUE INDEX "User_email_key" ON public."User" USING btree (email);

CREATE INDEX "_AssignmentItemToAttempt_B_index" ON public."_AssignmentItemToAttempt" USING btree ("B");

CREATE INDEX "_AssignmentToImage_B_index" ON public."_AssignmentToImage" USING btree ("B");

CREATE INDEX "_ContentToImage_B_index" ON public."_ContentToImage" USING btree ("B");

ALTER TABLE ONLY public."Answer"
    ADD CONSTRAINT "Answer_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES public."Attempt"("attemptId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Answer"
    ADD CONSTRAINT "Answer_questionId_fkey" FOREIGN KEY ("questionId") REFERENCES public."AssignmentQuestion"("questionId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."ApiKey"
    ADD CONSTRAINT "ApiKey_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."AssignmentItem"
    ADD CONSTRAINT "AssignmentItem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."Assignment"("assignmentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."AssignmentItem"
    ADD CONSTRAINT "AssignmentItem_originalId_fkey" FOREIGN KEY ("originalId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE SET NULL;

ALTER TABLE ONLY public."AssignmentQuestion"
    ADD CONSTRAINT "AssignmentQuestion_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."AssignmentItem"("itemId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Assignment"
    ADD CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"("courseId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Assignment"
    ADD CONSTRAINT "Assignment_sourceId_fkey" FOREIGN KEY ("sourceId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE SET NULL;

ALTER TABLE ONLY public."Attempt"
    ADD CONSTRAINT "Attempt_assignmentId_userId_fkey" FOREIGN KEY ("assignmentId", "userId") REFERENCES public."Grade"("assignmentId", "userId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Content"
    ADD CONSTRAINT "Content_libraryAuthorId_fkey" FOREIGN KEY ("libraryAuthorId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE SET NULL;

ALTER TABLE ONLY public."Content"
    ADD CONSTRAINT "Content_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Content"
    ADD CONSTRAINT "Content_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Content"
    ADD CONSTRAINT "Content_remixSourceId_fkey" FOREIGN KEY ("remixSourceId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE SET NULL;

ALTER TABLE ONLY public."Course"
    ADD CONSTRAINT "Course_teacherId_fkey" FOREIGN KEY ("teacherId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Enrollment"
    ADD CONSTRAINT "Enrollment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"("courseId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Enrollment"
    ADD CONSTRAINT "Enrollment_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."Assignment"("assignmentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_courseId_userId_fkey" FOREIGN KEY ("courseId", "userId") REFERENCES public."Enrollment"("courseId", "userId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Image"
    ADD CONSTRAINT "Image_uploaderId_fkey" FOREIGN KEY ("uploaderId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."LibrarySuggestion"
    ADD CONSTRAINT "LibrarySuggestion_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."LibrarySuggestion"
    ADD CONSTRAINT "LibrarySuggestion_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."LoginSession"
    ADD CONSTRAINT "LoginSession_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Question"
    ADD CONSTRAINT "Question_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Revision"
    ADD CONSTRAINT "Revision_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Share"
    ADD CONSTRAINT "Share_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."Share"
    ADD CONSTRAINT "Share_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."TrashItem"
    ADD CONSTRAINT "TrashItem_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."TrashItem"
    ADD CONSTRAINT "TrashItem_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES public."User"("userId") ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."_AssignmentItemToAttempt"
    ADD CONSTRAINT "_AssignmentItemToAttempt_A_fkey" FOREIGN KEY ("A") REFERENCES public."AssignmentItem"("itemId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."_AssignmentItemToAttempt"
    ADD CONSTRAINT "_AssignmentItemToAttempt_B_fkey" FOREIGN KEY ("B") REFERENCES public."Attempt"("attemptId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."_AssignmentToImage"
    ADD CONSTRAINT "_AssignmentToImage_A_fkey" FOREIGN KEY ("A") REFERENCES public."Assignment"("assignmentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."_AssignmentToImage"
    ADD CONSTRAINT "_AssignmentToImage_B_fkey" FOREIGN KEY ("B") REFERENCES public."Image"("imageId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."_ContentToImage"
    ADD CONSTRAINT "_ContentToImage_A_fkey" FOREIGN KEY ("A") REFERENCES public."Content"("contentId") ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."_ContentToImage"
    ADD CONSTRAINT "_ContentToImage_B_fkey" FOREIGN KEY ("B") REFERENCES public."Image"("imageId") ON UPDATE CASCADE ON DELETE CASCADE;
