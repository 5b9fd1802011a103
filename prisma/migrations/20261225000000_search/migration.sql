-- The indexes of the config's `search`. Prisma's schema cannot hold an index on an expression.

CREATE INDEX "Content_search" ON "Content" USING gin (
  to_tsvector('simple', regexp_replace("name", '[[:punct:]]', ' ', 'g')),
  to_tsvector('simple', regexp_replace("body", '[[:punct:]]', ' ', 'g'))
);

CREATE INDEX "User_search" ON "User" USING gin (
  to_tsvector('simple', regexp_replace("lastNames", '[[:punct:]]', ' ', 'g')),
  to_tsvector('simple', regexp_replace("firstNames", '[[:punct:]]', ' ', 'g'))
);
