import { useLayoutEffect, useRef } from "preact/hooks";

/** One of lohi's own pictures, in which every name is already escaped. `marked` is a node to highlight. */
export function Picture({ svg, marked }: { svg: string; marked?: number }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (box.current === null) return;
    box.current.innerHTML = svg;
    box.current.querySelector(`[data-node="${marked}"]`)?.classList.add("marked");
  }, [svg, marked]);
  return <div class="picture" ref={box} />;
}
