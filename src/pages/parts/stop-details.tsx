import type { VNode } from "preact";
import { describeAmounts, piecesOf } from "../../formats/solution/cargo.js";
import { type Hours, openingHours, shiftOf } from "../../model/hours.js";
import type { Order } from "../../model/instance.js";
import { type Item, itemCount, PALLET, totalQuarters } from "../../model/items.js";
import { limitsPallets } from "../../model/loads.js";
import { isPickupJob } from "../../model/order.js";
import { isService } from "../../model/state.js";
import { workingDaysOf } from "../../simulate/working-days.js";
import { describeHours } from "../../text/clock.js";
import type { Day, Run } from "./analysis/day.js";
import { sumOf } from "./analysis/numbers.js";
import { type RouteStop, secondsIn, secondsOf, stackAfter } from "./analysis/routes.js";
import { describeSpan, duration, number, when } from "./format.js";
import { ACTIVITY_COLOURS, MARK_COLOURS } from "./palette.js";
import { chosenOrder, chosenStop } from "./selection.js";
import { goToStop, type TimelineProps } from "./timeline/timeline.js";
import { stopAlong } from "./timeline/view.js";
import { FactoryName, Swatch } from "./widgets/markup.js";

interface DetailsProps {
  readonly day: Day;
  readonly run: Run;
  readonly stop: RouteStop;
  /** Stands out in the stacks. */
  readonly order: Order | undefined;
}

/** The buttons come first, so that they stay under the pointer as the details grow and shrink. */
export function StopPanel(props: TimelineProps): VNode {
  const { day, run, view, selection } = props;
  const stop = chosenStop(run, selection);
  const stepButton = (name: string, target: RouteStop | undefined): VNode => (
    <button type="button" disabled={!target} onClick={() => goToStop(props, target)}>
      {name}
    </button>
  );
  return (
    <aside id="stop" aria-label="Chosen stop">
      <div class="toolbar">
        {stepButton("Previous stop", stop && stopAlong(run, view, selection, -1))}
        {stepButton("Next stop", stopAlong(run, view, selection, 1))}
      </div>
      {stop ? (
        <StopDetails day={day} run={run} stop={stop} order={chosenOrder(run, selection)?.order} />
      ) : (
        <p class="empty">Choose a stop in the chart to see its times and what is aboard before and after it.</p>
      )}
    </aside>
  );
}

export function StopDetails(props: DetailsProps): VNode {
  const { day, run, stop } = props;
  const route = run.routes[stop.vehicle];
  const { name, driverName } = run.vehicles[stop.vehicle];
  const about = [name, driverName, day.factories[stop.factory].address].filter(Boolean);
  return (
    <>
      <h3 class="stop-title" aria-live="polite">
        <bdi>{run.vehicles[stop.vehicle].id}</bdi> at <FactoryName day={day} factory={stop.factory} />
        <small>
          {" "}
          {describePlace(day, run, stop)}, {describeSpan(day, { from: stop.arrivesAt, to: stop.leavesAt })}
          {!isService(stop) && ", without a door"}
        </small>
      </h3>
      {about.length > 0 && <p class="note">{about.join(" · ")}</p>}
      <dl class="phases">
        {day.activities.map((activity) => (
          <div key={activity}>
            <dt>
              <Swatch colour={ACTIVITY_COLOURS[activity]} shape={activity} />
              {activity}
              {activity === "driving" && ` ${number(stop.metres / 1000, 1)} km`}
            </dt>
            <dd>{durationOrDash(secondsIn(stop, activity))}</dd>
          </div>
        ))}
        {day.hasShifts && (
          <div>
            <dt>
              <Swatch colour={MARK_COLOURS.overtime} shape="driving" />
              of these, overtime
            </dt>
            <dd>{durationOrDash(sumOf(stop.overtime, secondsOf))}</dd>
          </div>
        )}
        {stop.breaksBefore.map(({ kind, startsAt, endsAt }) => (
          <div key={startsAt}>
            <dt>
              <Swatch colour={MARK_COLOURS[kind]} shape="band" />
              {kind} from {when(day, startsAt)}
            </dt>
            <dd>{duration(endsAt - startsAt)}</dd>
          </div>
        ))}
        {day.hasShifts && <HoursRow name="shift" hours={shiftOf(run.vehicles[stop.vehicle])} />}
        {day.hasClosedHours && <HoursRow name="site open" hours={openingHours(day.factories[stop.factory])} />}
      </dl>
      <div class="stacks">
        <Stack {...props} title="Before" items={stackAfter(route, stop.place)} moved={stop.unload} move="unloaded" />
        <Stack {...props} title="After" items={stackAfter(route, stop.place + 1)} moved={stop.load} move="loaded" />
      </div>
    </>
  );
}

/** In a week, a stop is counted among those of its working day, as on its driver's sheet. */
function describePlace({ dates, calendar }: Day, { vehicles, routes }: Run, { vehicle, place }: RouteStop): string {
  const days = workingDaysOf(vehicles[vehicle], routes[vehicle], calendar);
  const placesByDay = days.map(({ stages }) => stages.flatMap(({ stop, hasStop }) => (hasStop ? stop : [])));
  const places = dates.length === 0 ? placesByDay.flat() : (placesByDay.find((each) => each.includes(place)) ?? []);
  return `stop ${places.indexOf(place) + 1} of ${places.length}`;
}

const durationOrDash = (seconds: number): string => (seconds > 0 ? duration(seconds) : "–");

function HoursRow({ name, hours }: { readonly name: string; readonly hours: Hours }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{describeHours(hours)}</dd>
    </div>
  );
}

interface StackProps extends DetailsProps {
  readonly title: string;
  readonly items: readonly Item[];
  readonly moved: readonly Item[];
  readonly move: "unloaded" | "loaded";
}

function Stack({ day, run, stop, order, title, items, moved, move }: StackProps): VNode {
  const vehicle = run.vehicles[stop.vehicle];
  const handled = new Set(moved);
  // The stop may handle only some of the items of an order that lie together.
  const layers = piecesOf(items)
    .flatMap((piece) =>
      [false, true].map((isMoved) => ({ piece: piece.filter((item) => handled.has(item) === isMoved), isMoved })),
    )
    .filter(({ piece }) => piece.length > 0)
    .reverse();
  return (
    <div class="stack">
      <h4>
        {title}{" "}
        <small>
          {totalQuarters(items) / PALLET}
          {limitsPallets(vehicle) && ` of ${vehicle.capacity}`} pallets{vehicle.loading === "any" && ", in any order"}
        </small>
      </h4>
      {items.length === 0 && <p class="empty">empty</p>}
      <ol aria-label={`Stack ${title.toLowerCase()} the stop, top first`}>
        {layers.map(({ piece, isMoved }) => {
          const pallets = totalQuarters(piece) / PALLET;
          const size = pallets > 0 ? [`${pallets} ${pallets === 1 ? "pallet" : "pallets"}`] : [];
          return (
            <li key={piece[0].id} class={isMoved ? move : ""} aria-current={piece[0].order === order}>
              <b>{piece[0].order.id}</b> {isMoved && <em title={move}>{move === "loaded" ? "in" : "out"}</em>}
              <span>
                {piece.length < itemCount(piece[0].order) && "part: "}
                {[...size, ...describeAmounts(piece)].join(", ") || "1 item"} to{" "}
                {isPickupJob(piece[0].order) ? "the end" : <FactoryName day={day} factory={piece[0].order.delivery} />}
              </span>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
