// What exports call our columns.
import type { ListName } from "../../../model/check-instance.js";
import { MILE_KM, scaleNamed } from "../read/units.js";
import { amountNames } from "./amount-names.js";
import { named, type UsualName, VAGUE, WINDOW_END, WITH_UNIT } from "./name-patterns.js";

/** The name is nothing but a unit, as "Miles" is. */
const UNIT_ALONE = "";

const ID = "(id|no|nr|nbr|num|number|code|key|ref|reference)";
const COUNT = "(no|nr|num|number|count|qty|quantity|total|n|nb)";
const SITE = "(site|location|loc|factory|facility|plant|place|node|point|stop|warehouse|depot)";
const AT = `${SITE}?${ID}?`;
const NAME = `${SITE}?(name|address|city)`;
const FROM = "(from|origin|orig|source|src|shipfrom)";
const TO = "(to|destination|dest|dst|target|shipto)";
const PICKUP = "(pickup|collection|collect|loading|pu)";
const DELIVERY = "(delivery|deliver|dropoff|drop|unloading)";
const WHEN = "(date|time|datetime|dateandtime|timestamp|at|on|dt|ts)";
const WINDOW = "(timewindow|window|tw|slot)";
const SLOT = `(${WINDOW}|timeslot|appointment|appt)`;
const START = "(start|starts|begin|begins|from|open)";
const END = "(end|ends|finish|to|until|till|close)";
const PALLETS = "((standard|std|full|euro?)?(pallets?|plts?|pals?)|epal|skids?)";
const SPACES = "(spaces|places|positions|spots|slots)";
const DOORS = "((loading|dock)?(door|dock|bay|ramp|gate|port|berth))";
const VEHICLE = "(vehicle|truck|lorry|van|car|veh)";
const SHIFT = "(shift|work|working|duty|available|availability)";
const DURATION = "(time|duration)";
const MOST = "(max|maximum)";
const DAILY = "(daily|(per|a)?day)";
const DISTANCE = "(driving|travel)?(distance|dist)";
const KM = "(kms?|kilomet(re|er)s)";
const OPEN = "open|opening|business|receiving|operating|working|delivery|dock|goodsin";
const DRIVING = "(driving|drive)(time|duration)?";
const BREAK = "(driver|driving|lunch|meal)?break";
const REST = "(min|minimum)?(daily|night|overnight)?rest(period|time|duration|length)?";
const HAULIER =
  "(haulier|hauler|haulage|carrier|forwarder|subcontract(or|ing)?|outsourc(e|ed|ing)|spot|3pl|thirdparty)";
const CURRENCY = "(in)?(eur|euros?|usd|gbp|chf|pln|czk|huf)?";
const GEAR = "(equipment|skills?|features?|capabilit(y|ies))";

const counted = (thing: string): string[] => [`(${COUNT}(of)?)?${thing}`, `${thing}(count|qty|quantity|total)`];

