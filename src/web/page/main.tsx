import { type FunctionComponent, render } from "preact";
import { useEffect } from "preact/hooks";
import type { Params } from "../engine/request.ts";
import { addressOf, useAddress, type ViewProps } from "./address.ts";
import { ApiView } from "./views/api.tsx";
import { ApplyView } from "./views/apply.tsx";
import { ArchiveView } from "./views/archive.tsx";
import { QueensView, ToursView } from "./views/boards.tsx";
import { CompareView } from "./views/compare.tsx";
import { GraphsView, SimpathView } from "./views/families.tsx";
import { FunctionView } from "./views/function.tsx";

/** Each view's name in the menu, which is in its address too, its heading, and its content. */
const VIEWS: [name: string, heading: string, View: FunctionComponent<ViewProps>][] = [
  ["Function", "A Boolean function and its decision diagram", FunctionView],
  ["Compare", "Are two functions the same?", CompareView],
  ["Apply", "How Apply combines two diagrams, step by step", ApplyView],
  ["Graphs", "Count and draw the paths, trees and matchings of a graph", GraphsView],
  ["SIMPATH", "Reduce the output of Knuth's SIMPATH to a ZDD", SimpathView],
  ["Tours", "Closed knight's tours, each by its number", ToursView],
  ["Queens", "Queens that do not attack each other", QueensView],
  ["Archive", "Answers that are computed once and kept", ArchiveView],
  ["API", "The same work over HTTP", ApiView],
];

/** Where each view was left, so that the menu leads back there. */
const visited = new Map<string, Params>();

function App() {
  const { view, params, update } = useAddress();
  const [name, heading, View] = VIEWS.find(([each]) => each.toLowerCase() === view) ?? VIEWS[0];
  visited.set(name, params);
  useEffect(() => {
    document.title = `${name} · lohi`;
  }, [name]);
  return (
    <>
      <header>
        <a class="wordmark" href="#/">
          lohi
        </a>
        <nav class="tabs" aria-label="Views">
          {VIEWS.map(([each]) => (
            <a
              key={each}
              href={addressOf(each.toLowerCase(), visited.get(each))}
              aria-current={each === name && "page"}
            >
              {each}
            </a>
          ))}
        </nav>
      </header>
      <main key={name}>
        <h1>{heading}</h1>
        <View params={params} update={update} />
      </main>
      <footer>
        Diagrams are computed in your browser, and your files stay there. A dashed edge is taken when a variable is 0,
        and a solid edge when it is 1. <a href="licenses.txt">Licences</a>
      </footer>
    </>
  );
}

render(<App />, document.getElementById("app") as HTMLElement);
