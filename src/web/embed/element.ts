import { describeProblem, type Problem, type TaskInput, type TaskName, type TaskOutput } from "../engine/protocol.ts";
import type { Params, Upload } from "../engine/request.ts";
import styles from "./element.css";
import { engine } from "./engine.ts";

/** What an element shows of a result. Each button sets the attributes that its function returns. */
export interface Display {
  readonly svg: string;
  readonly caption: string;
  readonly buttons?: Record<string, () => Params>;
}

/** A server that renders a page may import the elements, though it has nothing to define them on. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

function part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, name: string): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.part.add(name);
  return element;
}

/** A picture with a caption, computed from the element's attributes whenever they change. */
export abstract class LohiElement extends Base {
  protected readonly figure = part("figure", "figure");
  readonly #picture = part("div", "picture");
  readonly #error = part("p", "error");
  readonly #caption = part("span", "caption");
  readonly #footer = part("figcaption", "footer");
  /** Stands for the latest refresh. An earlier one finds itself replaced, and stops. */
  #latest: { cancel?: () => void } = {};

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.figure);
    this.#error.role = "alert";
    this.#caption.role = "status";
    this.#caption.textContent = "Computing…";
    this.#footer.append(this.#caption);
    this.figure.append(this.#error, this.#picture, this.#footer);
  }

  /** Starts the work, with `run`, and returns the function that cancels it. */
  protected abstract compute(attributes: Params, file: Upload | undefined): () => void;

  connectedCallback(): void {
    this.#refresh();
  }

  attributeChangedCallback(): void {
    this.#refresh();
  }

  disconnectedCallback(): void {
    this.#refresh();
  }

  protected run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    display: (value: TaskOutput<Name>) => Display,
  ) {
    return engine.run(name, input, {
      onOutcome: (outcome) => ("value" in outcome ? this.#show(display(outcome.value)) : this.#fail(outcome.problem)),
    });
  }

  async #refresh(): Promise<void> {
    this.#latest.cancel?.();
    const mine: { cancel?: () => void } = {};
    this.#latest = mine;
    this.figure.ariaBusy = "true";
    // Attributes that are set together are read together.
    await Promise.resolve();
    if (this.#latest !== mine || !this.isConnected) return;
    const attributes: Params = Object.fromEntries(Array.from(this.attributes, ({ name, value }) => [name, value]));
    try {
      const file = attributes.src ? await fetchFile(attributes.src) : undefined;
      if (this.#latest === mine) mine.cancel = this.compute(attributes, file);
    } catch (error) {
      if (this.#latest === mine)
        this.#fail({ message: `could not load ${attributes.src}: ${(error as Error).message}` });
    }
  }

  #show({ svg, caption, buttons = {} }: Display): void {
    this.#settle("");
    this.#picture.innerHTML = svg;
    this.#caption.textContent = caption;
    // Buttons stay in place, so that the one that was pressed keeps the focus.
    const existing = [...this.#footer.querySelectorAll("button")];
    for (const [text, changes] of Object.entries(buttons)) {
      const button = existing.shift() ?? this.#footer.appendChild(part("button", "button"));
      button.textContent = text;
      button.onclick = () => {
        for (const [name, value = ""] of Object.entries(changes())) this.setAttribute(name, value);
      };
    }
    for (const spare of existing) spare.remove();
  }

  #fail(problem: Problem): void {
    this.#settle(describeProblem(problem));
    this.#caption.textContent = "";
  }

  #settle(error: string): void {
    this.figure.ariaBusy = "false";
    this.#error.textContent = error;
    this.#picture.classList.toggle("stale", error !== "");
  }
}

async function fetchFile(name: string): Promise<Upload> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const content = await response.blob();
  const stamp = [content.size, response.headers.get("etag"), response.headers.get("last-modified")].join();
  return { name, content, stamp };
}
