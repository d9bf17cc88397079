// A drag, from the press to the drop. What lies under the pointer is priced ahead, so a drop has seldom anything to wait for.
import type { VehicleOption } from "../../../../planners/given/explain/options.js";
import type { Layout } from "../../../parts/timeline/layout.js";
import type { Point } from "../../../parts/widgets/canvas.js";
import { DRAG_THRESHOLD_PIXELS } from "../../../parts/widgets/gestures.js";
import type { Board } from "../state/board.js";
import { latestOnly } from "../state/latest-only.js";
import type { Shown } from "../state/shown.js";
import { obstacleToMoving } from "./actions.js";
import { type Cargo, type Target, targetAt } from "./drop-target.js";
import { makeEdit, type Trial } from "./make-edit.js";
import { describeChange, describeNewBreaches } from "./wording.js";

export interface Drag {
  readonly cargo: Cargo;
  /** By vehicle, once they are known. */
  readonly options?: readonly VehicleOption[];
  readonly target?: Target;
  /** Of a drop on the target, once that is priced. */
  readonly outcome?: { readonly change?: string; readonly trouble?: string };
}

const EDGE_PIXELS = 28;
const SCROLL_PIXELS = 9;

export class Dragging {
  drag?: Drag;
  /** The timeline of the trucks, while it is on the screen. */
  chart?: { readonly layout: Layout; readonly scroller: HTMLElement };
  private pointer: Point = { x: 0, y: 0 };
  private trial?: Trial;
  private readonly trying = latestOnly();

  constructor(
    private readonly board: Board,
    private readonly onChange: () => void,
  ) {}

  /** A press that ends without a move is a click. */
  press(press: PointerEvent, cargo: Cargo, onClick: () => void): void {
    const pressed = this.board.state.shown;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const end = (): void => {
      listening.abort();
      this.set(undefined);
    };
    const move = ({ clientX: x, clientY: y }: PointerEvent): void => {
      this.pointer = { x, y };
      if (!this.drag && Math.hypot(x - press.clientX, y - press.clientY) < DRAG_THRESHOLD_PIXELS) return;
      if (this.drag || this.begin(cargo, pressed)) this.aim();
      else end();
    };
    const release = (): void => {
      const { drag, trial } = this;
      end();
      if (!drag) onClick();
      else if (drag.target)
        makeEdit(this.board, (shown) => (shown === pressed || !cargo.stop ? drag.target?.edit : undefined), trial);
    };
    const cancel = (event: KeyboardEvent): void => {
      event.stopPropagation();
      if (event.key === "Escape") end();
    };
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", release, options);
    addEventListener("pointercancel", end, options);
    addEventListener("keydown", cancel, options);
  }

  /** The card that follows the pointer is moved directly, as a redraw for each pixel would be slow. */
  placeCard(): void {
    const card = document.getElementById("drag-card");
    if (!card) return;
    const { x, y } = this.pointer;
    const top = y + 26 + card.offsetHeight > innerHeight ? y - card.offsetHeight - 26 : y + 26;
    // It keeps clear of the trucks' labels, which hold their costs.
    const from = this.chart?.scroller.getBoundingClientRect().left ?? 0;
    const to = from + (this.chart?.layout.labelWidth ?? 0);
    const left = x < from ? Math.max(0, Math.min(x + 14, from - card.offsetWidth)) : Math.max(x + 14, to + 8);
    card.style.translate = `${Math.min(left, innerWidth - card.offsetWidth - 8)}px ${top}px`;
  }

  private begin(cargo: Cargo, pressed: Shown | undefined): boolean {
    const { board } = this;
    if (!pressed || (cargo.stop && pressed !== board.state.shown) || !board.takeOver()) return false;
    const obstacle = obstacleToMoving(pressed, cargo.orderIds);
    // The delivery of what is aboard may still change its place in the route.
    const mayReorder = cargo.stop && cargo.stop.setsOutAt >= (pressed.document.plan.start ?? Infinity);
    if (obstacle && !mayReorder) {
      board.tell(obstacle);
      return false;
    }
    this.set({ cargo });
    if (!obstacle)
      board.ask("options", board.document, cargo.orderIds).then(
        (options) => this.drag?.cargo === cargo && this.set({ ...this.drag, options }),
        (error: Error) => board.fail(error),
      );
    requestAnimationFrame(() => this.scroll(cargo));
    return true;
  }

  private aim(): void {
    const { drag, board } = this;
    const { shown } = board.state;
    this.placeCard();
    if (!drag || !shown) return;
    const target = this.targetOf(shown, drag.cargo);
    if (JSON.stringify(target) === JSON.stringify(drag.target)) return;
    this.trial = undefined;
    this.set({ ...drag, target, outcome: undefined });
    this.trying(async () => {
      if (!target || this.drag?.target !== target) return;
      const edited = board.ask("edit", shown.document, target.edit);
      this.trial = { shown, edited };
      const answer = await edited.catch((error: Error) => error);
      if (this.drag?.target !== target) return;
      const outcome =
        answer instanceof Error
          ? { trouble: answer.message }
          : {
              change: describeChange(shown, answer.picture),
              trouble: describeNewBreaches(shown.picture, answer.picture),
            };
      this.set({ ...this.drag, outcome });
    });
  }

  private targetOf(shown: Shown, cargo: Cargo): Target | undefined {
    const { x, y } = this.pointer;
    const element = document.elementFromPoint(x, y);
    const kind = element?.closest<HTMLElement>("[data-drop]")?.dataset.drop;
    if (kind === "take off" || kind === "hand over") return { edit: { kind, orderIds: cargo.orderIds } };
    if (!this.chart?.scroller.contains(element)) return undefined;
    const { left, top } = this.chart.scroller.getBoundingClientRect();
    return targetAt(shown, this.chart.layout, this.board.state.selection, cargo, { x: x - left, y: y - top });
  }

  /** Near its upper or lower edge the timeline scrolls, to reach every truck. */
  private scroll(cargo: Cargo): void {
    if (this.drag?.cargo !== cargo) return;
    requestAnimationFrame(() => this.scroll(cargo));
    if (!this.chart) return;
    const { left, right, top, bottom } = this.chart.scroller.getBoundingClientRect();
    const { x, y } = this.pointer;
    const direction = Number(y > bottom - EDGE_PIXELS / 2) - Number(y < top + EDGE_PIXELS);
    if (x >= left && x <= right) this.chart.scroller.scrollBy(0, direction * SCROLL_PIXELS);
    this.aim();
  }

  private set(drag: Drag | undefined): void {
    this.drag = drag;
    if (!drag) this.trial = undefined;
    this.onChange();
  }
}
