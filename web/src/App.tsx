import { type ReactNode, useState } from "react";
import { cacheExchange, Client, fetchExchange, Provider } from "urql";
import { Home } from "./Home.tsx";

function createClient(): Client {
  return new Client({ url: "/graphql", exchanges: [cacheExchange, fetchExchange] });
}

/** Each viewer gets a new client and a new tree, so nothing of the last one stays on the page. */
export function App(): ReactNode {
  const [{ client, key }, setVisit] = useState(() => ({ client: createClient(), key: 0 }));
  return (
    <Provider key={key} value={client}>
      <Home onViewerChange={() => setVisit({ client: createClient(), key: key + 1 })} />
    </Provider>
  );
}
