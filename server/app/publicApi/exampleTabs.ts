/** What GraphiQL opens with. The first two need no sign-in. */
export const EXAMPLE_TABS = [
  /* GraphQL */ `
    # Lists take filters, an order and a page, at any depth.
    query Explore($search: String = "") {
      contents(
        where: { name: { contains: $search, mode: insensitive }, parent: { is: null } }
        orderBy: [{ createdAt: desc }]
        first: 5
      ) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          contentId
          name
          createdAt
          owner {
            firstNames
            lastNames
            numCommunity
          }
          children(orderBy: [{ position: asc }], first: 3) {
            nodes {
              name
              type
            }
          }
        }
      }
    }
  `,
  /* GraphQL */ `
    # Totals cover what you may read. An answer key is null unless the document is yours.
    query Totals {
      contents {
        groupBy(by: [type]) {
          key {
            type
          }
          count
        }
      }
      questions(first: 3) {
        nodes {
          prompt
          choices
          correctChoice
          correctNumber
        }
      }
    }
  `,
  /* GraphQL */ `
    # This is the made-up teacher of the demo data. On another database, use your own account.
    # Your browser keeps the cookie, so the next tabs run as this user.
    mutation SignIn {
      login(email: "demo@example.com", password: "demo-password") {
        token
        user {
          userId
          email
        }
      }
    }
  `,
  /* GraphQL */ `
    # Sign in first.
    mutation CreateDocument {
      createContent(type: singleDoc, name: "Made in GraphiQL") {
        contentId
        visibility
        createdAt
      }
    }
  `,
  /* GraphQL */ `
    # Sign in first. This answers at once, and again whenever a score changes.
    subscription Gradebook {
      liveGrades(orderBy: [{ updatedAt: desc }], first: 5) {
        aggregate {
          count
          avg {
            score
          }
        }
        nodes {
          score
          user {
            lastNames
          }
          assignment {
            name
          }
        }
      }
    }
  `,
].map((tab) => tab.replace(/^ {4}/gm, "").trim()); // Less this file's own indentation.
