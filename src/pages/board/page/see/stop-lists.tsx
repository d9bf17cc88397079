// A truck's route and a site's arrivals, on the date that is shown.
import type { ComponentChildren, VNode } from "preact";
import { openingHours, shiftOf } from "../../../../model/hours.js";
import { PALLET, totalQuarters } from "../../../../model/items.js";
import { limitsPallets } from "../../../../model/loads.js";
import { handlesNothing } from "../../../../model/state.js";
import { describeHours, timeOfDay } from "../../../../text/clock.js";
import { touches } from "../../../parts/analysis/dates.js";
import { describeDoors } from "../../../parts/analysis/docks.js";
import { type RouteStop, spanOf, stackAfter } from "../../../parts/analysis/routes.js";
import { money, when } from "../../../parts/format.js";
import { ActionButtons } from "../change/action-buttons.js";
import { routeActions } from "../change/actions.js";
import type { Desk } from "./desk.js";

export function RouteDetails(props: Desk & { readonly vehicle: number; readonly children: ComponentChildren }): VNode {
  const { day, run, shown, selection, acting, children } = props;
  const [vehicle, route] = [run.vehicles[props.vehicle], run.routes[props.vehicle]];
  const cost = run.money.byVehicle.find(({ vehicleId }) => vehicleId === vehicle.id)?.cost;
  const facts = [
    vehicle.name,
    vehicle.driverName,
    limitsPallets(vehicle) && `${vehicle.capacity} pallets`,
    day.hasShifts && describeHours(shiftOf(vehicle)),
    cost && `cost ${money(cost)}${day.dates.length > 0 ? " on all days" : ""}`,
  ];
  const aboard = ({ place }: RouteStop): VNode => {
    const pallets = totalQuarters(stackAfter(route, place + 1)) / PALLET;
    return (
      <>
        {limitsPallets(vehicle) && <meter max={vehicle.capacity} value={pallets} aria-label="Share of the space" />}{" "}
        <span class={pallets > vehicle.capacity ? "pallets trouble" : "pallets"}>{pallets}</span>
      </>
    );
  };
  return (
    <>
      <Heading title={vehicle.id} facts={facts} />
      <ActionButtons acting={acting} actions={routeActions(shown, selection)} />
      {children}
      <StopTable
        {...props}
        stops={route}
        columns={["Site", "Pallets after"]}
        name={({ factory }) => day.factoryNames[factory]}
        last={aboard}
      />
    </>
  );
}

export function SiteDetails(props: Desk & { readonly factory: number }): VNode {
  const { day, run, factory } = props;
  const site = day.factories[factory];
  const stops = run.routes.flat().filter((stop) => stop.factory === factory);
  const facts = [site.address, describeDoors(site.ports), day.hasClosedHours && describeHours(openingHours(site))];
  return (
    <>
      <Heading title={day.factoryNames[factory]} facts={facts} />
      <StopTable
        {...props}
        stops={stops.sort((a, b) => a.arrivesAt - b.arrivesAt)}
        columns={["Truck", "Leaves"]}
        name={({ vehicle }) => run.vehicles[vehicle].id}
        last={({ leavesAt }) => timeOfDay(leavesAt, day.calendar)}
      />
    </>
  );
}

function Heading({ title, facts }: { readonly title: string; readonly facts: readonly unknown[] }): VNode {
  return (
    <div>
      <h2>
        <bdi>{title}</bdi>
      </h2>
      <p class="note">{facts.filter(Boolean).join(" · ")}</p>
    </div>
  );
}

interface StopTableProps extends Desk {
  readonly stops: readonly RouteStop[];
  readonly columns: readonly [name: string, last: string];
  readonly name: (stop: RouteStop) => string;
  readonly last: (stop: RouteStop) => ComponentChildren;
}

function StopTable({ day, date, onSelect, stops, columns, name, last }: StopTableProps): VNode {
  const listed = stops.filter((stop) => !handlesNothing(stop) && (!date || touches(date, spanOf(stop))));
  if (listed.length === 0) return <p class="empty">It has no stop{date && " on this day"}.</p>;
  return (
    <table class="stop-table">
      <thead>
        <tr>
          <th class="text">Arrives</th>
          <th class="text">{columns[0]}</th>
          <th>{columns[1]}</th>
        </tr>
      </thead>
      <tbody>
        {listed.map((stop) => (
          <tr key={`${stop.vehicle} ${stop.place}`}>
            <td class="text">{date ? timeOfDay(stop.arrivesAt, day.calendar) : when(day, stop.arrivesAt)}</td>
            <td class="text prose">
              <button type="button" class="link" onClick={() => onSelect({ vehicle: stop.vehicle, place: stop.place })}>
                {name(stop)}
              </button>{" "}
              <small>
                {[stop.unload.length > 0 && "unloads", stop.load.length > 0 && "loads"].filter(Boolean).join(", ")}
              </small>
            </td>
            <td>{last(stop)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
