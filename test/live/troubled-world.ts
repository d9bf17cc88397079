// A world that follows the firm stops of each answer and goes wrong by chance. It knows where every item really is,
// and throws if it is asked for the impossible.
import assert from "node:assert/strict";
import { itemsOf } from "../../dist/model/items.js";
import { Random } from "../../dist/model/random.js";

const EPOCH = 600;
const DAY = 86_400;

export class TroubledWorld {
  now = EPOCH;
  readonly counts = { late: 0, broken: 0, cancelled: 0, cut: 0, pinned: 0, rescued: 0, setDown: 0, handedOver: 0 };
  /** By item id: the factory where it lies. One that is aboard has none. */
  private readonly places = new Map();
  private readonly sizes = new Map();
  private readonly delivered = new Set();
  private readonly stranded = new Set();
  private readonly brokenIds = new Set();
  private readonly random;
  private readonly factories;
  private future;
  private portsOutOfUse = [];
  orders = [];
  trucks;

  constructor({ network, vehicles, orders }, seed) {
    this.random = new Random(seed);
    this.factories = network.factories.map(({ id }) => id);
    this.trucks = vehicles.map(({ startFactory, endFactoryId, ...vehicle }) => ({
      ...vehicle,
      ...(endFactoryId !== undefined && { endFactoryId: this.factories[endFactoryId] }),
      at: this.factories[startFactory],
      carrying: [],
      destination: null,
    }));
    this.future = orders.map((order) => ({
      ...order,
      pickup: this.factories[order.pickup],
      delivery: this.factories[order.delivery],
    }));
  }

  get hasOrdersToCome() {
    return this.future.length > 0;
  }

  snapshot() {
    for (const order of this.future.filter(({ createdAt }) => createdAt <= this.now)) {
      this.orders.push(order);
      for (const { id, quarters } of itemsOf(order)) {
        this.places.set(id, order.pickup);
        this.sizes.set(id, quarters / 4);
      }
    }
    this.future = this.future.filter(({ createdAt }) => createdAt > this.now);
    const deliveredOf = (order) => itemsOf(order).flatMap(({ id }) => (this.delivered.has(id) ? id : []));
    this.orders = this.orders.filter((order) => deliveredOf(order).length < itemsOf(order).length);
    const orders = this.orders.map((order) => ({ ...order, delivered: deliveredOf(order) }));
    return structuredClone({ now: this.now, vehicles: this.trucks, orders, portsOutOfUse: this.portsOutOfUse });
  }

  handOver(id) {
    const order = this.orders.find((other) => other.id === id);
    assert.ok(order.pinnedTo === undefined || this.brokenIds.has(order.pinnedTo), `${id} is pinned`);
    const places = new Set(itemsOf(order).map((item) => this.places.get(item.id)));
    assert.ok(places.size === 1 && !places.has(undefined), `${id} does not lie whole in one place`);
    this.orders = this.orders.filter((other) => other !== order);
    this.counts.handedOver++;
  }

  follow({ routes }) {
    const next = this.now + EPOCH;
    for (const [index, truck] of this.trucks.entries()) {
      const { stops } = routes[index];
      if (truck.brokenAt) assert.deepEqual(stops, []);
      else this.drive(truck, stops, next);
    }
    this.now = next;
    if (this.now < DAY) this.makeTrouble();
  }

  private drive(truck, stops, next) {
    const delay = this.oneIn(12) ? this.random.below(2400) : 0;
    this.counts.late += Number(delay > 0 && stops.length > 0);
    if (truck.at === null) assert.equal(stops[0].factory, truck.destination.factory);
    else truck.destination = null;
    for (const stop of stops.filter(({ firm }) => firm)) {
      assert.ok(stop.startsAt >= (truck.outOfUseUntil ?? 0), `${truck.id} moves while out of use`);
      if (truck.at !== null && Math.max(stop.setsOutAt ?? 0, truck.leavesAt ?? 0) >= next) return;
      const arrivesAt = stop.arrivesAt + delay;
      if (arrivesAt > next) {
        Object.assign(truck, { at: null, isWaiting: false, destination: { ...stop, arrivesAt } });
        return;
      }
      const isWaiting = stop.queuesAt > next;
      Object.assign(truck, { at: stop.factory, arrivedAt: arrivesAt, destination: null, isWaiting });
      truck.leavesAt = isWaiting ? next : stop.leavesAt + delay;
      if (isWaiting) return;
      this.handle(truck, stop);
    }
  }

  private handle(truck, { factory, unload, load }) {
    const orderOf = (id) => this.orders.find((order) => itemsOf(order).some((item) => item.id === id));
    for (const id of unload) {
      assert.equal(truck.carrying.pop(), id);
      if (orderOf(id)) assert.equal(factory, orderOf(id).delivery);
      else this.counts.setDown++;
      this.delivered.add(id);
    }
    for (const id of load) {
      assert.equal(this.places.get(id), factory, `${id} is not at ${factory}`);
      const { pinnedTo = truck.id } = orderOf(id);
      assert.ok(pinnedTo === truck.id || this.brokenIds.has(pinnedTo), `${id} is pinned to ${pinnedTo}`);
      this.counts.rescued += Number(this.stranded.delete(id));
      this.places.delete(id);
      for (const other of this.trucks) other.carrying = other.carrying.filter((itemId) => itemId !== id);
      truck.carrying.push(id);
    }
    const pallets = truck.carrying.reduce((sum, id) => sum + this.sizes.get(id), 0);
    if (load.length > 0) assert.ok(pallets <= truck.capacity, `${truck.id} is overloaded`);
  }

  private makeTrouble() {
    const { counts, random } = this;
    this.trucks = this.trucks.filter(({ brokenAt }) => !brokenAt || !this.oneIn(4));
    for (const truck of this.trucks) truck.frozenStops = this.oneIn(6) ? 1 + random.below(3) : 0;
    const working = this.trucks.filter(({ brokenAt }) => !brokenAt);
    const truck = this.oneOf(working);
    if (working.length > 1 && truck.carrying.length > 0 && this.oneIn(20)) {
      truck.brokenAt = truck.at ?? this.oneOf(this.factories);
      for (const id of truck.carrying) {
        this.places.set(id, truck.brokenAt);
        this.stranded.add(id);
      }
      this.brokenIds.add(truck.id);
      counts.broken++;
    } else if (this.oneIn(40)) truck.outOfUseUntil = this.now + random.below(7200);
    else if (this.oneIn(60)) truck.capacity = Math.max(1, truck.capacity / 2);
    if (this.oneIn(30)) this.portsOutOfUse = [{ factory: this.oneOf(this.factories), until: this.now + 5000 }];

    const order = this.oneOf(this.orders);
    if (order && this.oneIn(15)) {
      this.orders = this.orders.filter((other) => other !== order);
      counts.cancelled++;
    } else if (order?.boxes > 1 && this.oneIn(10)) {
      order.boxes--;
      counts.cut++;
    } else if (order && this.oneIn(12)) {
      order.pinnedTo = truck.id;
      counts.pinned++;
    }
  }

  private oneIn(times) {
    return this.random.below(times) === 0;
  }

  private oneOf(values) {
    return values[this.random.below(Math.max(1, values.length))];
  }
}
