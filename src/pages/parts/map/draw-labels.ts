// The names of the map's vehicles and sites.
import { BOLD_FONT, FONT, INK, MUTED, PAPER, PARKED, QUEUE_TEXT, VEHICLE_TEXT } from "../palette.js";
import { fitName, type Pen, type Point } from "../widgets/canvas.js";
import { positionOf } from "./fleet.js";
import { type Box, LabelPlacer } from "./labels.js";
import { drawLine, type Scene, spiralRadius } from "./scene.js";

const MOST_VEHICLE_LABELS = 30;
const MOST_SITE_LABELS = 20;
const MOST_NAME_PIXELS = 140;
const LABEL_HEIGHT = 15;
const ARROW_PIXELS = 6;
const MOST_NAMES_IN_A_LABEL = 3;

/** A site with the vehicles that stand there, or one vehicle on the road. */
interface Marker extends Box {
  readonly site?: number;
  readonly vehicles: readonly number[];
}

export interface Caption {
  readonly marker: Box;
  readonly text: string;
  readonly colour: string;
  readonly font: string;
}

/** `taken` are the map's other texts. */
export function drawLabels(pen: Pen, scene: Scene, taken: readonly Box[]): void {
  const markers = markersOf(scene);
  const placer = new LabelPlacer(scene.projection.size, markers, taken);
  const chosen = markers.find(({ vehicles }) => vehicles.includes(scene.chosen ?? -1));
  if (chosen) drawRing(pen, chosen);
  const others = markers.filter((marker) => marker !== chosen && marker.vehicles.length > 0);
  const vehicles = others.slice(0, MOST_VEHICLE_LABELS).map((marker) => vehicleCaption(pen, scene, marker));
  const sites = siteCaptions(pen, scene, markers);
  // A fleet too large to be named leaves the room to the sites. Its chosen vehicle always comes first.
  const captions = scene.fleet.length > MOST_VEHICLE_LABELS ? [...sites, ...vehicles] : [...vehicles, ...sites];
  if (chosen) captions.unshift({ ...vehicleCaption(pen, scene, chosen), colour: INK });
  drawCaptions(pen, placer, captions);
}

/** Those that find room, the first first. */
export function drawCaptions(pen: Pen, placer: LabelPlacer, captions: readonly Caption[]): void {
  pen.textAlign = "center";
  pen.lineJoin = "round";
  for (const { marker, text, colour, font } of captions) {
    pen.font = font;
    const label = placer.place(marker, { x: pen.measureText(text).width / 2, y: LABEL_HEIGHT / 2 });
    if (!label) continue;
    if (label.leaderEnd) drawLine(pen, marker.centre, label.leaderEnd, PARKED);
    pen.fillStyle = colour;
    pen.strokeStyle = PAPER;
    pen.lineWidth = 4;
    pen.strokeText(text, label.centre.x, label.centre.y);
    pen.fillText(text, label.centre.x, label.centre.y);
  }
}

/** Those in sight. */
function markersOf({ projection, places, visited, fleet }: Scene): Marker[] {
  const around = (centre: Point | undefined, radius: number, what: Omit<Marker, keyof Box>): Marker[] =>
    centre && projection.shows(centre) ? [{ centre, half: { x: radius, y: radius }, ...what }] : [];
  const standing = new Map(visited.map((site): [number, number[]] => [site, []]));
  const onTheRoad = fleet.flatMap((whereabouts, vehicle) => {
    const { from, to } = whereabouts;
    if (from !== to) return around(positionOf(places, whereabouts), ARROW_PIXELS, { vehicles: [vehicle] });
    standing.set(to, [...(standing.get(to) ?? []), vehicle]);
    return [];
  });
  const sites = [...standing].flatMap(([site, vehicles]) =>
    around(places[site], spiralRadius(vehicles.length), { site, vehicles }),
  );
  return [...onTheRoad, ...sites];
}

function vehicleCaption(pen: Pen, { vehicleNames, chosen }: Scene, marker: Marker): Caption {
  const vehicles = marker.vehicles.toSorted((a, b) => Number(b === chosen) - Number(a === chosen));
  const named = vehicles.slice(0, vehicles.length > MOST_NAMES_IN_A_LABEL ? 1 : undefined);
  const names = named.map((vehicle) => fitName(pen, vehicleNames[vehicle], MOST_NAME_PIXELS)).join(", ");
  const rest = vehicles.length > named.length ? ` +${vehicles.length - named.length}` : "";
  return { marker, text: names + rest, colour: VEHICLE_TEXT, font: BOLD_FONT };
}

/** The longest queues first, and then the sites at which vehicles stand. */
function siteCaptions(pen: Pen, { siteNames, fleet }: Scene, markers: readonly Marker[]): Caption[] {
  return markers
    .flatMap((marker) => {
      const queue = marker.vehicles.filter((vehicle) => fleet[vehicle].status === "queuing").length;
      return marker.site === undefined ? [] : { marker, queue, name: siteNames[marker.site] };
    })
    .sort((a, b) => b.queue - a.queue || b.marker.vehicles.length - a.marker.vehicles.length)
    .slice(0, MOST_SITE_LABELS)
    .map(({ marker, queue, name }) => ({
      marker,
      text: fitName(pen, name, MOST_NAME_PIXELS) + (queue > 0 ? `: ${queue} queuing` : ""),
      colour: queue > 0 ? QUEUE_TEXT : MUTED,
      font: FONT,
    }));
}

function drawRing(pen: Pen, { centre, half }: Marker): void {
  pen.strokeStyle = INK;
  pen.lineWidth = 2;
  pen.beginPath();
  pen.arc(centre.x, centre.y, half.x + 3, 0, 2 * Math.PI);
  pen.stroke();
}