/** For one name, the first entry counts that the cells below it fit. */
export const USUAL_NAMES: Record<ListName, readonly UsualName[]> = {
  factories: [
    named("factory_id", [`${SITE}${ID}?`]),
    named("factory_id", [ID], VAGUE),
    named("factory_id", [`${SITE}?name`, `(customer|supplier|store)${ID}?`], VAGUE),
    named("port_num", [...counted(`${DOORS}s`), `${DOORS}(count|qty|capacity)`]),
    named("longitude", [`(${SITE}|gps|geo)?(lon|lng|long|longitude)(deg)?`]),
    named("latitude", [`(${SITE}|gps|geo)?(lat|latitude)(deg)?`]),
    named("opens", ["open(s|ing)?(at|from|time)", "opening", `(hours|${WINDOW})${START}`]),
    named("opens", ["open", "from", "start(time)?", "earliest", "ready(time)?"], VAGUE),
    named("closes", ["clos(e|es|ing)(at|time)", "closing", "open(until|till|to)", `(hours|${WINDOW})${END}`]),
    named("closes", ["close", "to", "until", "end(time)?", "latest", "due(time)?"], VAGUE),
    named("closed", ["breaks?(times?)?", "lunch(break|time)?", "pauses?", "closed(periods?|hours|between)"]),
    named("hours", [`(${OPEN})(hours|times)`]),
    named("hours", [`${WINDOW}s?`], VAGUE),
    named("open_days", [`(${OPEN}|work|week)days`, "daysopen"]),
    named("open_days", ["days"], VAGUE),
    named("docking_seconds", [`(dock|docking|setup|service)${DURATION}?`], WITH_UNIT),
  ],

  routes: [
    named("start_factory_id", [`${FROM}${AT}`, `start${AT}`]),
    named("start_factory_id", [`${FROM}${NAME}`], VAGUE),
    named("end_factory_id", [`${TO}${AT}`, `end${AT}`]),
    named("end_factory_id", [`${TO}${NAME}`], VAGUE),
    named("distance", ["(road|route|travel|driving|drive|total|leg|lane)?(distance|dist|length)"]),
    named("time", [`(travel|travell?ing|driving|drive|transit|trip|route|total|leg)?${DURATION}`]),
    named("distance", [UNIT_ALONE, "road|route|travel|driving|total|mileage"], WITH_UNIT),
    named("time", [UNIT_ALONE, "travel|driving|drive|transit"], WITH_UNIT),
  ],

  vehicles: [
    named("car_num", [`${VEHICLE}${ID}?`]),
    named("car_num", [ID, `(unit|fleet|asset|resource|tractor)${ID}?`], VAGUE),
    named(
      "car_num",
      [`${VEHICLE}?name`, "(licen[cs]e|number)?plate(no|number)?", "reg(istration)?(no|number)?"],
      VAGUE,
    ),
    named("car_num", [`${VEHICLE}(type|class)`], VAGUE),
    named("capacity", [`(${VEHICLE}|max|load)?(capacity|cap)`, `${PALLETS}(capacity|cap|${SPACES})`, `max${PALLETS}`]),
    named("capacity", [PALLETS, SPACES], VAGUE),
    named("max_weight_kg", ["(max|maximum)?payload", "(max|maximum)weight", "weight(limit|capacity|cap|max)"]),
    named("max_weight_kg", [`(${VEHICLE}|max|load)?(capacity|cap)(weight)?`, "maxload"], WITH_UNIT),
    named("max_distance_km", [`${MOST}${DAILY}?${DISTANCE}${DAILY}?`, `${DAILY}?${DISTANCE}(limit|max|cap)${DAILY}?`]),
    named("max_distance_km", [`${MOST}${DAILY}?${KM}${DAILY}?`, `${DAILY}?${KM}(limit|max|cap)${DAILY}?`]),
    named("max_distance_km", [`${MOST}${DAILY}?miles${DAILY}?`, `${DAILY}?miles?(limit|max|cap)${DAILY}?`], {
      scale: scaleNamed("km", "miles"),
    }),
    named("start_factory_id", [`(home|base|homebase|depot|garage|yard|domicile)${AT}`, `start(ing)?${SITE}${ID}?`]),
    named("start_factory_id", ["start(s?at|id)?", `(current)?${SITE}${ID}?`, FROM], VAGUE),
    named("end_factory_id", [`(end|return|finish)${SITE}${ID}?`, "returns?to"]),
    named("end_factory_id", ["end(s?at|id)?", "finish", "return", TO], VAGUE),
    named("shift_start", [`(${SHIFT}|${VEHICLE})${START}(time|at)?`, "start(ing)?time", "onduty"]),
    named("shift_start", [`${WINDOW}?${START}(at)?`, "earliest(start)?"], VAGUE),
    named("shift_end", [`(${SHIFT}|${VEHICLE})${END}(time|at)?`, "(end|finish)time", "offduty"]),
    named("shift_end", [`${WINDOW}?${END}(at)?`, "latest(end|return)?", "return(time|by)?"], VAGUE),
    named("shifts", [
      "shift(times|hours|pattern|plan)?",
      "(work|working|duty|operating)(hours|times)",
      "roster|availability",
    ]),
    named("work_days", ["(working|operating|shift|duty|available|week)days", "days(worked|available)"]),
    named("work_days", ["days"], VAGUE),
    named("equipment", [`${VEHICLE}?${GEAR}`, "equippedwith"]),
    named("fixed_cost", ["fix(ed)?costs?(perday)?", "(daily|day)(cost|rate)", "(cost|rate)(per)?day"]),
    named("cost_per_km", ["(costs?|rate|price)(per)?(km|kilomet(re|er))", "km(cost|rate)"]),
    named("cost_per_km", ["(costs?|rate|price)(per)?(mi|mile)"], {
      scale: { name: "cost per mile", factor: 1 / MILE_KM, spelling: /^mi(le)?$/ },
    }),
    named("cost_per_hour", ["(costs?|rate|price)(per)?(h|hr|hour)", "(hourly|hour)(cost|rate)"]),
    named("loading", ["(un)?load(ing)?(order|mode|rule|policy)"]),
    named(
      "break_after_seconds",
      [
        `${BREAK}(after|every|interval)(driving)?`,
        `${MOST}?(continuous${DRIVING}|${DRIVING}(before|without|until)a?break)`,
      ],
      WITH_UNIT,
    ),
    named("break_seconds", [`(min|minimum)?${BREAK}(time|duration|length)?`], WITH_UNIT),
    named("break_window", [`(${BREAK}|lunch)(${WINDOW}s?|between)`]),
    named(
      "max_driving_seconds",
      [`${MOST}${DAILY}?${DRIVING}${DAILY}?`, `${DAILY}?${DRIVING}(limit|max)${DAILY}?`, `daily${DRIVING}`],
      WITH_UNIT,
    ),
    named("max_driving_seconds", [`${MOST}?(driving|drive)hours(per|a)day`], { scale: scaleNamed("seconds", "hours") }),
    named("rest_seconds", [REST], WITH_UNIT),
    named("nights_away", [
      "(nights?(away|out)|overnights?(stays?)?)(allowed|ok)?",
      "sleeper(cab)?",
      "tramping|tramper",
    ]),
    named("speed_factor", ["speed(multiplier|ratio|coefficient)", "relativespeed"]),
    ...amountNames("capacity_"),
  ],

  orders: [
    named("order_id", [`((sales|transport|transfer|customer|freight)?order|shipment|consignment|job|request)${ID}?`]),
    named("order_id", [ID, `(load|delivery|booking|document|doc|task|so|po|bol|waybill)${ID}`], VAGUE),
    named("q_standard", [...counted(PALLETS), `${PALLETS}${SPACES}`, "(order|ordered)?(qty|quantity)"], {
      unit: "pallets",
    }),
    named("q_standard", ["load|size|units|(handlingunit|hu)s?"], { ...VAGUE, unit: "pallets" }),
    named("q_small", counted("(small|half)(pallets?|plts?)")),
    named("q_box", [...counted("boxes"), "box(count|qty)", ...counted("quarterpallets?")]),
    named("weight_kg", ["(gross|total|order|shipment|cargo|load)?(weight|wt|wgt|mass)"]),
    named("weight_kg", [UNIT_ALONE, "gross|total|qty|quantity|load|demand"], WITH_UNIT),
    named("pickup_seconds", [`load(ing)?${DURATION}?`, `pickup((service|handling)${DURATION}?|duration)?`], WITH_UNIT),
    named(
      "delivery_seconds",
      [`unload(ing)?${DURATION}?`, `(delivery|dropoff)((service|handling)${DURATION}?|duration)?`],
      WITH_UNIT,
    ),
    named("pickup_id", [`${FROM}${AT}`, `${PICKUP}(${SITE}${ID}?|from|code)`, "(pickup|collection)(id)?"]),
    named("pickup_id", [`(${FROM}|${PICKUP})${NAME}`, `(shipper|sender|consignor|supplier|plant)${ID}?`], VAGUE),
    named("delivery_id", [`${TO}${AT}`, `${DELIVERY}(${SITE}${ID}?|to|code)`, "drop(off)?(id)?"]),
    named("delivery_id", ["delivery", `(${TO}|${DELIVERY})${NAME}`, `(consignee|receiver|customer)${ID}?`], VAGUE),
    named("creation_time", [`(order)?(created?|creation|placed|booked|entered)${WHEN}?`, "(date|time)created"]),
    named("creation_time", [`(order|ordered|entry|booking|request|received)${WHEN}`, "received|ordered"], VAGUE),
    named("committed_completion_time", [`(delivery)?(due|deadline)(${WHEN}|by)?`, `(required|needed|need)by${WHEN}?`]),
    named(
      "committed_completion_time",
      [`(latest${DELIVERY}|${DELIVERY}(latest|by|before|until))${WHEN}?`, `${DELIVERY}${WINDOW}${END}`],
      WINDOW_END,
    ),
    named("committed_completion_time", [`(latest|(${DELIVERY}?${SLOT}|${DELIVERY})${END})${WHEN}?`], {
      ...VAGUE,
      ...WINDOW_END,
    }),
    named(
      "committed_completion_time",
      [`(requested|required|promised|committed)?${DELIVERY}${WHEN}?`, `(requested|required|promised|committed)${WHEN}`],
      VAGUE,
    ),
    named("ready_time", [
      "(goods|cargo|pickup)?ready(at|from|time|datetime|forpickup)?",
      "(available|release|released)(at|from|time|datetime)",
      `(earliest${PICKUP}|${PICKUP}(earliest|after|start|${WINDOW}${START}))${WHEN}?`,
    ]),
    named("ready_time", [`(ready|available|release|ship|shipping|${PICKUP})${WHEN}?`, "loaddate", "earliest"], VAGUE),
    named("latest_pickup_time", [
      `(latest${PICKUP}|${PICKUP}(latest|by|before|until|end|deadline|cutoff|${WINDOW}${END}))${WHEN}?`,
    ]),
    named("earliest_delivery_time", [
      `(earliest${DELIVERY}|${DELIVERY}(earliest|after|from|start|notbefore|${WINDOW}${START}))${WHEN}?`,
    ]),
    named("earliest_delivery_time", [`${DELIVERY}?${SLOT}${START}${WHEN}?`], VAGUE),
    named("pickup_windows", [`${PICKUP}${SLOT}s?`]),
    named("delivery_windows", [`${DELIVERY}${SLOT}s?`]),
    named("delivery_windows", [`${SLOT}s?`], VAGUE),
    named(
      "max_ride_seconds",
      [`${MOST}(ride|transit|transport|onboard|intransit)${DURATION}?`, `${MOST}time(onboard|intransit|in${VEHICLE})`],
      WITH_UNIT,
    ),
    named("haulier_price", [`${HAULIER}(price|quote|cost|charge)${CURRENCY}`, `spotrate${CURRENCY}`]),
    named("needs", [`(required|needed)${GEAR}`, `${GEAR}(required|needed)`, "requires|skills"]),
    named("priority", ["prio", "(order|shipment)priority"]),
    named("vehicle_id", ["(assigned|fixed|pinned|allocated|preassigned)(truck|vehicle|lorry)(id|no)?", "pinnedto"]),
    named("may_split", ["(can|allow)split", "split(table|able|allowed|ok)", "divisible"]),
    // The twins of "capacity_pallets" and "capacity_kg".
    named("q_standard", [`amount(of)?${PALLETS}`]),
    named("weight_kg", ["amount(weight)?"], WITH_UNIT),
    ...amountNames("amount_"),
  ],
};
