import type { VNode } from "preact";
import { describeAmounts, piecesOf } from "../../formats/solution/cargo.js";
import { type Hours, openingHours, shiftOf } from "../../model/hours.js";
import type { Order } from "../../model/instance.js";
import { type Item, PALLET, totalQuarters } from "../../model/items.js";
import { limitsPallets } from "../../model/loads.js";
import { isPickupJob } from "../../model/order.js";
import { isService } from "../../model/state.js";
import { clock, describeHours } from "../../text/clock.js";
import type { Day, Run } from "./analysis/day.js";
import { sumOf } from "./analysis/numbers.js";
import { type RouteStop, secondsIn, secondsOf, stackAfter } from "./analysis/routes.js";
import { duration, number } from "./format.js";
import { ACTIVITY_COLOURS, MARK_COLOURS } from "./palette.js";
import { FactoryName, Swatch } from "./widgets/markup.js";

interface DetailsProps {
  readonly day: Day;
  readonly run: Run;
  readonly stop: RouteStop;
  /** Stands out in the stacks. */
  readonly order: Order | undefined;
}

export function StopDetails(props: DetailsProps): VNode {
  const { day, run, stop } = props;
  const route = run.routes[stop.vehicle];
  return (
    <>
      <h3 class="stop-title" aria-live="polite">
        <bdi>{day.vehicles[stop.vehicle].id}</bdi> at <FactoryName day={day} factory={stop.factory} />
        <small>
          {" "}
          stop {stop.place + 1} of {route.length}, {clock(stop.arrivesAt, day.calendar)} to{" "}
          {clock(stop.leavesAt, day.calendar)}
          {!isService(stop) && ", without a port"}
        </small>
      </h3>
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
              {kind} from {clock(startsAt, day.calendar)}
            </dt>
            <dd>{duration(endsAt - startsAt)}</dd>
          </div>
        ))}
        {day.hasShifts && <HoursRow name="shift" hours={shiftOf(day.vehicles[stop.vehicle])} />}
        {day.hasClosedHours && <HoursRow name="factory open" hours={openingHours(day.factories[stop.factory])} />}
      </dl>
      <div class="stacks">
        <Stack {...props} title="Before" items={stackAfter(route, stop.place)} moved={stop.unload} move="unloaded" />
        <Stack {...props} title="After" items={stackAfter(route, stop.place + 1)} moved={stop.load} move="loaded" />
      </div>
    </>
  );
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

function Stack({ day, stop, order, title, items, moved, move }: StackProps): VNode {
  const vehicle = day.vehicles[stop.vehicle];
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
