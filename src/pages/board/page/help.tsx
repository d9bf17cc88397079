import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "./widgets/dialog.js";

const WAYS: Readonly<Record<string, readonly (readonly [how: string, what: string])[]>> = {
  "With the mouse": [
    ["Drag an order onto a truck", "It goes where it costs least in that route"],
    ["Drop it on a ▾", "It is delivered at that place in the route"],
    ["Drag a stop along its row", "It changes its place in the route"],
    ["Right-click", "Opens the menu of an order, a stop or a truck"],
    ["Drag the background", "Pans; Ctrl and the wheel zoom"],
  ],
  "With keys, in the list or the timeline": [
    ["Arrows", "Choose an order or a stop"],
    ["Enter", "Opens its menu; in the search box, chooses the first match"],
    ["Escape", "Clears the choice"],
    ["M", "Moves it to another truck, and lists what each would cost"],
    ["< and >", "Move the stop earlier or later"],
    ["Delete", "Takes it off its truck"],
    ["H", "Hands it to the haulier, and locks it there"],
    ["L and R", "Lock or unlock the order, or the whole route"],
    ["Ctrl+Z and Ctrl+Y", "Undo and redo"],
    ["+, − and 0", "Zoom the timeline, and fit the whole day"],
  ],
};

export function HelpButton(): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="quiet" onClick={() => setOpen(true)}>
        Help
      </button>
      {isOpen && (
        <Dialog title="Changing the plan" class="help" onClose={() => setOpen(false)}>
          {Object.entries(WAYS).map(([title, ways]) => (
            <section key={title}>
              <h3>{title}</h3>
              <dl>{ways.flatMap(([how, what]) => [<dt key={how}>{how}</dt>, <dd key={what}>{what}</dd>])}</dl>
            </section>
          ))}
          <p class="note">
            On the timeline, a circle with “!” marks a late stop and a padlock a locked one. Penalties for lateness and
            overtime steer the search, but are paid to no one. During a drag, each truck shows an estimate of the cost,
            or “late” or “overtime” if that place would add some. A star marks the cheapest place without either, and
            “pts” a figure that may hold penalties.
          </p>
        </Dialog>
      )}
    </>
  );
}
